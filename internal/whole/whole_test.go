//go:build unix

package whole

import (
	"bufio"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeNew(path string) error {
	return Write(File{Path: path, Write: func(w *bufio.Writer) error {
		_, err := w.WriteString("new")
		return err
	}})
}

// oldFile makes a file in a fresh working folder.
func oldFile(t *testing.T, path string, mode fs.FileMode) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile(path, []byte("the old text"), mode))
	must(t, os.Chmod(path, mode))
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
	if drafts, _ := filepath.Glob(folderOf(path) + ".*.tmp"); drafts != nil {
		t.Errorf("left behind: %v", drafts)
	}
}

func wantError(t *testing.T, err error, says string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want an error that says %q", err, says)
	}
}

func wantOwner(t *testing.T, path string, owner uint32, mode fs.FileMode) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if got := info.Sys().(*syscall.Stat_t); got.Uid != owner || info.Mode() != mode {
		t.Errorf("%s has owner %d and mode %v, want %d and %v", path, got.Uid, info.Mode(), owner, mode)
	}
}

func TestReadOnlyFileIsLeftAlone(t *testing.T) {
	oldFile(t, "plan.csv", 0o444)
	must(t, os.Symlink("plan.csv", "link.csv"))
	for _, path := range []string{"plan.csv", "link.csv"} {
		wantError(t, Probe(path), "read-only")
		wantError(t, writeNew(path), "read-only")
	}
	wantText(t, "plan.csv", "the old text")
}

func TestLinksAreWrittenThrough(t *testing.T) {
	oldFile(t, "plan.csv", 0o644)
	must(t, os.MkdirAll("deep/down", 0o777))
	for link, target := range map[string]string{
		"link.csv":         "plan.csv",
		"chain.csv":        "dangling.csv",
		"dangling.csv":     "deep/made.csv",
		"shortcut":         "deep/down",
		"deep/down/up.csv": "../above.csv",
	} {
		must(t, os.Symlink(target, link))
	}
	for link, target := range map[string]string{
		"link.csv":        "plan.csv",
		"chain.csv":       "deep/made.csv",
		"shortcut/up.csv": "deep/above.csv",
	} {
		must(t, writeNew(link))
		wantText(t, target, "new")
		if _, err := os.Readlink(link); err != nil {
			t.Errorf("%s is no longer a link", link)
		}
	}
}

func TestLinksThatLeadNowhere(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop.csv", "loop.csv"))
	must(t, os.Symlink("gone/plan.csv", "lost.csv"))
	wantError(t, writeNew("loop.csv"), "symbolic links")
	wantError(t, writeNew("lost.csv"), "there is no folder gone")
}

func TestOwnerAndModeAreKept(t *testing.T) {
	oldFile(t, "plan.csv", 0o662)
	owner := os.Geteuid()
	if owner == 0 {
		owner = 4321 // only root can give a file away
		must(t, os.Chown("plan.csv", owner, owner))
	}
	must(t, writeNew("plan.csv"))
	wantText(t, "plan.csv", "new")
	wantOwner(t, "plan.csv", uint32(owner), 0o662)
}

func TestAnotherUsersFile(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as two users")
	}
	oldFile(t, "shared.csv", 0o666)
	must(t, os.WriteFile("private.csv", []byte("private"), 0o644))
	must(t, os.Chmod(".", 0o777))
	must(t, syscall.Seteuid(4321))
	defer func() { must(t, syscall.Seteuid(0)) }()

	must(t, writeNew("shared.csv"))
	wantText(t, "shared.csv", "new")
	wantOwner(t, "shared.csv", 0, 0o666)

	wantError(t, writeNew("private.csv"), "read-only")
	wantText(t, "private.csv", "private")
}

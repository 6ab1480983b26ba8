package recovery

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
)

func keep(t *testing.T, slot *Slot, work string) {
	t.Helper()
	if err := slot.Keep(1, func(path string) error { return os.WriteFile(path, []byte(work), 0o600) }); err != nil {
		t.Fatal(err)
	}
}

const asEditor = "DISTRICTS_TEST_EDITOR"

// TestWorkIsOfferedOnlyOnceItsEditorIsKilled runs itself again as that editor.
func TestWorkIsOfferedOnlyOnceItsEditorIsKilled(t *testing.T) {
	if os.Getenv(asEditor) != "" {
		slot := NewSlot("iowa")
		defer slot.Release()
		keep(t, slot, "work")
		fmt.Println("kept")
		io.Copy(io.Discard, os.Stdin)
		return
	}
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	editor := exec.CommandContext(t.Context(), os.Args[0], "-test.run="+t.Name())
	editor.Env = append(os.Environ(), asEditor+"=1")
	editor.StdinPipe() // which keeps it waiting
	says, _ := editor.StdoutPipe()
	if err := editor.Start(); err != nil {
		t.Fatal(err)
	}
	if line, _ := bufio.NewReader(says).ReadString('\n'); line != "kept\n" {
		t.Fatalf("the editor said %q", line)
	}
	if live := List(); len(live) != 0 {
		t.Errorf("live work is offered: %v", live)
	}
	editor.Process.Kill()
	editor.Wait()
	if kept := List(); len(kept) != 1 || kept[0].Origin != "iowa" {
		t.Errorf("after the kill: %v", kept)
	}
}

func TestWorkThatAnotherEditorTookUpIsLeftAlone(t *testing.T) {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	first := NewSlot("iowa")
	keep(t, first, "first")
	first.Release()
	kept := List()[0]

	quick := kept.TakeOver()
	slow := kept.TakeOver()
	keep(t, slow, "slow")
	slow.Clear(2)
	kept.Discard()
	if work, err := os.ReadFile(kept.Path); string(work) != "first" {
		t.Errorf("the work is %q: %v", work, err)
	}

	quick.Clear(1)
	base, _ := root()
	if left, _ := os.ReadDir(base); len(left) != 0 {
		t.Errorf("left behind: %v", left)
	}
}

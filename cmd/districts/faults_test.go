//go:build linux

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// precious returns a file that must stay whole, and checks at the end that it did.
func precious(t *testing.T, name string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte("precious"), 0o666); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if kept, _ := os.ReadFile(path); string(kept) != "precious" {
			t.Errorf("the old file became %.40q", kept)
		}
	})
	return path
}

func temporaries(beside string) []string {
	files, _ := filepath.Glob(filepath.Join(filepath.Dir(beside), ".*.tmp"))
	return files
}

func TestWritesThatFail(t *testing.T) {
	for fault, c := range map[string]struct{ script, says string }{
		"the disk fills during a write": {
			`ulimit -f 8; districts solve iowa -o "$0"`,
			"cannot write .*plan.svg: file too large",
		},
		"a second output is full": {
			`ln -s /dev/full "$0.csv"; districts solve iowa -o "$0" -o "$0.csv"`,
			"no space left",
		},
		"standard output is full": {
			`districts info iowa >/dev/full`,
			"cannot write the output",
		},
		"a folder cannot be written": {
			`districts solve iowa -o "$0" -o /proc/sys/plan.csv`,
			"cannot write /proc/sys/plan.csv: .*(denied|read-only|takes no new)",
		},
	} {
		path := precious(t, "plan.svg")
		cmd := exec.CommandContext(withDeadline(t), "sh", "-c", c.script, path)
		output, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != 2 || !regexp.MustCompile(c.says).Match(output) || temporaries(path) != nil {
			t.Errorf("%s: exit %d, left %v: %s", fault, cmd.ProcessState.ExitCode(), temporaries(path), output)
		}
	}
}

func TestClosedPipeEndsQuietlyWithThePlanWritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	output, _ := exec.CommandContext(withDeadline(t), "sh", "-c", `districts solve grid:150x150 -o "$0" | head -1`, path).CombinedOutput()
	plan, _ := os.ReadFile(path)
	if strings.Count(string(output), "\n") != 1 || strings.Count(string(plan), "\n") != 150*150+1 {
		t.Errorf("%d bytes of plan; output: %s", len(plan), output)
	}
}

func TestKillInTheMiddleOfAWrite(t *testing.T) {
	path := precious(t, "map.geojson")
	cmd := exec.CommandContext(withDeadline(t), "districts", "convert", "grid:700x700", "-o", path)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer cmd.Wait()
	defer cmd.Process.Signal(syscall.SIGKILL)
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		for _, temporary := range temporaries(path) {
			if info, err := os.Stat(temporary); err == nil && info.Size() > 0 {
				return
			}
		}
	}
	t.Error("the write never started")
}

func TestInterruptKeepsTheBestPlan(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	cmd := exec.CommandContext(withDeadline(t), "districts", "solve", "grid:61x63", "--size", "4", "--time", "10m", "-o", path)
	progress, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(progress); lines.Scan(); {
		if strings.Contains(lines.Text(), "districts so far") {
			cmd.Process.Signal(os.Interrupt)
		}
	}
	cmd.Wait()
	plan, _ := os.ReadFile(path)
	if cmd.ProcessState.ExitCode() != 130 || !strings.Contains(string(plan), ",800\n") {
		t.Errorf("exit %d, %d bytes of plan", cmd.ProcessState.ExitCode(), len(plan))
	}
}

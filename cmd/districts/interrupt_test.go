//go:build linux

package main

import (
	"bufio"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestIgnoredHangUpStaysIgnored(t *testing.T) {
	cmd := exec.CommandContext(withDeadline(t), "sh", "-c", `trap "" HUP; exec districts solve grid:61x63 --size 4 --time 3s`)
	progress, _ := cmd.StderrPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	hungUp := false
	for lines := bufio.NewScanner(progress); lines.Scan(); {
		if strings.Contains(lines.Text(), "solving") || strings.Contains(lines.Text(), "districts so far") {
			hungUp = cmd.Process.Signal(syscall.SIGHUP) == nil || hungUp
		}
	}
	cmd.Wait()
	if got := status(cmd.ProcessState.ExitCode()); got != statusNo || !hungUp {
		t.Errorf("exit %d, hung up: %v", got, hungUp)
	}
}

//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// A terminal runs the real binary in a pseudo-terminal, and keeps its screen.
type terminal struct {
	t     *testing.T
	cmd   *exec.Cmd
	pty   *os.File
	ended chan struct{}

	lock   sync.Mutex
	screen *vt.Emulator
}

func openTerminal(t *testing.T, dir string, args ...string) *terminal {
	term := &terminal{
		t:      t,
		cmd:    exec.Command("districts", args...),
		screen: vt.NewEmulator(100, 30),
		ended:  make(chan struct{}),
	}
	term.cmd.Dir = dir
	term.cmd.Env = append(os.Environ(), "TERM=xterm-256color", "NO_COLOR=", "XDG_STATE_HOME="+dir)
	var err error
	term.pty, err = pty.StartWithSize(term.cmd, &pty.Winsize{Cols: 100, Rows: 30})
	if err != nil {
		t.Fatal(err)
	}
	go io.Copy(io.Discard, term.screen) // its answers to queries, which a mute terminal never sends
	go func() {
		defer close(term.ended)
		io.Copy(term, term.pty)
		term.cmd.Wait()
	}()
	t.Cleanup(func() {
		term.cmd.Process.Kill()
		<-term.ended
		term.pty.Close()
	})
	return term
}

func (term *terminal) Write(output []byte) (int, error) {
	term.lock.Lock()
	defer term.lock.Unlock()
	return term.screen.Write(output)
}

func (term *terminal) text() string {
	term.lock.Lock()
	defer term.lock.Unlock()
	return term.screen.String()
}

func (term *terminal) until(what string, holds func() bool) {
	term.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			term.t.Fatalf("waiting for %s:\n%s", what, term.text())
		}
	}
}

func (term *terminal) press(keys, shows string) {
	term.t.Helper()
	term.pty.WriteString(keys)
	term.until(shows, func() bool { return strings.Contains(term.text(), shows) })
}

func (term *terminal) resize(columns, rows int) {
	term.lock.Lock()
	defer term.lock.Unlock()
	term.screen.Resize(columns, rows)
	pty.Setsize(term.pty, &pty.Winsize{Cols: uint16(columns), Rows: uint16(rows)})
}

func (term *terminal) wantExit(status int) {
	term.t.Helper()
	<-term.ended
	if got := term.cmd.ProcessState.ExitCode(); got != status || term.screen.IsAltScreen() {
		term.t.Errorf("exit status %d, want %d; still on the alternate screen: %t",
			got, status, term.screen.IsAltScreen())
	}
}

func TestEditorKeysMouseAndResize(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "grid:6x6")
	term.press("", "12 districts")
	term.press("++--+--", "18 districts") // one read, seven keys
	term.press("+", "12 districts")

	// Cells are six columns by three rows here, from column 21 and row 6.
	mouse := func(button, column, row int, end rune) string {
		return fmt.Sprintf("\x1b[<%d;%d;%d%c", button, column, row, end)
	}
	term.press(mouse(0, 22, 7, 'M')+mouse(32, 35, 7, 'M')+mouse(0, 35, 7, 'm'), "33 units")
	term.press("u", "36 units")
	term.press(mouse(0, 16, 7, 'M')+mouse(0, 16, 7, 'm'), "37 units")
	term.press(mouse(64, 30, 12, 'M'), "r1c0")

	term.resize(12, 4)
	term.press("", "Too small")
	term.resize(80, 24)
	term.press("", "12 districts, 1 left over")
	term.press("q", "unsaved work")
	term.pty.WriteString("y")
	term.wantExit(0)
}

func TestEditorSavesAndReopens(t *testing.T) {
	dir := t.TempDir()
	term := openTerminal(t, dir, "iowa")
	term.press("", "33 districts")
	term.press("/polk\r -", "49 districts")
	term.press("\x13work\r", "saved work.geojson")
	term.pty.WriteString("q")
	term.wantExit(0)

	term = openTerminal(t, dir)
	term.press("", "Open a map")
	term.press("work.geojson\r", "98 units · size 2")
	term.press("", "49 districts")
}

func TestEditorOffersWorkBackAfterASignal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGHUP} {
		dir := t.TempDir()
		term := openTerminal(t, dir, "grid:6x6")
		term.press("", "12 districts")
		term.press(" ", "2 left over")
		kept := func() []string {
			files, _ := filepath.Glob(filepath.Join(dir, "districts", "*", "*.geojson"))
			return files
		}
		if signal == syscall.SIGKILL {
			term.until("the recovery file", func() bool { return kept() != nil })
		}
		term.cmd.Process.Signal(signal)
		if signal == syscall.SIGHUP {
			term.wantExit(130)
		}

		term = openTerminal(t, dir, "grid:6x6")
		term.press("", "y recover")
		term.press("y", "2 left over")
		term.press("q", "unsaved work")
		term.pty.WriteString("y")
		term.wantExit(0)
		if kept() != nil {
			t.Errorf("discarded work is still kept: %v", kept())
		}
	}
}

func TestSolveDrawsInColourOnATerminal(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "solve", "iowa")
	term.wantExit(0)
	if centers := strings.Count(term.text(), "●"); centers != 33 || !strings.Contains(term.screen.Render(), "48;") {
		t.Errorf("%d centers:\n%s", centers, term.screen.Render())
	}
}

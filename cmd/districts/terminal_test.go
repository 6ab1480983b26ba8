//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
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
		cmd:    exec.CommandContext(withDeadline(t), "districts", args...),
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
	select {
	case <-term.ended:
	case <-time.After(patience):
		term.t.Fatalf("it did not end:\n%s", term.text())
	}
	if got := term.cmd.ProcessState.ExitCode(); got != status || term.screen.IsAltScreen() {
		term.t.Errorf("exit status %d, want %d; still on the alternate screen: %t",
			got, status, term.screen.IsAltScreen())
	}
}

// A spot is a place on the screen, counted from 1.
type spot struct{ column, row int }

// cell returns where a cell of a grid of six by six is drawn: each is six columns by three rows.
func cell(row, column int) spot { return spot{22 + 6*column, 7 + 3*row} }

// The buttons of a mouse report.
const (
	leftButton = 0
	leftMotion = 32
	wheelUp    = 64
)

func mouseReport(button int, at spot, end rune) string {
	return fmt.Sprintf("\x1b[<%d;%d;%d%c", button, at.column, at.row, end)
}

func click(at spot) string {
	return mouseReport(leftButton, at, 'M') + mouseReport(leftButton, at, 'm')
}

func drag(from spot, path ...spot) string {
	reports := mouseReport(leftButton, from, 'M')
	for _, at := range path {
		reports += mouseReport(leftMotion, at, 'M')
	}
	return reports + mouseReport(leftButton, path[len(path)-1], 'm')
}

// clickOn clicks the last place where the screen shows some words.
func (term *terminal) clickOn(words, shows string) {
	term.t.Helper()
	var at spot
	term.until(words, func() bool {
		for row, line := range strings.Split(term.text(), "\n") {
			if before, _, found := strings.Cut(line, words); found {
				at = spot{ansi.StringWidth(before) + 1, row + 1}
			}
		}
		return at != spot{}
	})
	term.press(click(at), shows)
}

// openRows opens a grid of six by six whose districts are the halves of its rows.
func openRows(t *testing.T) *terminal {
	dir := t.TempDir()
	plan := ""
	for unit := range 36 {
		plan += fmt.Sprintf("r%dc%d,%d\n", unit/6+1, unit%6+1, unit/3+1)
	}
	if err := os.WriteFile(filepath.Join(dir, "rows.csv"), []byte(plan), 0o666); err != nil {
		t.Fatal(err)
	}
	term := openTerminal(t, dir, "grid:6x6", "rows.csv")
	term.press("", "12 districts")
	return term
}

func TestEachToolWithTheMouse(t *testing.T) {
	term := openRows(t)
	term.press(click(cell(0, 0)), "r1c1 selected")
	term.press(click(cell(1, 0))+click(cell(2, 0)), "3 units selected")
	term.clickOn("g make", "drew district")
	term.clickOn("u undo", "[1 select]")
	term.press(drag(cell(0, 0), cell(0, 1), cell(1, 1)), "3 units selected")
	term.clickOn("esc clear", "q quit")

	term.press(click(cell(0, 0)), "r1c1 selected")
	term.clickOn("w swap", "with which unit?")
	term.press(click(cell(1, 2)), "swapped r1c1 and r2c3")
	term.press("uu", "nothing to undo")

	term.clickOn("2 move", "[2 move]")
	term.press(drag(cell(0, 0), cell(1, 0)), "r1c1 moved to district 3, pushing out r2c3")
	term.press(drag(cell(5, 5), cell(0, 0)), "not moved: that district does not border r6c6")

	term.clickOn("3 on/off", "[3 on/off]")
	term.press(click(cell(5, -1))+click(cell(5, 5)), "35 units")
	term.clickOn("4 paint", "[4 paint]")
	term.press(drag(cell(5, -1), cell(4, -1)), "37 units")

	term.clickOn("q quit", "unsaved work")
	term.clickOn("esc back", "q quit")
	term.clickOn("? help", "Draw districts")
}

func TestDrawingWithKeys(t *testing.T) {
	term := openRows(t)
	term.press("\rj\rj\rg", "drew district")
	term.press("X", "released 1 district")
	term.press("uukkmj\r", "r1c1 moved to district 3")
	term.press("ukwjll\r", "swapped r1c1 and r2c3")
	term.press("\r", "r2c3 selected")
	term.press("\x1b", "q quit") // a lone Escape still arrives
}

func TestABurstOfMouseReportsIsOneDrag(t *testing.T) {
	var path []spot
	for i := range 3000 {
		path = append(path, cell(0, i%2))
	}
	burst := "\x1b" + drag(cell(0, 0), append(path, cell(0, 5), cell(5, 5))...)
	term := openRows(t)
	term.press("3", "[3 on/off]")
	// Cut reports anywhere, and once with a pause, as a slow line does.
	const firstCut, packet = 40, 97
	term.pty.WriteString(burst[:firstCut])
	time.Sleep(100 * time.Millisecond)
	for piece := range slices.Chunk([]byte(burst[firstCut:]), packet) {
		term.pty.Write(piece)
	}
	term.press("", "25 units")
	term.press("u", "36 units")
	term.press("u", "nothing to undo")
	term.press("", "[3 on/off]") // the digits of a report would have picked another tool
}

func TestEditorKeysMouseAndResize(t *testing.T) {
	term := openTerminal(t, t.TempDir(), "grid:6x6")
	term.press("", "12 districts")
	term.press("++--+--", "18 districts") // one read, seven keys
	term.press("+", "12 districts")

	term.press("4"+drag(cell(0, 0), cell(0, 2)), "33 units")
	term.press("u", "36 units")
	term.press(click(cell(0, -1)), "37 units")
	term.press(mouseReport(wheelUp, spot{30, 12}, 'M'), "r1c0")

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
	// Under nohup a child would inherit the ignoring of hang-ups. It does not inherit a handler.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	for _, sent := range []syscall.Signal{syscall.SIGKILL, syscall.SIGHUP} {
		dir := t.TempDir()
		term := openTerminal(t, dir, "grid:6x6")
		term.press("", "12 districts")
		term.press(" ", "2 left over")
		kept := func() []string {
			files, _ := filepath.Glob(filepath.Join(dir, "districts", "*", "*.geojson"))
			return files
		}
		if sent == syscall.SIGKILL {
			term.until("the recovery file", func() bool { return kept() != nil })
		}
		term.cmd.Process.Signal(sent)
		if sent == syscall.SIGHUP {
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

//go:build unix

package tui

// Bubble Tea takes the end of each read for the end of an event. A burst of mouse reports
// is cut wherever a buffer fills or a packet ends, and the tail of one would arrive as keys.
// So the terminal is read through a filter whose reads end only between events.

import (
	"bytes"
	"os"
	"regexp"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// How long to wait for the rest of an event. Longer bears a slower line, and delays a lone Escape.
const (
	escapePatience   = 40 * time.Millisecond // after what may be keys in their own right
	sequencePatience = 5 * time.Second       // within what only a terminal sends
)

func inputOptions() []tea.ProgramOption {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return nil // Bubble Tea opens the terminal itself
	}
	return []tea.ProgramOption{tea.WithInput(wholeEvents{os.Stdin})}
}

// wholeEvents is still a file, so that Bubble Tea can make it raw and wait on it. It holds nothing back.
type wholeEvents struct{ *os.File }

// Read fills a part of the buffer, and reads on until the last event is whole.
func (w wholeEvents) Read(buffer []byte) (int, error) {
	limit := len(buffer) / 2 // the other half is room to part Escapes from what follows
	n, err := w.File.Read(buffer[:max(1, limit/2)])
	for err == nil && n < limit {
		patience := patienceAfter(buffer[:n])
		if patience == 0 || !w.hasInputWithin(patience) {
			break
		}
		var more int
		more, err = w.File.Read(buffer[n : n+1])
		n += more
	}
	return copy(buffer, partEscapes(buffer[:n])), err
}

// partEscapes puts a NUL, which is no command, between an Escape and a mouse report right after it.
// Bubble Tea would take the two Escapes for one key, and the report for more.
func partEscapes(input []byte) []byte {
	return bytes.ReplaceAll(input, []byte("\x1b\x1b[<"), []byte("\x1b\x00\x1b[<"))
}

var (
	maybeKeys    = regexp.MustCompile(`\x1b[\[O]?$`)
	halfSequence = regexp.MustCompile(`\x1b\[[0-9;<]+$`)
)

// patienceAfter returns how long to wait for more, or 0 if the input ends with a whole event.
func patienceAfter(input []byte) time.Duration {
	const oldReport = "\x1b[M" // and then three bytes, from a terminal without the newer reports
	old := bytes.LastIndex(input, []byte(oldReport))
	last, _ := utf8.DecodeLastRune(input)
	switch {
	case halfSequence.Match(input), old >= 0 && len(input) < old+len(oldReport)+3:
		return sequencePatience
	case maybeKeys.Match(input), len(input) > 0 && last == utf8.RuneError:
		return escapePatience
	}
	return 0
}

// hasInputWithin uses select, since poll does not work on the terminals of macOS.
func (w wholeEvents) hasInputWithin(patience time.Duration) bool {
	fd := int(w.Fd())
	for {
		var files unix.FdSet
		files.Set(fd)
		timeout := unix.NsecToTimeval(patience.Nanoseconds())
		ready, err := unix.Select(fd+1, &files, nil, nil, &timeout)
		if err != unix.EINTR {
			return err == nil && ready > 0
		}
	}
}

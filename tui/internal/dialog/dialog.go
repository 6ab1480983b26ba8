// Package dialog holds the boxes that ask the user something.
package dialog

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A Dialog takes all keys while it is open.
type Dialog interface {
	// Press returns nil to stay open, or what to do once it is closed.
	Press(key tea.KeyMsg) Action
	// Lines returns its content, within a box.
	Lines(columns, rows int) []string
}

// An Action follows a dialog. It may open another.
type Action func() tea.Cmd

// Nothing only closes a dialog.
func Nothing() tea.Cmd { return nil }

func cancels(key tea.KeyMsg) bool { return key.Type == tea.KeyEsc || key.Type == tea.KeyCtrlC }

var frame = lipgloss.NewStyle().Border(lipgloss.RoundedBorder()).BorderForeground(style.AccentColour).Padding(0, 1)

// Over draws a dialog in the middle of a screen's lines.
func Over(screen []string, d Dialog, columns int) []string {
	const widest = 96
	lines := d.Lines(min(columns-frame.GetHorizontalFrameSize(), widest), len(screen)-frame.GetVerticalFrameSize())
	box := strings.Split(frame.Render(strings.Join(lines[:min(len(lines), len(screen)-2)], "\n")), "\n")
	width := ansi.StringWidth(box[0])
	left, top := max(0, columns-width)/2, (len(screen)-len(box))/2
	for i, line := range box {
		under := screen[top+i]
		right := ansi.TruncateLeft(under, left+width, "")
		if ansi.StringWidth(right) > columns-left-width { // the box cut a wide character
			right = " " + ansi.TruncateLeft(under, left+width+1, "")
		}
		screen[top+i] = style.Fit(under, left, "") + ansi.ResetStyle + line + right
	}
	return screen
}

// A Question is answered by one key.
type Question struct {
	Text    string
	Answers []Answer
	// Insist, if not nil, follows Ctrl-C.
	Insist Action
}

// An Answer is a key and what it does.
type Answer struct {
	Key, Help string
	Do        Action
}

// Press implements Dialog.
func (q *Question) Press(key tea.KeyMsg) Action {
	for _, answer := range q.Answers {
		if strings.EqualFold(key.String(), answer.Key) {
			return answer.Do
		}
	}
	switch {
	case key.Type == tea.KeyCtrlC && q.Insist != nil:
		return q.Insist
	case cancels(key) || key.String() == "n":
		return Nothing
	}
	return nil
}

// Lines implements Dialog.
func (q *Question) Lines(columns, _ int) []string {
	var hints []string
	for _, answer := range q.Answers {
		hints = append(hints, style.Hint(answer.Key, answer.Help))
	}
	hints = append(hints, style.Hint("esc", "back"))
	columns = min(columns, 60)
	return append(append(style.Wrap(draw.Safe(q.Text), columns), ""), style.Wrap(strings.Join(hints, "  "), columns)...)
}

// A Sheet shows entries in as many columns as fit. Arrows scroll it, and any other key closes it.
type Sheet struct {
	Title   string
	Entries []string
	top     int
}

// Press implements Dialog.
func (s *Sheet) Press(key tea.KeyMsg) Action {
	switch key.String() {
	case "down", "j":
		s.top++
	case "up", "k":
		s.top--
	default:
		return Nothing
	}
	return nil
}

// Lines implements Dialog.
func (s *Sheet) Lines(columns, rows int) []string {
	width := 0
	for _, entry := range s.Entries {
		width = max(width, ansi.StringWidth(entry)+2)
	}
	across := max(1, (columns+2)/width)
	lines := make([]string, (len(s.Entries)+across-1)/across)
	for i, entry := range s.Entries {
		lines[i%len(lines)] += style.Fit(entry, width, "")
	}
	title := style.Title.Render(s.Title)
	if s.top = max(0, min(s.top, len(lines)-rows+1)); len(lines) >= rows {
		title += "  " + style.Hint("↑↓", "more")
	}
	for i := range lines {
		lines[i] = style.Fit(lines[i], min(columns, across*width-2), "")
	}
	return append([]string{ansi.Truncate(title, columns, "")}, lines[s.top:]...)
}

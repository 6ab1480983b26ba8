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

// Limits on a dialog's content. Larger shows more at once, and hides more of the map.
const (
	widestDialog   = 96
	widestQuestion = 60
	widestPicker   = 72
	mostItemsShown = 18
)

// Over draws a dialog in the middle of a screen's lines.
func Over(screen []string, d Dialog, columns int) []string {
	roomAcross := min(columns-frame.GetHorizontalFrameSize(), widestDialog)
	roomDown := len(screen) - frame.GetVerticalFrameSize()
	lines := d.Lines(roomAcross, roomDown)
	lines = lines[:min(len(lines), roomDown)]
	box := strings.Split(frame.Render(strings.Join(lines, "\n")), "\n")
	width := ansi.StringWidth(box[0])
	left := max(0, columns-width) / 2
	top := (len(screen) - len(box)) / 2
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
	columns = min(columns, widestQuestion)
	lines := style.Wrap(draw.Safe(q.Text), columns)
	lines = append(lines, "")
	return append(lines, style.Wrap(strings.Join(hints, "  "), columns)...)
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
	const gap = 2 // between columns of entries
	width := 0
	for _, entry := range s.Entries {
		width = max(width, ansi.StringWidth(entry)+gap)
	}
	across := max(1, (columns+gap)/width)
	lines := make([]string, (len(s.Entries)+across-1)/across)
	for i, entry := range s.Entries {
		lines[i%len(lines)] += style.Fit(entry, width, "")
	}
	title := style.Title.Render(s.Title)
	room := rows - 1 // under the title
	s.top = max(0, min(s.top, len(lines)-room))
	if len(lines) > room {
		title += "  " + style.Hint("↑↓", "more")
	}
	for i := range lines {
		lines[i] = style.Fit(lines[i], min(columns, across*width-gap), "")
	}
	return append([]string{ansi.Truncate(title, columns, "")}, lines[s.top:]...)
}

// Package dialog holds the boxes that ask the user something.
package dialog

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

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

// A box is a dialog laid out on a screen.
type box struct {
	content, framed  []string
	left, top, width int // of the frame
}

func layOut(d Dialog, columns, rows int) box {
	roomAcross := min(columns-frame.GetHorizontalFrameSize(), widestDialog)
	roomDown := rows - frame.GetVerticalFrameSize()
	lines := d.Lines(roomAcross, roomDown)
	b := box{content: lines[:min(len(lines), roomDown)]}
	b.framed = strings.Split(frame.Render(strings.Join(b.content, "\n")), "\n")
	b.width = ansi.StringWidth(b.framed[0])
	b.left = max(0, columns-b.width) / 2
	b.top = (rows - len(b.framed)) / 2
	return b
}

// Over draws a dialog in the middle of a screen's lines.
func Over(screen []string, d Dialog, columns int) []string {
	b := layOut(d, columns, len(screen))
	end := b.left + b.width
	for i, line := range b.framed {
		under := screen[b.top+i]
		right := ansi.TruncateLeft(under, end, "")
		if ansi.StringWidth(right) > columns-end { // the box cut a wide character
			right = " " + ansi.TruncateLeft(under, end+1, "")
		}
		screen[b.top+i] = style.Fit(under, b.left, "") + ansi.ResetStyle + line + right
	}
	return screen
}

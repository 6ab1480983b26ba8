package dialog

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/tui/internal/style"
)

// A Sheet shows sections in as many columns as fit. Arrows scroll it, and any other key closes it.
type Sheet struct {
	Title    string
	Sections []Section

	top, room int // the first row in view, and how many are
}

// A Section is some entries under a heading.
type Section struct {
	Heading string
	Entries []Entry
}

// An Entry is a key and what it does.
type Entry struct{ Key, Help string }

// Widths on a sheet. Wider columns wrap fewer entries, and fewer of them fit.
const (
	keyColumns      = 10
	narrowestColumn = 37
	columnGap       = 1
)

// Press implements Dialog.
func (s *Sheet) Press(key tea.KeyMsg) Action {
	switch key.String() {
	case "down", "j":
		s.top++
	case "up", "k":
		s.top--
	case "pgdown", " ":
		s.top += s.room
	case "pgup":
		s.top -= s.room
	default:
		return Nothing
	}
	return nil
}

// Click closes the sheet.
func (s *Sheet) Click(_, _ int) Action { return Nothing }

// Lines implements Dialog.
func (s *Sheet) Lines(columns, rows int) []string {
	across := max(1, (columns+columnGap)/(narrowestColumn+columnGap))
	width := (columns+columnGap)/across - columnGap
	lines := s.flow(across, width)
	title := style.Title.Render(s.Title)
	s.room = rows - 1 // under the title
	s.top = max(0, min(s.top, len(lines)-s.room))
	switch {
	case s.top+s.room < len(lines):
		title += "  " + style.Hint("↓", "more")
	case s.top > 0:
		title += "  " + style.Hint("↑", "more")
	}
	return append([]string{ansi.Truncate(title, columns, "")}, lines[s.top:]...)
}

// flow puts each section under the shortest column, so that the first ones are at the top.
func (s *Sheet) flow(across, width int) (lines []string) {
	stacks := make([][]string, across)
	height := 0
	for _, section := range s.Sections {
		shortest := 0
		for i := range stacks {
			if len(stacks[i]) < len(stacks[shortest]) {
				shortest = i
			}
		}
		stacks[shortest] = append(stacks[shortest], section.lines(width)...)
		height = max(height, len(stacks[shortest]))
	}
	for row := range height - 1 { // each stack ends in a blank line
		cells := make([]string, across)
		for i, stack := range stacks {
			if row < len(stack) {
				cells[i] = stack[row]
			}
			cells[i] = style.Fit(cells[i], width, "…")
		}
		lines = append(lines, strings.Join(cells, strings.Repeat(" ", columnGap)))
	}
	return lines
}

func (s Section) lines(width int) []string {
	lines := []string{style.Bold.Render(s.Heading)}
	for _, entry := range s.Entries {
		key := entry.Key
		for _, help := range style.Wrap(entry.Help, width-keyColumns) {
			lines = append(lines, style.Title.Render(style.Fit(key, keyColumns, ""))+help)
			key = ""
		}
	}
	return append(lines, "")
}

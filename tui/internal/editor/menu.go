package editor

import (
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// A menu is a dialog whose rows are always up to date, with a few words under them.
type menu struct {
	title, hints string
	rows         func() []menuRow
	words        func() notice
	leave        dialog.Action
	// press sees each key first, and returns nil to pass it on. It may be nil.
	press func(key tea.KeyMsg) dialog.Action

	selected   int
	top, shown int // the rows in view
}

// A menuRow has a value, or else a fainter aside. With no choose, it is only read.
type menuRow struct {
	name, value, aside string
	choose             dialog.Action
}

// Press implements dialog.Dialog.
func (m *menu) Press(key tea.KeyMsg) dialog.Action {
	if m.press != nil {
		if action := m.press(key); action != nil {
			return action
		}
	}
	rows := m.rows()
	m.selected = min(m.selected, len(rows)-1)
	switch key.String() {
	case "up", "k", "shift+tab":
		m.selected = (m.selected + len(rows) - 1) % len(rows)
	case "down", "j", "tab":
		m.selected = (m.selected + 1) % len(rows)
	case "enter", " ":
		return rows[m.selected].choose
	case "esc", "ctrl+c", "q":
		return m.leave
	}
	return nil
}

// Click chooses the row under the pointer.
func (m *menu) Click(_, row int) dialog.Action {
	rows := m.rows()
	row-- // for the title
	if row < 0 || row >= m.shown || m.top+row >= len(rows) {
		return nil
	}
	m.selected = m.top + row
	return rows[m.selected].choose
}

// A wider menu hides more of the map. Its words get at least so many lines, so that it does not jump as they change.
const (
	widestMenu     = 72
	leastWordLines = 3
	leastMenuRows  = 3 // which long words do not crowd out
)

// Lines implements dialog.Dialog.
func (m *menu) Lines(columns, height int) []string {
	const otherLines = 3 // the title, the gap over the words, and the hints
	columns = min(columns, widestMenu)
	rows := m.rows()
	words := m.wordLines(columns)
	room := height - otherLines
	m.shown = min(len(rows), max(room-len(words), leastMenuRows), max(height-2, 1))
	m.top = max(0, m.selected-m.shown+1)

	lines := []string{style.Title.Render(m.title)}
	if m.shown < len(rows) {
		lines[0] += "  " + style.Hint("↑↓", "more")
	}
	lines = append(lines, m.rowLines(rows, columns)...)
	if left := room - m.shown; left > 0 {
		lines = append(lines, "")
		lines = append(lines, words[:min(len(words), left)]...)
		if len(words) > left {
			lines[len(lines)-1] += "…"
		}
	}
	lines = append(lines, m.hints)
	for i, line := range lines {
		lines[i] = style.Fit(line, columns, "…")
	}
	return lines
}

func (m *menu) wordLines(columns int) []string {
	words := m.words()
	lines := style.Wrap(draw.Safe(words.text), columns)
	for i, line := range lines {
		if words.bad {
			lines[i] = style.Bad.Render(line)
		}
	}
	return append(lines, make([]string, max(0, leastWordLines-len(lines)))...)
}

func (m *menu) rowLines(rows []menuRow, columns int) (lines []string) {
	width := 0
	for _, row := range rows {
		width = max(width, ansi.StringWidth(draw.Safe(row.name)))
	}
	width = min(width, 2*columns/3) // the rest is for values
	for i, row := range rows {
		if i < m.top || i >= m.top+m.shown {
			continue
		}
		name := style.Fit(draw.Safe(row.name), width, "…")
		line := "  " + name
		if i == m.selected {
			line = style.Title.Render("▸ " + name)
		}
		if row.value == "" {
			lines = append(lines, line+"  "+style.Faint.Render(draw.Safe(row.aside)))
		} else {
			lines = append(lines, line+"  "+style.Bold.Render(draw.Safe(row.value)))
		}
	}
	return lines
}

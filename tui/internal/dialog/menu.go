package dialog

import (
	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A Menu is a dialog whose rows are always up to date, with a few words under them.
type Menu struct {
	Title, Hints string
	Rows         func() []MenuRow
	Words        func() Notice
	Leave        Action
	// Intercept sees each key first, and returns nil to pass it on. It may be nil.
	Intercept func(key tea.KeyMsg) Action

	Selected   int
	top, shown int // the rows in view
}

// A MenuRow has a value, or else a fainter aside. With no Choose, it is only read.
type MenuRow struct {
	Name, Value, Aside string
	Choose             Action
}

// Press implements Dialog.
func (m *Menu) Press(key tea.KeyMsg) Action {
	if m.Intercept != nil {
		if action := m.Intercept(key); action != nil {
			return action
		}
	}
	rows := m.Rows()
	m.Selected = min(m.Selected, len(rows)-1)
	switch key.String() {
	case "up", "k", "shift+tab":
		m.Selected = (m.Selected + len(rows) - 1) % len(rows)
	case "down", "j", "tab":
		m.Selected = (m.Selected + 1) % len(rows)
	case "enter", " ":
		return rows[m.Selected].Choose
	case "esc", "ctrl+c", "q":
		return m.Leave
	}
	return nil
}

// Click chooses the row under the pointer.
func (m *Menu) Click(_, row int) Action {
	rows := m.Rows()
	row-- // for the title
	if row < 0 || row >= m.shown || m.top+row >= len(rows) {
		return nil
	}
	m.Selected = m.top + row
	return rows[m.Selected].Choose
}

// A wider menu hides more of the map. Its words get at least so many lines, so that it does not jump as they change.
const (
	widestMenu     = 72
	leastWordLines = 3
	leastMenuRows  = 3 // which long words do not crowd out
)

// Lines implements Dialog.
func (m *Menu) Lines(columns, height int) []string {
	const otherLines = 3 // the title, the gap over the words, and the hints
	columns = min(columns, widestMenu)
	rows := m.Rows()
	words := m.wordLines(columns)
	room := height - otherLines
	m.shown = min(len(rows), max(room-len(words), leastMenuRows), max(height-2, 1))
	m.top = max(0, m.Selected-m.shown+1)

	lines := []string{style.Title.Render(m.Title)}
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
	lines = append(lines, m.Hints)
	for i, line := range lines {
		lines[i] = style.Fit(line, columns, "…")
	}
	return lines
}

func (m *Menu) wordLines(columns int) []string {
	words := m.Words()
	lines := style.Wrap(draw.Safe(words.Text), columns)
	for i, line := range lines {
		lines[i] = words.Render(line)
	}
	return append(lines, make([]string, max(0, leastWordLines-len(lines)))...)
}

func (m *Menu) rowLines(rows []MenuRow, columns int) (lines []string) {
	width := 0
	for _, row := range rows {
		width = max(width, ansi.StringWidth(draw.Safe(row.Name)))
	}
	width = min(width, 2*columns/3) // the rest is for values
	for i, row := range rows {
		if i < m.top || i >= m.top+m.shown {
			continue
		}
		name := style.Fit(draw.Safe(row.Name), width, "…")
		line := "  " + name
		if i == m.Selected {
			line = style.Title.Render("▸ " + name)
		}
		if row.Value == "" {
			lines = append(lines, line+"  "+style.Faint.Render(draw.Safe(row.Aside)))
		} else {
			lines = append(lines, line+"  "+style.Bold.Render(draw.Safe(row.Value)))
		}
	}
	return lines
}

package editor

import (
	"districts/maps/draw"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// longestValue is more bytes than a panel shows. Cutting there saves measuring a huge value in every frame.
const longestValue = 200

func (e *Editor) describeProperties(s *section, rows int) {
	if e.cursor == mapview.NoUnit || rows < 2 { // no room for the heading and one more
		return
	}
	for property := range e.Properties(e.cursor) {
		if e.IsAddedField(property.Name) {
			continue
		}
		if s.lines == nil {
			s.heading("Properties")
		}
		if len(s.lines) == rows {
			break
		}
		value := property.Text()
		value = value[:min(len(value), longestValue)]
		name := e.fieldTitle(property.Name)
		s.lines = append(s.lines, style.Faint.Render(draw.Safe(name))+" "+draw.Safe(value))
	}
}

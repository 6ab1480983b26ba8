package editor

import (
	"districts/maps/draw"
	"districts/tui/internal/mapview"
	"districts/tui/internal/panel"
	"districts/tui/internal/style"
)

func (e *Editor) describeProperties(s *panel.Section, rows int) {
	if e.Cursor == mapview.NoUnit || rows < 2 { // no room for the heading and one more
		return
	}
	for property := range e.Properties(e.Cursor) {
		if e.IsAddedField(property.Name) {
			continue
		}
		if s.Lines == nil {
			s.Heading("Properties")
		}
		if len(s.Lines) == rows {
			break
		}
		value := property.Text()
		value = value[:min(len(value), panel.LongestValue)]
		name := e.FieldTitle(property.Name)
		s.Add(style.Faint.Render(draw.Safe(name)) + " " + draw.Safe(value))
	}
}

package maps

import "districts/maps/internal/text"

// A Timeline holds the closed intervals of a map whose units are stretches of time.
type Timeline struct {
	// Spans are each unit's start and end.
	Spans [][2]float64
	scale text.Scale
}

// Timeline returns the map's intervals, if it has them.
func (m *Map) Timeline() (Timeline, bool) {
	if t := m.src.Timeline; t != nil {
		return Timeline{t.Spans, t.Scale}, true
	}
	return Timeline{}, false
}

// InSeconds reports whether the file gave clock times or dates, not plain numbers.
func (t Timeline) InSeconds() bool { return t.scale != text.Plain }

// Format writes a moment as the file would, as briefly as suits steps of the given length.
func (t Timeline) Format(moment, step float64) string { return t.scale.Format(moment, step) }

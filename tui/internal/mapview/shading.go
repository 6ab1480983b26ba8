package mapview

import (
	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// A Shading colours units by a number.
type Shading struct {
	Scale draw.Scale
	// Value returns a unit's number, or false if it has none. It is called once a frame for each unit in view.
	Value func(unit int) (float64, bool)
}

// Legend returns one line that says what the colours mean, in at most so many columns.
func (s *Shading) Legend(palette *canvas.Palette, columns int) string {
	return draw.Safe(s.Scale.Title)
}

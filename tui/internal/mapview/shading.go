package mapview

import (
	"slices"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// A Shading colours units by a number.
type Shading struct {
	Scale draw.Scale
	// Value returns a unit's number, or false if it has none.
	// It is called for each run of pixels, so it must be quick.
	Value func(unit int) (float64, bool)
}

func (s *Shading) inkOf(unit int, isLeftover bool) canvas.Ink {
	value, ok := s.Value(unit)
	switch {
	case !ok && isLeftover:
		return canvas.Leftover
	case !ok:
		return canvas.Faint
	}
	class, _ := slices.BinarySearch(s.Scale.Breaks, value)
	return canvas.Shade(class)
}

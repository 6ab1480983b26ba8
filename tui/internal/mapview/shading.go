package mapview

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
)

// A Shading colours units by a number.
type Shading struct {
	// Scale has a label for each break, or else for each class.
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

// Legend returns one line that says what the colours mean, in at most so many columns.
// Where room is short it drops most breaks, and then the title.
func (s *Shading) Legend(palette *canvas.Palette, columns int) string {
	palette = palette.WithShades(s.Scale.Colours)
	title := " " + draw.Safe(s.Scale.Title)
	var line string
	for _, form := range []struct {
		title string
		every int
		gap   string
	}{{title, 1, " "}, {title, 1, ""}, {title, 3, " "}, {"", 1, ""}, {"", 3, ""}} {
		line = form.title + " " + s.swatches(palette, form.every, form.gap)
		if ansi.StringWidth(line) <= columns {
			break
		}
	}
	return ansi.Truncate(line, columns, "…")
}

// swatches returns a patch of each colour, and the labels. Of the breaks it labels one in so many, from the middle.
func (s *Shading) swatches(palette *canvas.Palette, every int, gap string) string {
	const patchColumns = 2
	labels := s.Scale.Labels
	var line strings.Builder
	for class := range s.Scale.Colours {
		patch := canvas.New(patchColumns, 1, palette)
		for column := range patchColumns {
			ink := canvas.Shade(class)
			patch.Fill(column, 0, [4]canvas.Ink{ink, ink, ink, ink})
		}
		line.WriteString(patch.Lines()[0])
		switch {
		case len(labels) == len(s.Scale.Colours):
			line.WriteString(" " + draw.Safe(labels[class]) + " ")
		case class < len(labels) && (class-len(labels)/2)%every == 0:
			line.WriteString(gap + draw.Safe(labels[class]) + gap)
		}
	}
	return line.String()
}

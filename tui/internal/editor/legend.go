package editor

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
	"districts/tui/internal/mapview"
)

// A legend is kept from frame to frame, since matching its colours to the terminal's is slow.
type legend struct {
	columns int
	lines   []string
	// blank is the key to units with no value. One line keeps room for it.
	blank     string
	blankLine int
}

// Limits on a legend of categories. Higher names more of them in full, and leaves less for the map.
const (
	longestCategory = 16
	legendShare     = 6 // one row of the screen in so many
)

// legend returns the rows that go under the map.
func (e *Editor) legend(columns int) []string {
	c := &e.figures.colouring
	if c.shades == nil {
		return nil
	}
	if c.legend.columns != columns {
		c.legend = c.shades.legend(e.palette, columns)
	}
	lines := slices.Clone(c.legend.lines)
	if c.sawBlank {
		lines[c.legend.blankLine] += c.legend.blank
	}
	most := max(1, e.rows/legendShare)
	switch {
	case len(lines) <= most:
	case c.shades.isRamp():
		lines = lines[len(lines)-1:] // the title goes first
	default:
		lines = lines[:most]
		lines[most-1] += " …"
	}
	return lines
}

// isRamp reports whether the labels are those of breaks between numbers, and not of categories.
func (s *shades) isRamp() bool { return len(s.scale.Labels) < len(s.scale.Colours) }

func (s *shades) legend(palette *canvas.Palette, columns int) legend {
	title := " " + draw.Safe(s.scale.Title)
	l := legend{columns: columns, lines: []string{title}, blank: " " + swatch(palette, canvas.Faint) + " " + noValue}
	switch {
	case s.isRamp():
		untitled := mapview.Shading{Scale: s.scale}
		untitled.Scale.Title = ""
		ramp := untitled.Legend(palette, columns)
		if ansi.StringWidth(title+ramp+l.blank) > columns {
			l.lines = append(l.lines, "")
		}
		l.lines[len(l.lines)-1] += ramp
		return l
	case s.note != "":
		l.lines[0] += ": " + s.note
	default:
		shaded := palette.WithShades(s.scale.Colours)
		for class, label := range s.scale.Labels {
			name := ansi.Truncate(draw.Safe(label), longestCategory, "…")
			l.add(" " + swatch(shaded, canvas.Shade(class)) + " " + name)
		}
	}
	l.makeRoom(l.blank)
	l.blankLine = len(l.lines) - 1
	return l
}

func (l *legend) add(entry string) {
	l.makeRoom(entry)
	l.lines[len(l.lines)-1] += entry
}

// makeRoom starts a line if an entry does not fit on the last.
func (l *legend) makeRoom(entry string) {
	if ansi.StringWidth(l.lines[len(l.lines)-1]+entry) > l.columns {
		l.lines = append(l.lines, "")
	}
}

func swatch(palette *canvas.Palette, ink canvas.Ink) string {
	const columns = 2
	patch := canvas.New(columns, 1, palette)
	for column := range columns {
		patch.Fill(column, 0, [4]canvas.Ink{ink, ink, ink, ink})
	}
	return patch.Lines()[0]
}

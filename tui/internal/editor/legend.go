package editor

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// A legend is kept from frame to frame, since matching its colours to the terminal's is slow.
type legend struct {
	columns int
	lines   []string
	blank   string // the key to units with no value, for which the last line has room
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
	if most := max(1, e.rows/legendShare); len(lines) > most {
		lines = lines[:most]
		lines[most-1] += " …"
	}
	if c.sawBlank {
		lines[len(lines)-1] += c.legend.blank
	}
	return lines
}

func (s *shades) legend(palette *canvas.Palette, columns int) legend {
	l := legend{columns: columns, blank: " " + swatch(palette, canvas.Faint) + " " + noValue}
	title := " " + draw.Safe(s.scale.Title)
	switch {
	case s.note != "":
		l.lines = []string{title + ": " + s.note}
	case len(s.scale.Labels) < len(s.scale.Colours):
		shading := mapview.Shading{Scale: s.scale}
		l.lines = []string{shading.Legend(palette, columns)}
		if ansi.StringWidth(l.lines[0]+l.blank) > columns || !strings.HasPrefix(l.lines[0], title) {
			shading.Scale.Title = ""
			l.lines = []string{shading.Legend(palette, columns), title}
		}
	default:
		l.lines = []string{title}
		shaded := palette.WithShades(s.scale.Colours)
		for class, label := range s.scale.Labels {
			l.add(" " + swatch(shaded, canvas.Shade(class)) + " " + ansi.Truncate(draw.Safe(label), longestCategory, "…"))
		}
	}
	l.makeRoom(l.blank)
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
	return style.Fit(patch.Lines()[0], columns, "")
}

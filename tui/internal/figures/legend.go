package figures

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/tui/internal/canvas"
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

// Legend returns the rows that go under the map, on a screen of some rows.
func (f *Model) Legend(columns, rows int) []string {
	c := &f.colouring
	if c.shades == nil {
		return nil
	}
	if c.legend.columns != columns {
		c.legend = c.shades.legend(f.palette, columns)
	}
	lines := slices.Clone(c.legend.lines)
	if c.sawBlank {
		lines[c.legend.blankLine] += c.legend.blank
	}
	most := max(1, rows/legendShare)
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
	l := legend{columns: columns, lines: []string{title}, blank: " " + palette.Swatch(canvas.Faint) + " " + noValue}
	shaded := palette.WithShades(s.scale.Colours)
	switch {
	case s.isRamp():
		ramp := s.ramp(shaded, columns)
		if ansi.StringWidth(title+ramp+l.blank) > columns {
			l.lines = append(l.lines, "")
		}
		l.lines[len(l.lines)-1] += ramp
		return l
	case s.note != "":
		l.lines[0] += ": " + s.note
	default:
		for class, label := range s.scale.Labels {
			name := ansi.Truncate(draw.Safe(label), longestCategory, "…")
			l.add(" " + shaded.Swatch(canvas.Shade(class)) + " " + name)
		}
	}
	l.makeRoom(l.blank)
	l.blankLine = len(l.lines) - 1
	return l
}

// A spacing is a way to lay out a ramp: one break in so many is labelled, with a gap on each side.
type spacing struct {
	indent string
	every  int
	gap    string
}

// spacings are tried in turn, until one fits.
var spacings = []spacing{{"  ", 1, " "}, {"  ", 1, ""}, {"  ", 3, " "}, {" ", 1, ""}, {" ", 3, ""}}

// ramp returns the colours and the breaks between them, in at most so many columns.
func (s *shades) ramp(shaded *canvas.Palette, columns int) (line string) {
	for _, spacing := range spacings {
		line = s.spacedRamp(shaded, spacing)
		if ansi.StringWidth(line) <= columns {
			break
		}
	}
	return ansi.Truncate(line, columns, "…")
}

// spacedRamp counts the labelled breaks from the middle one.
func (s *shades) spacedRamp(shaded *canvas.Palette, spacing spacing) string {
	labels := s.scale.Labels
	var line strings.Builder
	line.WriteString(spacing.indent)
	for class := range s.scale.Colours {
		line.WriteString(shaded.Swatch(canvas.Shade(class)))
		if class < len(labels) && (class-len(labels)/2)%spacing.every == 0 {
			line.WriteString(spacing.gap + draw.Safe(labels[class]) + spacing.gap)
		}
	}
	return line.String()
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

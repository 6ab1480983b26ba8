package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// A section is a heading and its lines, wrapped to the panel.
type section struct {
	width int
	lines []string
}

func (s *section) heading(text string) {
	s.lines = append(s.lines, style.Title.Render(draw.Safe(text)))
}

func (s *section) text(text string) {
	s.lines = append(s.lines, style.Wrap(draw.Safe(text), s.width)...)
}

func (s *section) fact(name, value string) {
	lines := style.Wrap(name+" "+draw.Safe(value), s.width)
	if rest, ok := strings.CutPrefix(lines[0], name); ok {
		lines[0] = style.Faint.Render(name) + rest
	}
	s.lines = append(s.lines, lines...)
}

// panel gives the unit, its district and the map their room, and the properties what is left.
func (e *Editor) panel(width, rows int) (lines []string) {
	var sections []*section
	parts := []func(*section){e.describeUnit, e.describeDistrict, e.describeReason, e.describeGadget, e.describeMap}
	for _, describe := range parts {
		s := &section{width: width}
		describe(s)
		sections = append(sections, s)
	}
	for height(sections) > rows {
		longest := slices.MaxFunc(sections, func(a, b *section) int { return len(a.lines) - len(b.lines) })
		longest.shorten()
	}

	properties := &section{}
	e.describeProperties(properties, rows-height(sections)-1)
	for _, s := range append(sections, properties) {
		if len(s.lines) > 0 {
			lines = append(lines, s.lines...)
			lines = append(lines, "")
		}
	}
	return lines
}

// height returns the rows that sections take, with a blank one between each two.
func height(sections []*section) int {
	rows := 0
	for _, s := range sections {
		if len(s.lines) > 0 {
			rows += len(s.lines) + 1
		}
	}
	return rows - 1
}

// shorten drops the last line, and marks the cut unless only the heading is left.
func (s *section) shorten() {
	s.lines = s.lines[:len(s.lines)-1]
	if len(s.lines) > 1 {
		s.lines[len(s.lines)-1] += "…"
	}
}

func (e *Editor) names(units []int) string {
	const most = 12 // more would crowd out the other sections
	names := make([]string, min(len(units), most))
	for i := range names {
		names[i] = e.UnitName(units[i])
	}
	if len(units) > most {
		names[most-1] = fmt.Sprintf("%d more", len(units)-most+1)
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func (e *Editor) describeUnit(s *section) {
	if e.cursor == mapview.NoUnit {
		s.heading(e.cell.String())
		s.text("Empty. Space paints it.")
		return
	}
	s.heading(e.Label(e.cursor))
	if role := e.Role(e.cursor); role != "" {
		s.fact("role", role)
	}
	if !e.Graph().Has(e.cursor) {
		s.text("Switched off. Space brings it back.")
		return
	}
	if slices.Contains(e.Unweighed(), e.cursor) {
		s.fact("population", "no value, so 0")
	}
	s.fact("borders", e.names(e.Graph().Neighbours(e.cursor)))
	if e.isLocked(e.cursor) {
		return
	}
	all := solvers.Constraints{Centers: e.Question().Centers, Together: e.Question().Together, Apart: e.unfenced()}
	if kept := e.ListConstraints(all.Naming([]int{e.cursor})); kept != "" {
		s.fact("keeps", kept)
	}
}

func (e *Editor) describeDistrict(s *section) {
	if !e.Graph().Has(e.cursor) {
		return
	}
	star := e.plan.District(e.cursor)
	switch {
	case star == nil:
		s.heading("In no district")
		return
	case e.isLocked(e.cursor):
		s.heading("District, locked")
	default:
		s.heading("District")
	}
	s.fact("center", e.UnitName(star.Center))
	if !e.hasOneSize() {
		s.fact("size", draw.Count(len(star.Leaves)+1, "unit"))
	}
	if e.Question().Connected {
		s.fact("with", e.names(star.Leaves))
	} else {
		s.fact("leaves", e.names(star.Leaves))
	}
	if e.HasPopulation() {
		members := star.Members()
		people := draw.Grouped(fmt.Sprintf("%.0f", e.Population(members...)))
		if e.Question().HasIdeal() {
			people += fmt.Sprintf(" (%+.1f%%)", 100*e.Deviation(members, e.size()))
		}
		s.fact("population", people)
	}
}

func (e *Editor) describeMap(s *section) {
	s.heading("Map")
	if e.plans != "" {
		s.fact("plans", e.plans)
	}
	if blank := e.Unweighed(); len(blank) > 0 {
		s.fact("no population", draw.Count(len(blank), "unit"))
	}
	if e.classes != nil {
		s.fact("class", cmp.Or(strings.Join(e.classes, ", "), "general"))
	}
	var working []string
	if e.result != nil {
		working = e.result.Solvers
		if working == nil && e.revision > 0 && e.plan.Len() > 0 {
			working = []string{"local repair"}
		}
	}
	s.fact("solver", cmp.Or(e.solver, strings.Join(working, ", "), "automatic"))
}

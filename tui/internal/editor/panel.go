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
	sections := make([]section, 5)
	for i, fill := range []func(*section){e.describeUnit, e.describeDistrict, e.describeReason, e.describeMap} {
		sections[i].width = width
		fill(&sections[i])
	}
	used := func() (total int) {
		for _, s := range sections {
			total += len(s.lines) + min(1, len(s.lines))
		}
		return total - 1
	}
	for used() > rows {
		longest := &sections[0]
		for i := range sections {
			if len(sections[i].lines) > len(longest.lines) {
				longest = &sections[i]
			}
		}
		if longest.lines = longest.lines[:len(longest.lines)-1]; len(longest.lines) > 1 {
			longest.lines[len(longest.lines)-1] += "…"
		}
	}
	e.describeProperties(&sections[4], rows-used()-1)
	for _, s := range sections {
		if len(s.lines) > 0 {
			lines = append(append(lines, s.lines...), "")
		}
	}
	return lines
}

func (e *Editor) names(units []int) string {
	const most = 12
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
	c := e.constraints().Naming([]int{e.cursor})
	if c.Weights = nil; !e.isLocked(e.cursor) && e.ListConstraints(c) != "" {
		s.fact("keeps", e.ListConstraints(c))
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
	s.fact("leaves", e.names(star.Leaves))
	if members := star.Members(); e.HasPopulation() {
		s.fact("population", fmt.Sprintf("%s (%+.1f%%)", draw.Grouped(fmt.Sprintf("%.0f", e.Population(members...))), 100*e.Deviation(members, e.size)))
	}
}

func (e *Editor) describeReason(s *section) {
	switch {
	case e.refusal != "":
		s.heading("Not solved")
		s.text(e.refusal + ". Press v for another.")
	case e.result != nil && e.result.Reason != nil:
		s.heading("No partition")
		s.text(e.Explain(e.result.Reason, e.size) + ".")
		if e.water != nil {
			s.text("Switch off " + e.Labels(e.water) + ", or start with " + e.WaterRemedy(e.water) + ".")
		}
		s.lines = append(s.lines, style.Hint("n", "next leftover"))
	case e.result != nil && e.result.Verdict == solvers.Undecided && e.ended:
		s.heading("Undecided")
		s.text("Time ran out with no partition found, and none ruled out.")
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
		if working = e.result.Solvers; working == nil && e.revision > 0 && e.plan.Len() > 0 {
			working = []string{"local repair"}
		}
	}
	s.fact("solver", cmp.Or(e.solver, strings.Join(working, ", "), "automatic"))
}

func (e *Editor) describeProperties(s *section, rows int) {
	if e.cursor == mapview.NoUnit || rows < 2 {
		return
	}
	for property := range e.Properties(e.cursor) {
		name, value := property.Name, property.Text()
		if s.lines == nil {
			s.heading("Properties")
		}
		if len(s.lines) == rows {
			break
		}
		s.lines = append(s.lines, style.Faint.Render(draw.Safe(name))+" "+draw.Safe(value[:min(len(value), 200)]))
	}
}

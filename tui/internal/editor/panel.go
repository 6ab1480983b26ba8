package editor

import (
	"cmp"
	"fmt"
	"strings"

	"districts/maps/draw"
	"districts/tui/internal/core"
	"districts/tui/internal/figures"
	"districts/tui/internal/mapview"
	"districts/tui/internal/panel"
)

// panel gives the properties what is left. It also returns the lines that take a click, by their numbers.
func (e *Editor) panel(width, rows int) (lines []string, clickable map[int]panel.Buttons) {
	p := panel.New(width, rows)
	unit := p.Add(e.describeUnit)
	district := p.Add(e.describeDistrict)
	reason := p.Add(e.describeReason)
	gadget := p.Add(e.describeGadget)
	votes := p.Add(e.figures.DescribeVotes)
	whole := p.Add(e.describeMap)
	offer := p.Add(e.figures.Offer)

	p.Claim(unit, 2)
	p.Claim(reason, rows)
	p.Claim(gadget, rows/3)
	p.Claim(district, 3)
	p.Claim(votes, rows)
	p.ClaimChart(votes, panel.LowestChart)
	p.Claim(unit, 3)
	p.Claim(district, 4)
	p.ClaimChart(votes, panel.LowestChart+1)
	p.Claim(gadget, rows)
	p.Claim(whole, 3)
	for _, s := range []*panel.Section{offer, district, unit, whole} {
		p.Claim(s, rows)
	}
	p.ClaimChart(votes, min(figures.TallestChart, rows/4))
	p.Claim(p.Add(func(s *panel.Section) { e.describeProperties(s, p.Free()) }), rows)
	return p.Lines()
}

func (e *Editor) names(units []int) string {
	const most = 12 // more would crowd out the other sections
	names := make([]string, min(len(units), most))
	for i := range names {
		names[i] = e.NameOf(units[i])
	}
	if len(units) > most {
		names[most-1] = fmt.Sprintf("%d more", len(units)-most+1)
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func (e *Editor) describeUnit(s *panel.Section) {
	if e.Cursor == mapview.NoUnit {
		s.Heading(e.Cell.String())
		s.Text("Empty. Space paints it.")
		return
	}
	s.Heading(e.Label(e.Cursor))
	if role := e.Role(e.Cursor); role != "" {
		s.Fact("role", role)
	}
	if !e.Graph().Has(e.Cursor) {
		s.Text("Switched off. Space brings it back.")
		return
	}
	e.figures.DescribeUnit(s, e.Cursor)
	s.Fact("borders", e.names(e.Graph().Neighbours(e.Cursor)))
	if e.IsLocked(e.Cursor) {
		return
	}
	own := core.PinsAndTies(e.Map.Question())
	if kept := e.ListConstraints(own.Naming([]int{e.Cursor})); kept != "" {
		s.Fact("keeps", kept)
	}
}

func (e *Editor) describeDistrict(s *panel.Section) {
	if !e.Graph().Has(e.Cursor) {
		return
	}
	star := e.Plan.District(e.Cursor)
	if star == nil {
		s.Heading("In no district")
		return
	}
	heading := "District " + e.LabelOf(e.Cursor)
	if e.IsLocked(e.Cursor) {
		heading += ", locked"
	}
	s.Heading(heading)
	e.figures.DescribeDistrict(s, star)
	s.Fact("center", e.NameOf(star.Center))
	if !e.HasOneSize() {
		s.Fact("size", draw.Count(len(star.Leaves)+1, "unit"))
	}
	if e.Question().Connected {
		s.Fact("with", e.names(star.Leaves))
	} else {
		s.Fact("leaves", e.names(star.Leaves))
	}
}

func (e *Editor) describeMap(s *panel.Section) {
	s.Heading("Map")
	switch {
	case e.Plans == "":
	case len(e.Locks) > 0:
		s.Fact("plans", e.Plans+" with these locks")
	default:
		s.Fact("plans", e.Plans)
	}
	if blank := e.Unweighed(); len(blank) > 0 {
		s.Fact("no population", draw.Count(len(blank), "unit"))
	}
	if e.Classes != nil {
		s.Fact("class", cmp.Or(strings.Join(e.Classes, ", "), "general"))
	}
	var working []string
	if e.Result != nil {
		working = e.Result.Solvers
		if working == nil && e.Revision > 0 && e.Plan.Len() > 0 {
			working = []string{"local repair"}
		}
	}
	s.Fact("solver", cmp.Or(e.Solver, strings.Join(working, ", "), "automatic"))
}

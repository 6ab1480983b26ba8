package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

// A table is some districts and their figures. Both the page's table and what a pointer shows come from it.
type table struct {
	Figures  maps.Figures
	Headings []string
	Rows     []districtRow
}

type districtRow struct {
	maps.Group
	// Mark stands for the district on a map: its label, or a number if any label is too long for that.
	Mark  string
	Names string
	Cells []string // under the headings
}

// longestMark is in letters. Longer ones would hide the map.
const longestMark = 4

// noFigure stands in a cell that has no value.
const noFigure = "–"

// tabulate puts districts in order of their labels.
func (p *page) tabulate(groups []maps.Group) table {
	groups = slices.Clone(groups)
	slices.SortStableFunc(groups, func(a, b maps.Group) int { return draw.CompareLabels(a.Label, b.Label) })
	isLong := func(group maps.Group) bool { return utf8.RuneCountInString(group.Label) > longestMark }
	needsNumbers := slices.ContainsFunc(groups, isLong)
	t := table{Figures: p.Map.Figures(groups, p.Map.Question().Size), Rows: make([]districtRow, len(groups))}
	for i, group := range groups {
		var names []string
		for _, unit := range group.Units {
			names = append(names, p.Map.UnitName(unit))
		}
		t.Rows[i] = districtRow{Group: group, Mark: group.Label, Names: list(names)}
		if needsNumbers {
			t.Rows[i].Mark = strconv.Itoa(i + 1)
		}
	}
	for _, c := range p.Contests {
		t.addVotes(c.Election)
	}
	figures := t.Figures.Districts
	score := func(x float64) string { return fmt.Sprintf("%.3f", x) }
	t.addFigure("Population", people, func(i int) *float64 { return figures[i].Population })
	t.addFigure("Deviation", draw.Signed, func(i int) *float64 { return figures[i].Deviation })
	t.addFigure("Polsby-Popper", score, func(i int) *float64 { return figures[i].PolsbyPopper })
	t.addFigure("Reock", score, func(i int) *float64 { return figures[i].Reock })
	return t
}

func (t *table) addVotes(election *audit.Election) {
	sides := election.Sides()
	t.addFigure("Share of "+sides[0], tenths, func(i int) *float64 {
		if share, ok := election.Share(t.Rows[i].Units); ok {
			return &share
		}
		return nil
	})
	if election.IsHeadToHead() {
		return
	}
	t.Headings = append(t.Headings, "Seats")
	for i, row := range t.Rows {
		var seats []string
		for side, won := range election.Won(row.Units) {
			if won > 0 {
				seats = append(seats, sides[side]+"\u00a0"+strconv.Itoa(won))
			}
		}
		t.Rows[i].Cells = append(row.Cells, cmp.Or(strings.Join(seats, ", "), noFigure))
	}
}

// addFigure adds a column, unless no district has a value for it.
func (t *table) addFigure(heading string, format func(float64) string, of func(row int) *float64) {
	cells := slices.Repeat([]string{noFigure}, len(t.Rows))
	isEmpty := true
	for i := range cells {
		if value := of(i); value != nil {
			cells[i] = format(*value)
			isEmpty = false
		}
	}
	if isEmpty {
		return
	}
	t.Headings = append(t.Headings, heading)
	for i, cell := range cells {
		t.Rows[i].Cells = append(t.Rows[i].Cells, cell)
	}
}

// lineBreak parts the lines of what a pointer shows; page.js splits there.
const lineBreak = " · "

func (t table) describe(row districtRow) string {
	lines := []string{"District " + row.Label}
	for i, heading := range t.Headings {
		lines = append(lines, heading+": "+row.Cells[i])
	}
	return strings.Join(append(lines, row.Names), lineBreak)
}

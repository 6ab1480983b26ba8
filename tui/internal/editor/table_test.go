package editor

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/solvers/graph"
)

func (d *driver) openTable() *districtTable {
	d.typed("T").tallied().View()
	return d.dialog.(*districtTable)
}

func TestTheTableSortsByKeyAndClickAndJumps(t *testing.T) {
	d := drive(t, votingGrid(t, 9, 9), 80, 24, termenv.Ascii).voting(1, "A", "B")
	d.place(80)
	table := d.typed("x").settle().openTable()
	if table.rows[table.selected] != d.plan.District(80) {
		t.Error("it did not open on the cursor's district")
	}
	wantAll(t, d.View(), "▸ "+d.labelOf(80), "Population", "Deviation", "Share", "Seats", "locked")

	d.typed("ll")
	byPeople := func(a, b *graph.Star) int {
		return cmp.Compare(d.Population(a.Members()...), d.Population(b.Members()...))
	}
	if len(table.rows) != 27 || !slices.IsSortedFunc(table.rows, byPeople) {
		t.Errorf("not by population:\n%s", d.View())
	}

	before, _, _ := strings.Cut(ansi.Strip(table.Lines(76, 19)[headingsRow]), "Share")
	table.Click(ansi.StringWidth(before), headingsRow)
	table.Click(ansi.StringWidth(before), headingsRow)
	byFallingShare := func(a, b *graph.Star) int { return cmp.Compare(d.measured(b).share, d.measured(a).share) }
	if !slices.IsSortedFunc(table.rows, byFallingShare) {
		t.Errorf("not by falling share:\n%s", d.View())
	}

	d.send(tea.KeyMsg{Type: tea.KeyPgDown})
	d.View()
	table.Click(0, firstRow+1)()
	if table.top == 0 || d.plan.District(d.cursor) != table.rows[table.top+1] {
		t.Errorf("a click under row %d went to unit %d", table.top, d.cursor)
	}
	d.typed("G\r")
	if d.dialog != nil || d.plan.District(d.cursor) != table.rows[26] {
		t.Errorf("enter on the last row went to unit %d", d.cursor)
	}
}

func TestALargeTableIsSortedInTheBackgroundAndFollowsThePlan(t *testing.T) {
	d := drive(t, load(t, "grid:102x102"), 80, 24, termenv.Ascii)
	d.place(5000)
	wantAll(t, d.typed("Tjl \r").View(), "sorting…")
	table := d.tallied().dialog.(*districtTable)
	wantAll(t, d.View(), "of 3,468", "↓Units")

	d.plan = d.plan.With([]int{0}, nil)
	d.nudged().tallied()
	if len(table.rows) != 3467 {
		t.Errorf("%d rows after a district went", len(table.rows))
	}
}

package editor

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/tui/internal/dialog"
)

func (d *driver) openTable() *driver {
	d.typed("T").tallied().View()
	return d
}

// tableColumn reads the numbers in one column of the table, on a screen that shows every row.
func (d *driver) tableColumn(at int) (numbers []float64) {
	lines := d.Dialog.Lines(100, 100)
	for _, line := range lines[2 : len(lines)-1] {
		cell := strings.Fields(strings.TrimPrefix(ansi.Strip(line), "▸"))[at]
		numbers = append(numbers, must(strconv.ParseFloat(strings.NewReplacer(",", "", "%", "").Replace(cell), 64)))
	}
	return numbers
}

func TestTheTableSortsByKeyAndClickAndJumps(t *testing.T) {
	d := drive(t, votingGrid(t, 9, 9), 80, 24, termenv.Ascii).voting(1, "A", "B")
	d.at(80, "x").settle().openTable()
	wantAll(t, d.View(), "▸ "+d.LabelOf(80), "Population", "Deviation", "Share", "Seats", "locked")

	if people := d.typed("ll").tableColumn(2); len(people) != 27 || !slices.IsSorted(people) {
		t.Errorf("not by population: %v", people)
	}
	table := d.Dialog.(interface{ Click(int, int) dialog.Action })
	before, _, _ := strings.Cut(ansi.Strip(d.Dialog.Lines(76, 19)[1]), "Share")
	table.Click(ansi.StringWidth(before), 1)
	table.Click(ansi.StringWidth(before), 1)
	shares, labels := d.tableColumn(4), d.tableColumn(0)
	if slices.Reverse(shares); !slices.IsSorted(shares) {
		t.Errorf("not by falling share: %v", shares)
	}

	d.View()
	d.send(tea.KeyMsg{Type: tea.KeyPgDown})
	second := strings.Fields(ansi.Strip(d.Dialog.Lines(76, 19)[3]))[0]
	table.Click(0, 3)()
	if second == fmt.Sprint(labels[1]) || d.LabelOf(d.Cursor) != second {
		t.Errorf("a click on district %s went to %s", second, d.LabelOf(d.Cursor))
	}
	d.typed("G\r")
	if d.Dialog != nil || d.LabelOf(d.Cursor) != fmt.Sprint(labels[26]) {
		t.Errorf("enter on the last row went to unit %d", d.Cursor)
	}
}

func TestALargeTableIsSortedInTheBackgroundAndFollowsThePlan(t *testing.T) {
	d := drive(t, load(t, "grid:102x102"), 80, 24, termenv.Ascii)
	wantAll(t, d.at(5000, "Tjl \r").View(), "sorting…")
	wantAll(t, d.tallied().View(), "of 3,468", "↓Units")
	d.Plan = d.Plan.With([]int{0}, nil)
	wantAll(t, d.nudged().tallied().View(), "of 3,467")
}

package figures

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/solvers/graph"
	"districts/tui/internal/dialog"
	"districts/tui/internal/worker"
)

// sortedAtOnce is the most units whose districts are sorted within a key. More are sorted in the background.
const sortedAtOnce = 10_000

// The table is a title, the headings, its rows, and a line of hints.
const (
	headingsRow  = 1
	firstRow     = 2
	rowsAround   = 3
	tableSpacing = 1 // between columns, beside the room for an arrow
)

// A districtTable is the dialog that lists the districts. Only the rows in view are ever written out.
type districtTable struct {
	model  *Model
	cursor int
	goTo   func(unit int) tea.Cmd
	order  tableOrder
	listing
	written map[*graph.Star][]string // the cells of rows that have been in view

	isSorting bool
	isDue     bool // the listing is not that of the plan and the order
	// isResorted says that the next listing is in a new order, and so is shown from its top.
	isResorted bool

	selected, top int
	page          int   // rows in view
	widths        []int // of the columns, which only grow, so that scrolling does not shake them
	shown         []int // the columns in view
}

type tableOrder struct {
	by      string // a column's heading
	falling bool
}

// A listing is the districts of one document, in order.
type listing struct {
	columns []tableColumn
	rows    []*graph.Star
}

// ShowTable opens the table on the district of a unit.
func (f *Model) ShowTable(cursor int, goTo func(unit int) tea.Cmd) tea.Cmd {
	if f.Plan.Len() == 0 {
		return f.screen.Say("there are no districts yet")
	}
	t := &districtTable{model: f, cursor: cursor, goTo: goTo, order: tableOrder{by: labelHeading}, page: 1}
	t.columns = tableColumns(f.Document, f.Election)
	t.refresh()
	return f.screen.Show(t)
}

// refresh lists the districts anew: at once if they are few, and otherwise through followTable.
func (t *districtTable) refresh() {
	f := t.model
	t.isDue = f.Plan.Placed() > sortedAtOnce
	if !t.isDue {
		f.sorter.Cancel()
		t.take(list(f.Document, f.Election, t.order))
	}
}

func (f *Model) followTable(hasChanged bool) tea.Cmd {
	t, isOpen := f.screen.Dialog.(*districtTable)
	if !isOpen {
		return nil
	}
	if hasChanged {
		t.refresh()
	}
	if !t.isDue {
		return nil
	}
	t.isDue = false
	t.isSorting = true
	d, election := f.Document, f.Election
	order := t.order
	return f.sorter.Start(func(_ context.Context, send func(worker.Event)) {
		sorted := list(d, election, order)
		send(func() tea.Cmd {
			t.take(sorted)
			return nil
		})
	})
}

// take shows a listing. The selection stays on its district, or starts on the cursor's.
func (t *districtTable) take(l listing) {
	unit := t.cursor
	if len(t.rows) > 0 {
		unit = t.rows[t.selected].Center
	}
	t.listing = l
	t.written = map[*graph.Star][]string{}
	t.isSorting = false
	t.selected = max(0, slices.Index(l.rows, t.model.Plan.District(unit)))
	if t.isResorted {
		t.selected = 0
	}
	t.isResorted = false
}

// sortBy sorts by a column, or turns the order round if it is that already.
func (t *districtTable) sortBy(column int) {
	heading := t.columns[column].heading
	t.order = tableOrder{by: heading, falling: t.order.by == heading && !t.order.falling}
	t.isResorted = true
	t.refresh()
}

func (t *districtTable) sortColumn() int { return columnNamed(t.columns, t.order.by) }

// Press implements dialog.Dialog.
func (t *districtTable) Press(key tea.KeyMsg) dialog.Action {
	switch key.String() {
	case "esc", "ctrl+c", "q", "T":
		return dialog.Nothing
	case "enter":
		return t.jump()
	case "up", "k":
		t.selected--
	case "down", "j":
		t.selected++
	case "pgup":
		t.selected -= t.page
		t.top -= t.page
	case "pgdown":
		t.selected += t.page
		t.top += t.page
	case "home", "g":
		t.selected = 0
	case "end", "G":
		t.selected = len(t.rows)
	case "left", "h":
		t.sortBy((t.sortColumn() + len(t.columns) - 1) % len(t.columns))
	case "right", "l", "tab":
		t.sortBy((t.sortColumn() + 1) % len(t.columns))
	case " ":
		t.sortBy(t.sortColumn())
	}
	t.selected = max(0, min(t.selected, len(t.rows)-1))
	return nil
}

func (t *districtTable) jump() dialog.Action {
	if len(t.rows) == 0 {
		return nil
	}
	center := t.rows[t.selected].Center
	return func() tea.Cmd { return t.goTo(center) }
}

// Click sorts by a heading, or goes to a row's district.
func (t *districtTable) Click(column, row int) dialog.Action {
	at := t.top + row - firstRow
	switch {
	case row == headingsRow:
		t.sortAt(column)
	case row >= firstRow && row < firstRow+t.page && at < len(t.rows):
		t.selected = at
		return t.jump()
	}
	return nil
}

func (t *districtTable) sortAt(across int) {
	across -= len(unselected)
	for _, column := range t.shown {
		across -= t.widths[column] + tableSpacing
		if across < 0 {
			t.sortBy(column)
			return
		}
	}
}

package editor

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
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
	editor *Editor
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

func (e *Editor) showTable() tea.Cmd {
	if e.plan.Len() == 0 {
		return e.say("there are no districts yet")
	}
	t := &districtTable{editor: e, order: tableOrder{by: labelHeading}, page: 1}
	t.columns = e.tableColumns(e.figures.election)
	t.refresh()
	return e.ask(t)
}

// refresh lists the districts anew: at once if they are few, and otherwise through followTable.
func (t *districtTable) refresh() {
	e := t.editor
	t.isDue = e.plan.Placed() > sortedAtOnce
	if !t.isDue {
		e.figures.sorter.cancel()
		t.take(e.list(e.figures.election, t.order))
	}
}

func (e *Editor) followTable(hasChanged bool) tea.Cmd {
	t, isOpen := e.dialog.(*districtTable)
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
	d, election := e.document, e.figures.election
	order := t.order
	return e.figures.sorter.start(func(_ context.Context, send func(event)) {
		sorted := d.list(election, order)
		send(func() tea.Cmd {
			t.take(sorted)
			return nil
		})
	})
}

// take shows a listing. The selection stays on its district, or starts on the cursor's.
func (t *districtTable) take(l listing) {
	unit := t.editor.cursor
	if len(t.rows) > 0 {
		unit = t.rows[t.selected].Center
	}
	t.listing = l
	t.written = map[*graph.Star][]string{}
	t.isSorting = false
	t.selected = max(0, slices.Index(l.rows, t.editor.plan.District(unit)))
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
	return func() tea.Cmd { return t.editor.goTo(center) }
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

const unselected = "  "

// Lines implements dialog.Dialog.
func (t *districtTable) Lines(columns, rows int) []string {
	if rows <= rowsAround {
		rows++ // so the hints are what is cut
	}
	t.page = max(1, min(rows-rowsAround, t.editor.plan.Len()))
	t.top = max(0, t.selected-t.page+1, min(t.top, t.selected, len(t.rows)-t.page))
	inView := t.rows[t.top:min(len(t.rows), t.top+t.page)]

	cells := [][]string{t.headings()}
	for _, star := range inView {
		cells = append(cells, t.cellsOf(star))
	}
	t.fitColumns(cells, columns-len(unselected))

	lines := make([]string, t.page+rowsAround)
	lines[0] = t.title()
	lines[headingsRow] = unselected + style.Bold.Render(t.line(cells[0]))
	for i, row := range cells[1:] {
		lines[firstRow+i] = unselected + t.line(row)
		if t.top+i == t.selected {
			lines[firstRow+i] = style.Title.Render("▸ " + t.line(row))
		}
	}
	hints := style.Hint("←→", "sort") + "  " + style.Hint("space", "reverse") + "  " +
		style.Hint("enter", "go there") + "  " + style.Hint("esc", "back")
	lines[len(lines)-1] = hints

	width := min(columns, max(ansi.StringWidth(lines[headingsRow]), ansi.StringWidth(hints)))
	for i, line := range lines {
		lines[i] = style.Fit(strings.TrimRight(line, " "), width, "…")
	}
	return lines
}

func (t *districtTable) title() string {
	place := fmt.Sprintf("%d of %s", t.selected+1, draw.Grouped(fmt.Sprint(len(t.rows))))
	if t.isSorting {
		place = "sorting…"
	}
	if t.editor.figures.election != nil {
		place += " · votes for " + draw.Safe(t.editor.figures.party.name())
	}
	return style.Title.Render("Districts") + "  " + style.Faint.Render(place)
}

// headings have an arrow, or room for one, on the side away from their column's edge.
func (t *districtTable) headings() (cells []string) {
	for i, column := range t.columns {
		arrow := " "
		switch {
		case i == t.sortColumn() && t.order.falling:
			arrow = "↓"
		case i == t.sortColumn():
			arrow = "↑"
		}
		if column.isText() {
			cells = append(cells, column.heading+arrow)
		} else {
			cells = append(cells, arrow+column.heading)
		}
	}
	return cells
}

func (t *districtTable) cellsOf(star *graph.Star) []string {
	cells, isWritten := t.written[star]
	if isWritten {
		return cells
	}
	for _, column := range t.columns {
		cells = append(cells, draw.Safe(column.text(star)))
	}
	t.written[star] = cells
	return cells
}

// widestCell keeps a long name from pushing the other columns out of view.
const widestCell = 24

// fitColumns widens the columns for some cells. It shows the first, and enough after it to reach the sorted one.
func (t *districtTable) fitColumns(cells [][]string, room int) {
	if len(t.widths) != len(t.columns) {
		t.widths = make([]int, len(t.columns))
	}
	for _, row := range cells {
		for i, cell := range row {
			t.widths[i] = max(t.widths[i], min(ansi.StringWidth(cell), widestCell, room/2))
		}
	}
	t.shown = t.shown[:0]
	for i := range t.columns {
		t.shown = append(t.shown, i)
		if i <= t.sortColumn() {
			room -= t.widths[i] + tableSpacing
		}
	}
	for room < -tableSpacing && len(t.shown) > 1 && t.shown[1] < t.sortColumn() {
		room += t.widths[t.shown[1]] + tableSpacing
		t.shown = slices.Delete(t.shown, 1, 2)
	}
}

func (t *districtTable) line(cells []string) string {
	var fitted []string
	for _, i := range t.shown {
		cell := cells[i]
		if !t.columns[i].isText() {
			cell = strings.Repeat(" ", max(0, t.widths[i]-ansi.StringWidth(cell))) + cell
		}
		fitted = append(fitted, style.Fit(cell, t.widths[i], "…"))
	}
	return strings.Join(fitted, strings.Repeat(" ", tableSpacing))
}

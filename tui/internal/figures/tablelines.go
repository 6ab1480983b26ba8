package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/style"
)

const unselected = "  "

// Lines implements dialog.Dialog.
func (t *districtTable) Lines(columns, rows int) []string {
	if rows <= rowsAround {
		rows++ // so the hints are what is cut
	}
	t.page = max(1, min(rows-rowsAround, t.model.Plan.Len()))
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
	if t.model.Election != nil {
		place += " · votes for " + draw.Safe(t.model.party.name())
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

package table

import (
	"strings"

	"districts/maps/internal/read"
	"districts/maps/internal/text"
)

// mostSidewaysRows keeps a long table that fits no map from being turned into one of as many columns.
const mostSidewaysRows = 5000

// Turned returns a table with a row for each of this one's columns, as
// data.census.gov has a column for each place. It reports false for a long table.
func (t *Table) Turned() (*Table, bool) {
	if len(t.Rows) > mostSidewaysRows {
		return nil, false
	}
	sheet := read.Sheet{Headed: true, Separator: t.separator, Notes: t.Notes}
	sheet.Notes.Add("the table has a column for each unit, so it was turned on its side")
	for column, heading := range t.Names() {
		// The Census follows each place's estimate with its margin of error and its percentages.
		place, figure, _ := strings.Cut(heading, "!!")
		if strings.Contains(figure, "Margin of Error") || strings.Contains(figure, "Percent") {
			continue
		}
		row := text.Row{Line: t.Header.Line}
		row.Set(0, place, nil)
		for i, upright := range t.Rows {
			row.Set(1+i, upright.Cell(column), upright.TypedCell(column))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	turned, err := New(sheet)
	return turned, err == nil && len(turned.Rows) > 0
}

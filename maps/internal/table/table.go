// Package table finds the header, the rows and the types in a sheet, as
// spreadsheets and statistics offices write them.
package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/read"
	"districts/maps/internal/text"
)

// A Table is a sheet's rows of data, under the names of its columns.
type Table struct {
	// Header is the row that names the columns. Names may be empty or repeated.
	Header text.Row
	Rows   []text.Row
	Notes  setting.Notes

	separator rune
}

// New finds the header of a sheet, and drops the titles above it.
func New(sheet read.Sheet) (*Table, error) {
	at := 0
	if !sheet.Headed {
		at = findHeader(sheet.Rows)
	}
	if at < 0 || len(sheet.Rows) == 0 {
		return nil, errors.New("a table needs a column of ids and at least one more, " +
			"parted by commas, semicolons, tabs, bars or blanks")
	}
	t := &Table{Header: sheet.Rows[at], Notes: sheet.Notes, separator: sheet.Separator}
	headings := sheet.Rows[at : at+1]
	if !sheet.Headed {
		at, headings = stackedHeadings(sheet.Rows, at)
		t.Header = stacked(headings)
	}
	// Files joined end to end repeat their header.
	isHeader := func(row text.Row) bool {
		return slices.ContainsFunc(headings, func(h text.Row) bool { return slices.Equal(row.Cells, h.Cells) })
	}
	t.Rows = sheet.Rows[at+1:]
	if slices.ContainsFunc(t.Rows, isHeader) {
		t.Rows = slices.DeleteFunc(slices.Clone(t.Rows), isHeader)
	}
	return t, nil
}

// Headless returns a table whose data start at a given row of the sheet.
func Headless(sheet read.Sheet, first int) *Table {
	return &Table{Rows: sheet.Rows[first:], Notes: sheet.Notes, separator: sheet.Separator}
}

// WithoutHeader returns the table with its header taken for the first row of data.
func (t *Table) WithoutHeader() *Table {
	headless := *t
	headless.Header = text.Row{}
	headless.Rows = append([]text.Row{t.Header}, t.Rows...)
	return &headless
}

// Width returns the number of columns, up to the last that holds something.
func (t *Table) Width() int {
	width := filledWidth(t.Header)
	for _, row := range t.Rows {
		width = max(width, filledWidth(row))
	}
	return width
}

func filledWidth(row text.Row) int {
	width := len(row.Cells)
	for width > 0 && row.Cells[width-1] == "" {
		width--
	}
	return width
}

// Name returns what a column is called: its heading, or else its place.
func (t *Table) Name(column int) string {
	if name := t.Header.Cell(column); name != "" {
		return oneLine(name)
	}
	return fmt.Sprintf("column_%d", column+1)
}

// Names returns the name of every column.
func (t *Table) Names() []string {
	names := make([]string, t.Width())
	for column := range names {
		names[column] = t.Name(column)
	}
	return names
}

// Find returns the column of a name, as spelt or else in another case.
func (t *Table) Find(name string) (int, error) {
	names := t.Names()
	column := text.IndexName(names, name)
	if column < 0 {
		return 0, fmt.Errorf("there is no column %q; the columns are %s", name, strings.Join(names, ", "))
	}
	return column, nil
}

// Cells returns a column's cell of every row.
func (t *Table) Cells(column int) []string {
	cells := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		cells[i] = row.Cell(column)
	}
	return cells
}

// CheckWidths refuses a row of text with more cells than the header, which would shift its values.
func (t *Table) CheckWidths() error {
	if t.separator == 0 {
		return nil
	}
	for _, row := range t.Rows {
		if err := row.Fits(t.Header.Cells); err != nil {
			return err
		}
	}
	return nil
}

// HasSecondHeader reports whether the first row has words above what are numbers in the last but one.
// The last may be totals or a footnote.
func (t *Table) HasSecondHeader() bool {
	if len(t.Rows) < 3 || slices.ContainsFunc(t.Rows[0].Cells, text.IsNumber) {
		return false
	}
	return t.Rows[0].Filled() > 1 && slices.ContainsFunc(t.Rows[len(t.Rows)-2].Cells, text.IsNumber)
}

package text

import (
	"fmt"
	"strings"

	"districts/maps/internal/jsonscan"
)

// A Row is a line of a table that holds something.
type Row struct {
	Line  int
	Cells []string
	// Typed holds the cells whose type the format gives, such as a workbook's
	// numbers. It is nil for text, and nil in a cell that may hold anything.
	Typed []jsonscan.Value
}

// Cell returns the cell of a column, or nothing if the row is shorter.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Filled returns the number of cells that hold something.
func (r Row) Filled() (count int) {
	for _, cell := range r.Cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// Fits refuses a row with more cells than its header, which would shift its values.
func (r Row) Fits(header []string) error {
	if strings.Join(r.Cells[min(len(header), len(r.Cells)):], "") != "" {
		return fmt.Errorf("line %d has %d cells and the header has %d; "+
			"put a value that holds the separator in double quotes", r.Line, len(r.Cells), len(header))
	}
	return nil
}

// Record returns the row as a JSON object of text.
func (r Row) Record(header []string) (record jsonscan.Value) {
	for column, name := range header {
		if name != "" {
			record = record.With(name, jsonscan.Quote(r.Cell(column)))
		}
	}
	return record
}

// Set fills a cell, and widens the row to hold it.
func (r *Row) Set(column int, cell string, typed jsonscan.Value) {
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]string, missing)...)
		r.Typed = append(r.Typed, make([]jsonscan.Value, missing)...)
	}
	r.Cells[column] = cell
	r.Typed[column] = typed
}

// TypedCell returns a cell's value if the format gives its type, or else nil.
func (r Row) TypedCell(column int) jsonscan.Value {
	if column < len(r.Typed) {
		return r.Typed[column]
	}
	return nil
}

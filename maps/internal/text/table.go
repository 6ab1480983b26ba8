package text

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
)

// A Row is a line of a table that holds something.
type Row struct {
	Line  int
	Cells []string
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
		return fmt.Errorf("line %d has %d cells and the header has %d; put a value that holds the separator in double quotes", r.Line, len(r.Cells), len(header))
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

// Table reads rows parted by commas, semicolons, tabs or bars. Cells are
// trimmed, and empty rows dropped.
func Table(text string) ([]Row, error) {
	text = unixEndings(text)
	rows, err := split(text, separator(text))
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, fmt.Errorf("line %d: a double quote is out of place or not closed", fault.StartLine)
	}
	return rows, err
}

// separator picks the one that splits most of the first rows alike.
func separator(text string) rune {
	if len(text) > len("sep=") && strings.EqualFold(text[:len("sep=")], "sep=") {
		return rune(text[len("sep=")]) // Excel's own hint
	}
	best, most := ',', 0
	for _, candidate := range "\t;|," {
		rows, _ := split(text[:min(len(text), 1<<16)], candidate)
		widths := map[int]int{}
		for _, row := range rows {
			if widths[len(row.Cells)]++; len(row.Cells) > 1 && widths[len(row.Cells)] > most {
				best, most = candidate, widths[len(row.Cells)]
			}
		}
	}
	return best
}

func split(text string, separator rune) (rows []Row, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	// Stray quotes are taken as text, unless one left open could swallow rows.
	reader.LazyQuotes = strings.Count(text, `"`)%2 == 0
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		for i, cell := range cells {
			cells[i] = unguard(strings.TrimSpace(cell))
		}
		isFence := len(cells) == 1 && strings.HasPrefix(cells[0], "```") // pasted from Markdown
		if line, _ := reader.FieldPos(0); !isFence && slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			rows = append(rows, Row{line, cells})
		}
	}
}

var plainNumber = pattern(`^[-+]?\d+(\.\d+)?$`)

func looksLikeFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "' \t\r\n")
	return cell != "" && strings.IndexByte("=+-@", cell[0]) >= 0 && !plainNumber().MatchString(cell)
}

// Guard puts an apostrophe before a cell that a spreadsheet would run as a
// formula. [Table] takes it off again.
func Guard(cell string) string {
	if looksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	// ="007" is how some programs make a spreadsheet keep leading zeros.
	if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	return cell
}

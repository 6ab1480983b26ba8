package text

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"districts/internal/words"
)

// sniffed is how many bytes are tried with each separator: enough rows to outvote a title.
const sniffed = 1 << 16

// Blanks is the separator of a table that has no other.
const Blanks = ' '

// Table reads rows parted by commas, semicolons, tabs, bars or else blanks.
// Cells are trimmed, and empty rows dropped.
func Table(text string) ([]Row, error) { return Split(text, Separator(text)) }

// Separator picks the one that splits most of the first rows alike.
func Separator(text string) rune {
	const hint = "sep=" // Excel's own
	if len(text) > len(hint) && strings.EqualFold(text[:len(hint)], hint) {
		return rune(text[len(hint)])
	}
	start := text[:min(len(text), sniffed)]
	best, most := ',', 0
	for _, candidate := range "\t;|," {
		if alike := rowsAlike(start, candidate); alike > most {
			best, most = candidate, alike
		}
	}
	// Names hold blanks, so those part cells only where nearly no row has another separator.
	if most <= 1 && rowsAlike(start, Blanks) > 2*most {
		return Blanks
	}
	return best
}

// rowsAlike returns the largest number of rows that have one width of two or more.
func rowsAlike(text string, separator rune) (most int) {
	reader := newReader(unixEndings(text), separator)
	reader.LazyQuotes = true
	rowsOfWidth := map[int]int{}
	for {
		cells, err := reader.Read()
		if err != nil {
			return most
		}
		if len(cells) > 1 {
			rowsOfWidth[len(cells)]++
			most = max(most, rowsOfWidth[len(cells)])
		}
	}
}

func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// Split is [Table] with a known separator.
func Split(text string, separator rune) ([]Row, error) {
	text = unixEndings(text)
	reader := newReader(text, separator)
	// Quotes inside a cell, as in ="007", are text, unless one is left open.
	reader.LazyQuotes = strings.Count(text, `"`)%2 == 0
	rows := make([]Row, 0, strings.Count(text, "\n")+1)
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return rows, strayQuote(fault.StartLine)
		}
		if err != nil {
			return rows, fmt.Errorf("%q cannot part the cells of a table; save it with commas", separator)
		}
		line, _ := reader.FieldPos(0)
		if swallowsRows(cells, separator, rows) {
			return rows, strayQuote(line)
		}
		for i, cell := range cells {
			cells[i] = words.Unguard(strings.TrimSpace(cell))
		}
		isFence := len(cells) == 1 && strings.HasPrefix(cells[0], "```") // pasted from Markdown
		if row := (Row{Line: line, Cells: cells}); !isFence && row.Filled() > 0 {
			rows = append(rows, row)
		}
	}
}

func strayQuote(line int) error {
	return fmt.Errorf("line %d: a double quote is out of place or not closed; remove it, or write it twice", line)
}

// swallowsRows tells a quote that was left open from one around a cell of
// several lines: each line that it spans would be a whole row by itself.
func swallowsRows(cells []string, separator rune, earlier []Row) bool {
	hasLines := func(cell string) bool { return strings.Contains(cell, "\n") }
	if !slices.ContainsFunc(cells, hasLines) {
		return false
	}
	width := 2
	if len(earlier) > 0 {
		width = max(width, len(earlier[len(earlier)-1].Cells))
	}
	for line := range strings.Lines(strings.Join(cells, string(separator))) {
		if strings.TrimSpace(line) != "" && strings.Count(line, string(separator))+1 < width {
			return false
		}
	}
	return true
}

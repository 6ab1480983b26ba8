package read

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A sheetLayout is what excelize's stream of values leaves out. The library gives it only
// by loading the sheet whole, which takes nearly three times the time and memory.
type sheetLayout struct {
	cells  []cellLayout
	merged []mergedCell
	// texts is how many shared texts its cells need the workbook to have.
	texts uint64
}

// A cellLayout is a cell that has a value or a formula. Rows and columns count from 0.
type cellLayout struct {
	row, column, style int32
	kind               cellKind
	hasFormula         bool
}

type cellKind uint8

const (
	worded cellKind = iota
	sharedText
	numeric
	boolean
	failed // such as #N/A
)

var cellKinds = map[string]cellKind{"": numeric, "n": numeric, "s": sharedText, "b": boolean, "e": failed}

type mergedCell struct {
	name                string
	top, bottom, column int
}

// survey also finds a sheet that is cut off, which the stream takes for its end.
func (l *sheetLayout) survey(part []byte) error {
	if part == nil {
		return errors.New("a sheet is missing")
	}
	decoder := xml.NewDecoder(bytes.NewReader(part))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // no text is kept
	cell := cellLayout{row: -1}
	isFilled := false
	for depth := 0; ; {
		token, err := decoder.RawToken()
		if err == io.EOF && depth == 0 {
			return nil
		}
		if err != nil {
			return errors.New("a sheet is cut off, or is not XML")
		}
		switch element := token.(type) {
		case xml.StartElement:
			depth++
			name := element.Name.Local
			isFilled = isFilled || name == "v" || name == "f" || name == "is"
			l.enter(element, &cell)
		case xml.CharData:
			if cell.kind == sharedText && isFilled {
				place, _ := strconv.ParseInt(string(element), 10, 32)
				l.texts = max(l.texts, uint64(uint32(place))+1) // one below zero becomes too large
			}
		case xml.EndElement:
			depth--
			if element.Name.Local == "c" && isFilled {
				l.cells = append(l.cells, cell)
				isFilled = false
			}
		}
	}
}

// enter follows the place of the current cell. A row or a cell that gives none is the next.
func (l *sheetLayout) enter(element xml.StartElement, cell *cellLayout) {
	switch element.Name.Local {
	case "row":
		*cell = cellLayout{row: cell.row + 1, column: -1}
		if line, err := strconv.Atoi(attribute(element, "r")); err == nil && 0 < line && line <= excelize.TotalRows {
			cell.row = int32(line - 1)
		}
	case "c":
		style, _ := strconv.Atoi(attribute(element, "s"))
		*cell = cellLayout{max(cell.row, 0), cell.column + 1, int32(style), cellKinds[attribute(element, "t")], false}
		if column, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
			cell.column = int32(column - 1)
		}
	case "f":
		cell.hasFormula = true
	case "mergeCell":
		name := attribute(element, "ref")
		first, last, _ := strings.Cut(name, ":")
		column, top, firstErr := excelize.CellNameToCoordinates(first)
		_, bottom, lastErr := excelize.CellNameToCoordinates(last)
		if firstErr == nil && lastErr == nil {
			l.merged = append(l.merged, mergedCell{name, top - 1, bottom - 1, column - 1})
		}
	}
}

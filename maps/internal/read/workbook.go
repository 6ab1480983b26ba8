package read

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/thedatashed/xlsxreader"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// Excel's own width, and a bound on the empty cells that a few far-flung ones can make us hold.
const (
	maxWorkbookColumns = 16_384
	maxWorkbookCells   = 50_000_000
)

// negativeText finds a cell whose place in the list of texts is below zero, on which the library would panic.
var negativeText = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`t=["']s["'][^>]*>\s*<[\w:]*v[^>]*>-`)
})

// workbookSheets reads every sheet of an Excel workbook.
func workbookSheets(file File, entries []zipEntry) ([]Sheet, error) {
	// The library has no limit on unpacking and takes a broken part for its end, so check each first.
	for _, entry := range entries {
		part, err := entry.open()
		if err != nil {
			return nil, err
		}
		if negativeText().Match(part.Data) {
			return nil, damagedWorkbook(errors.New("a cell refers to a text that is not there"))
		}
	}
	book, err := xlsxreader.NewReader(file.Data)
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	var sheets []Sheet
	room := maxWorkbookCells
	for _, name := range book.Sheets {
		sheet := Sheet{Name: name}
		for cells := range book.ReadRows(name) { // to the end, so that its goroutine stops
			if err == nil {
				err = sheet.addWorkbookRow(cells, &room)
			}
		}
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", name, err)
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

func damagedWorkbook(err error) error {
	return fmt.Errorf("the workbook is damaged (%w); save it again, or as .csv", err)
}

func (s *Sheet) addWorkbookRow(cells xlsxreader.Row, room *int) error {
	if cells.Error != nil {
		return damagedWorkbook(cells.Error)
	}
	row := text.Row{Line: cells.Index}
	for _, cell := range cells.Cells {
		column := cell.ColumnIndex()
		if cell.Column == "" { // a cell may leave out its place
			column = len(row.Cells)
		}
		if column < 0 || column >= maxWorkbookColumns {
			return damagedWorkbook(fmt.Errorf("row %d has a column %s", cells.Index, cell.Column))
		}
		value, typed := workbookValue(cell)
		row.Set(column, value, typed)
	}
	*room -= len(row.Cells)
	if *room < 0 {
		return fmt.Errorf("it has more cells than the limit of %d; save it as .csv", maxWorkbookCells)
	}
	if row.Filled() > 0 {
		s.Rows = append(s.Rows, row)
	}
	return nil
}

// workbookValue gives a number as Excel shows it, to 15 digits. Text is left untyped, since it may hold a number.
func workbookValue(cell xlsxreader.Cell) (value string, typed jsonscan.Value) {
	value = strings.TrimSpace(cell.Value)
	if cell.Type == xlsxreader.TypeBoolean {
		value = strconv.FormatBool(value == "1")
		return value, jsonscan.Value(value)
	}
	plain, isNumber := text.Point.Plain(value)
	if cell.Type != xlsxreader.TypeNumerical || !isNumber {
		return value, nil
	}
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil {
		return value, nil
	}
	if strings.ContainsAny(plain, ".e") {
		shown, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
		plain = strconv.FormatFloat(shown, 'f', -1, 64)
	}
	return plain, jsonscan.Value(plain)
}

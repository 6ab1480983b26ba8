package read

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"districts/internal/parallel"
	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// maxWorkbookCells bounds the empty cells that a few far-flung ones can make us hold.
const maxWorkbookCells = 50_000_000

var errTooManyCells = fmt.Errorf("it has more cells than the limit of %d; save it as .csv", maxWorkbookCells)

// A workbook is an Excel file that is being read.
type workbook struct {
	*excelize.File
	formats *numberFormats
	// zeroIsNoResult says that the writer left its formulas for Excel to work out, and put 0 meanwhile.
	zeroIsNoResult bool
	room           int // cells
}

func damagedWorkbook(err error) error {
	return fmt.Errorf("the workbook is damaged (%w); save it again, or as .csv", err)
}

// survive turns a panic into an error, since the library trusts the numbers in a file to fit its lists.
func survive(err *error) {
	if fault := recover(); fault != nil {
		*err = damagedWorkbook(fmt.Errorf("%v", fault))
	}
}

// workbookSheets reads every sheet of an Excel workbook.
func workbookSheets(file File, entries []zipEntry) (sheets []Sheet, err error) {
	defer survive(&err)
	parts := map[string][]byte{}
	for _, entry := range entries { // within our own limit on unpacking
		part, err := entry.open()
		if err != nil {
			return nil, err
		}
		parts[strings.ToLower(entry.name)] = part.Data
	}
	inMemory := excelize.Options{UnzipSizeLimit: source.MaxBytes, UnzipXMLSizeLimit: source.MaxBytes}
	book, err := excelize.OpenReader(bytes.NewReader(file.Data), inMemory)
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	defer book.Close()
	calculation, _ := book.GetCalcProps()
	w := workbook{File: book, formats: newNumberFormats(book), room: maxWorkbookCells}
	w.zeroIsNoResult = calculation.FullCalcOnLoad != nil && *calculation.FullCalcOnLoad
	partOf := sheetParts(parts)
	for _, name := range book.GetSheetList() {
		sheet, err := w.sheet(name, parts[partOf[name]])
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", name, err)
		}
		sheets = append(sheets, sheet)
	}
	if sheets == nil {
		return nil, damagedWorkbook(errors.New("it has no sheets"))
	}
	return sheets, nil
}

// sheetParts returns the name of each sheet's part of the zip, in lower case.
func sheetParts(parts map[string][]byte) map[string]string {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var relations struct {
		List []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	// A fault here leaves a sheet with no part, which is reported.
	_ = xml.Unmarshal(parts["xl/workbook.xml"], &book)
	_ = xml.Unmarshal(parts["xl/_rels/workbook.xml.rels"], &relations)
	targets := map[string]string{}
	for _, relation := range relations.List {
		target, isAbsolute := strings.CutPrefix(strings.ToLower(relation.Target), "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		targets[relation.ID] = target
	}
	names := map[string]string{}
	for _, sheet := range book.Sheets {
		names[sheet.Name] = targets[sheet.ID]
	}
	return names
}

func (w *workbook) sheet(name string, part []byte) (Sheet, error) {
	var layout sheetLayout
	var rows []text.Row
	var layoutErr, rowsErr error
	parallel.All(func() { layoutErr = layout.survey(part) }, func() { rows, rowsErr = w.storedRows(name) })
	if err := cmp.Or(layoutErr, rowsErr); errors.Is(err, errTooManyCells) {
		return Sheet{}, err
	} else if err != nil {
		return Sheet{}, damagedWorkbook(err)
	}
	if layout.texts > 0 && layout.texts > uint64(len(w.SharedStrings.SI)) { // the stream takes it for an empty cell
		return Sheet{}, damagedWorkbook(errors.New("a cell refers to a text that is not there"))
	}
	visible, _ := w.GetSheetVisible(name)
	sheet := Sheet{Name: name, Hidden: !visible}
	var uncalculated []string
	for _, cell := range layout.cells {
		if int(cell.row) >= len(rows) || int(cell.column) >= len(rows[cell.row].Cells) {
			continue // it is empty
		}
		row := &rows[cell.row]
		stored := row.Cells[cell.column]
		if cell.hasFormula && cell.kind == numeric && (stored == "" || stored == "0" && w.zeroIsNoResult) {
			place, _ := excelize.CoordinatesToCellName(int(cell.column)+1, row.Line)
			uncalculated = append(uncalculated, place)
			stored = ""
		}
		row.Cells[cell.column], row.Typed[cell.column] = w.value(cell, stored)
	}
	if uncalculated != nil {
		sheet.Notes.Add("cells that hold a formula with no stored result have no value: %s; "+
			"open the workbook in a spreadsheet and save it, which stores the results", words.Counted(uncalculated))
	}
	if err := w.fillMerged(&sheet, rows, layout.merged); err != nil {
		return Sheet{}, err
	}
	for _, row := range rows {
		if row.Filled() > 0 {
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet, nil
}

// storedRows returns every line of a sheet, with each cell's text or its number as stored.
func (w *workbook) storedRows(name string) (rows []text.Row, err error) {
	defer survive(&err)
	stream, err := w.Rows(name)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	for stream.Next() {
		cells, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		w.room -= len(cells)
		if w.room < 0 {
			return nil, errTooManyCells
		}
		rows = append(rows, text.Row{Line: len(rows) + 1, Cells: cells, Typed: make([]jsonscan.Value, len(cells))})
	}
	return rows, stream.Error()
}

// value leaves text untyped, since it may hold a number.
func (w *workbook) value(cell cellLayout, stored string) (value string, typed jsonscan.Value) {
	stored = strings.TrimSpace(stored)
	switch {
	case stored == "":
		return "", nil
	case cell.kind == boolean:
		value = strconv.FormatBool(stored == "1" || stored == "true")
		return value, jsonscan.Value(value)
	case cell.kind == failed:
		return stored, jsonscan.Value("null")
	case cell.kind == numeric:
		return w.formats.show(stored, int(cell.style))
	}
	return stored, nil
}

// fillMerged gives each row of a merged cell its value. Columns after the first stay empty, as they would in a CSV.
func (w *workbook) fillMerged(sheet *Sheet, rows []text.Row, merged []mergedCell) error {
	var numbers []string
	for _, m := range merged {
		if m.top >= len(rows) || m.top == m.bottom || rows[m.top].Cell(m.column) == "" {
			continue
		}
		value, typed := rows[m.top].Cell(m.column), rows[m.top].TypedCell(m.column)
		if text.IsNumber(value) {
			numbers = append(numbers, m.name)
		}
		for line := m.top + 1; line <= min(m.bottom, len(rows)-1); line++ {
			w.room -= max(1, m.column+1-len(rows[line].Cells))
			if w.room < 0 {
				return errTooManyCells
			}
			if rows[line].Filled() > 0 {
				rows[line].Set(m.column, value, typed)
			}
		}
	}
	if numbers != nil {
		sheet.Notes.Add("a number in a merged cell is given to each of its rows, "+
			"so a sum would count it again: %s", words.FirstFew(numbers))
	}
	return nil
}

package read

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/sqlite"
	"districts/maps/internal/text"
)

// A Sheet is the rows of one table as its file has them, titles and all.
type Sheet struct {
	// Name tells it from the other sheets of a workbook or archive.
	Name string
	Rows []text.Row
	// Separator parts the cells, if the file is text.
	Separator rune
	// Headed says that the format makes the first row the header.
	Headed bool
	// Hidden says that its workbook does not show it.
	Hidden bool
	Notes  setting.Notes
}

// ErrNotATable says that a file should be read as a map.
var ErrNotATable = errors.New("the file is not a table")

var tableExtensions = []string{".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xlsm", ".dbf"}

// oldWorkbook starts an .xls file, and a workbook that has a password.
const oldWorkbook = "\xd0\xcf\x11\xe0"

// Sheets reads a table, a workbook, or a zip or gzip of those.
func Sheets(file File) ([]Sheet, error) {
	switch {
	case startsWith("\x1f\x8b")(file.Data):
		inner, err := gunzip(file)
		if err != nil {
			return nil, err
		}
		return Sheets(inner)
	case startsWith("PK\x03\x04")(file.Data):
		return zippedSheets(file)
	case startsWith(oldWorkbook)(file.Data):
		return nil, errors.New("this workbook is in Excel's old format, or has a password; save it as .xlsx or .csv")
	case extension(file.Name) == ".dbf":
		return dbfSheet(file)
	case startsWith(sqlite.Magic)(file.Data):
		return geoPackageSheets(file)
	case slices.ContainsFunc(binaryFormats(), func(f format) bool { return f.recognise(file.Data) }):
		return nil, ErrNotATable
	}
	return textSheet(file)
}

func textSheet(file File) ([]Sheet, error) {
	data, guessed := text.Decode(file.Data)
	start := bytes.TrimSpace(data)
	if len(start) == 0 {
		return nil, errors.New("the file is empty")
	}
	if isDistrictrPlan(start) {
		return districtrSheet(start)
	}
	if isListOfRows(start) {
		return []Sheet{listedSheet(start)}, nil
	}
	if isMap(file.Name, start) {
		return nil, ErrNotATable
	}
	content := string(data)
	sheet := Sheet{Separator: text.Separator(content)}
	if guessed {
		sheet.Notes.Add(text.GuessedNote)
	}
	var err error
	sheet.Rows, err = text.Split(content, sheet.Separator)
	return []Sheet{sheet}, err
}

func isMap(name string, start []byte) bool {
	isBinary := bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0
	if isBinary || start[0] == '{' || bytes.HasPrefix(start, []byte("<?xml")) {
		return true
	}
	return slices.Contains(Extensions(), extension(name)) &&
		!slices.Contains(tableExtensions, extension(name)) &&
		extension(name) != ".gz" // browsers unpack these, and keep the name
}

func zippedSheets(file File) ([]Sheet, error) {
	entries, err := zipEntries(file)
	if err != nil {
		return nil, err
	}
	var tables []zipEntry
	for _, entry := range entries {
		switch kind := extension(entry.name); {
		case entry.name == "xl/workbook.xml":
			return workbookSheets(file, entries)
		case entry.name == "content.xml":
			return nil, errors.New("this is an OpenDocument spreadsheet; save it as .xlsx or .csv")
		case slices.Contains(tableExtensions, kind):
			tables = append(tables, entry)
		case kind == ".gpkg" && file.Layer != "":
			inner, err := entry.open()
			if err != nil {
				return nil, err
			}
			inner.Layer = file.Layer
			return Sheets(inner)
		case slices.Contains(Extensions(), kind):
			return nil, ErrNotATable
		}
	}
	if tables == nil {
		return nil, ErrNotATable
	}
	return entrySheets(tables)
}

// entrySheets reads an archive's tables. A text that is only a read-me may fail, if another does not.
func entrySheets(entries []zipEntry) ([]Sheet, error) {
	var all []Sheet
	var skipped error
	for _, entry := range entries {
		inner, err := entry.open()
		if err != nil {
			return nil, err
		}
		sheets, err := Sheets(inner)
		if err != nil {
			skipped = fmt.Errorf("%s: %w", entry.name, err)
			if extension(entry.name) != ".txt" {
				return nil, skipped
			}
			continue
		}
		for _, sheet := range sheets {
			sheet.Name = strings.TrimSuffix(entry.name+"/"+sheet.Name, "/")
			all = append(all, sheet)
		}
	}
	if all == nil {
		return nil, skipped
	}
	return all, nil
}

func dbfSheet(file File) ([]Sheet, error) {
	codePage, err := file.sibling(".cpg")
	if err != nil {
		return nil, err
	}
	var src source.Source
	records, deleted, err := dbfRecords(&src, file.Data, string(codePage))
	if err != nil {
		return nil, err
	}
	for i, record := range records {
		if !deleted[i] {
			src.Records = append(src.Records, record)
		}
	}
	sheet := RecordSheet(src.Records)
	sheet.Notes = src.Notes
	return []Sheet{sheet}, nil
}

// RecordSheet lays the properties of a map's units out as a table.
func RecordSheet(records []jsonscan.Value) Sheet {
	rows := make([]text.Row, 1+len(records))
	header := &rows[0]
	columnOf := map[string]int{}
	for i, record := range records {
		row := &rows[1+i]
		row.Line = 1 + i
		for name, value := range record.Members() {
			column, known := columnOf[name]
			if !known {
				column = len(header.Cells)
				columnOf[name] = column
				header.Cells = append(header.Cells, name)
			}
			row.Set(column, strings.TrimSpace(value.Text()), value)
		}
	}
	return Sheet{Rows: rows, Headed: true}
}

package read

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// A shapeTable is a CSV file with a unit a row, and its shape in a column as well-known text.
type shapeTable struct {
	header []string
	rows   []text.Row
	column int // of the shapes
}

func isArea(cell string) bool {
	kind := wktKind(cell)
	return kind != 0 && !kind.isLinear()
}

// findShapeTable knows the column by what it holds, since programs give it many names.
func findShapeTable(rows []text.Row) (table shapeTable, found bool) {
	const searched = 1000 // rows: more would slow a long list of borders, fewer miss polygons that follow points
	hasArea := func(row text.Row) bool { return slices.ContainsFunc(row.Cells, isArea) }
	first := slices.IndexFunc(rows[:min(len(rows), searched)], hasArea)
	if first < 0 {
		return table, false
	}
	table.column = slices.IndexFunc(rows[first].Cells, isArea)
	table.rows = rows
	header, widest := -1, 0
	for at, row := range rows[:min(first, maxTitleRows)] {
		if wktKind(row.Cell(table.column)) == 0 && row.Filled() >= widest && row.Cell(table.column) != "" {
			header, widest = at, row.Filled()
		}
	}
	if header >= 0 {
		table.header = rows[header].Cells
		// Files joined end to end repeat their header.
		table.rows = slices.DeleteFunc(rows[header+1:], func(row text.Row) bool {
			return slices.Equal(row.Cells, table.header)
		})
	}
	return table, true
}

// looksLikeShapeTable looks for the start of a polygon near the start of a file.
func looksLikeShapeTable(data []byte) bool {
	const sample = 1 << 16 // bytes: room for the header and some cells of a wide table
	start := strings.ToUpper(string(data[:min(len(data), sample)]))
	start = strings.NewReplacer(" ", "", "Z", "", "M", "").Replace(start)
	return strings.Contains(start, "POLYGON((")
}

func (t shapeTable) read(file File) (*source.Source, error) {
	if t.header == nil {
		return nil, errors.New("the table of shapes has no header; " +
			"add a first line that names its columns, such as WKT,id")
	}
	if len(t.rows) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	src := &source.Source{}
	if last := t.rows[len(t.rows)-1]; !isArea(last.Cell(t.column)) && isTotals(last) {
		t.rows = t.rows[:len(t.rows)-1]
		src.Notef("line %d was skipped as a row of totals", last.Line)
	}
	t.noteShapeless(src)
	columns, err := t.fields(src, file)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, column := range columns {
		names = append(names, column.name)
	}
	records := newRecordMaker(file, names)
	features := make([]feature, len(t.rows))
	var decoder wktDecoder
	for i, row := range t.rows {
		if err := row.Fits(t.header); err != nil {
			return nil, err
		}
		features[i].geometry, err = decoder.decode(row.Cell(t.column))
		if errors.Is(err, errCurved) {
			err = fmt.Errorf("%w; convert the file with: %s", err, ogr2ogr(file.path(), straighten))
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		features[i].record, err = records.record(func(field int) jsonscan.Value {
			return typedValue(columns[field].cells[i], columns[field].numbers)
		})
		if err != nil {
			return nil, err
		}
	}
	if err := t.setSystem(src, file); err != nil {
		return nil, err
	}
	return src, addFeatures(src, features)
}

func isTotals(row text.Row) bool {
	label := row.Cell(slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" }))
	return slices.Contains([]string{"total", "totals", "sum", "grand total"}, strings.ToLower(label))
}

// noteShapeless points out rows that may be footnotes or further headings.
func (t shapeTable) noteShapeless(src *source.Source) {
	var lines []int
	for _, row := range t.rows {
		if row.Cell(t.column) == "" {
			lines = append(lines, row.Line)
		}
	}
	if lines != nil {
		src.Notef("rows with no shape are units with no borders: %d, such as line %d", len(lines), lines[0])
	}
}

// fieldValues are a column's cell of every row.
type fieldValues struct {
	name    string
	cells   []string
	numbers bool
}

// fields returns the values of every column but that of the shapes.
func (t shapeTable) fields(src *source.Source, file File) ([]fieldValues, error) {
	declared, err := file.sibling(".csvt") // GDAL's list of the columns' types
	if err != nil {
		return nil, err
	}
	types := strings.Split(strings.ToLower(string(declared)), ",")
	var columns []fieldValues
	for column, name := range t.header {
		if column == t.column {
			continue
		}
		cells := make([]string, len(t.rows))
		for i, row := range t.rows {
			cells[i] = row.Cell(column)
		}
		if name == "" && strings.Join(cells, "") == "" { // left by a separator at the end of each line
			continue
		}
		if slices.ContainsFunc(cells, isArea) {
			src.Notef("the shapes are those of the column %s; to use those of %s instead, delete the first",
				t.header[t.column], name)
		}
		isText := len(types) == len(t.header) && strings.Contains(types[column], "string")
		columns = append(columns, fieldValues{name: name, cells: cells, numbers: !isText && areNumbers(name, cells)})
	}
	return columns, nil
}

func (t shapeTable) setSystem(src *source.Source, file File) error {
	for _, row := range t.rows {
		if code, _ := cutSRID(row.Cell(t.column)); code > 0 {
			setSystemCode(src, code)
			return nil
		}
	}
	definition, err := file.sibling(".prj")
	setSystemWKT(src, string(definition))
	return err
}

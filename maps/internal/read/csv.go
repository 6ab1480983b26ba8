package read

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// The headers that each column goes by.
var (
	borderColumns   = [][]string{{"source", "from"}, {"target", "to"}}
	intervalColumns = [][]string{
		{"id", "name"},
		{"start", "begin", "start time", "start date"},
		{"end", "finish", "end time", "end date"},
	}
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 10

// headerBytes is how much of a file is searched for a header to tell its format. More allows longer titles.
const headerBytes = 4096

// findHeader returns the header row and where each wanted column is, or nil columns.
func findHeader(rows []text.Row, wanted [][]string) (row int, columns []int) {
	for row, header := range rows[:min(len(rows), maxTitleRows)] {
		columns = nil
		for _, names := range wanted {
			if at := findHeading(header.Cells, names); at >= 0 {
				columns = append(columns, at)
			}
		}
		if len(columns) == len(wanted) {
			return row, columns
		}
	}
	return 0, nil
}

// findHeading returns the column of the first of the names that the cells have, or -1.
func findHeading(cells, names []string) int {
	for _, name := range names {
		for at, cell := range cells {
			heading := strings.ReplaceAll(strings.TrimLeft(cell, "# "), "_", " ")
			if strings.EqualFold(heading, name) {
				return at
			}
		}
	}
	return -1
}

// firstRows returns those rows of a table that lie within headerBytes.
func firstRows(data []byte) []text.Row {
	data = data[:min(len(data), headerBytes)]
	wholeLines := data[:bytes.LastIndexAny(data, "\r\n")+1]
	rows, _ := text.Table(string(wholeLines))
	return rows
}

func looksLikeCSV(data []byte) bool {
	if looksLikeShapeTable(data) || looksLikeCountyAdjacency(data) {
		return true
	}
	rows := firstRows(data)
	_, borders := findHeader(rows, borderColumns)
	_, intervals := findHeader(rows, intervalColumns)
	return borders != nil || intervals != nil
}

func readCSV(file File) (*source.Source, error) {
	if looksLikeCountyAdjacency(file.Data) {
		return readCountyAdjacency(file)
	}
	rows, err := text.Table(string(file.Data))
	if err != nil {
		return nil, err
	}
	if shapes, ok := findShapeTable(rows); ok {
		return shapes.read(file)
	}
	read := file.readIntervals
	header, columns := findHeader(rows, intervalColumns)
	if columns == nil {
		read = readBorderRows
		header, columns = findHeader(rows, borderColumns)
	}
	if columns == nil {
		return nil, errors.New("a CSV map needs the header source,target for borders, or id,start,end for intervals, " +
			"or a column of polygons as WKT")
	}
	names := rows[header].Cells
	// Files joined end to end repeat their header.
	rows = slices.DeleteFunc(rows[header+1:], func(row text.Row) bool { return slices.Equal(row.Cells, names) })
	for _, row := range rows {
		if err := row.Fits(names); err != nil {
			return nil, err
		}
	}
	return read(names, rows, columns)
}

func readBorderRows(_ []string, rows []text.Row, columns []int) (*source.Source, error) {
	var list edgeList
	for _, row := range rows {
		a, b := row.Cell(columns[0]), row.Cell(columns[1])
		switch {
		case a != "" && b != "":
			list.border(a, b)
		case a+b != "":
			list.unit(a + b)
		}
	}
	return list.source()
}

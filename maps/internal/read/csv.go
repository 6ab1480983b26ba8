package read

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// The headers that each column goes by.
var (
	borderColumns   = [][]string{{"source", "from"}, {"target", "to"}}
	intervalColumns = [][]string{{"id", "name"}, {"start", "begin", "start time", "start date"}, {"end", "finish", "end time", "end date"}}
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 10

// findHeader returns the header row and where each wanted column is, or nil columns.
func findHeader(rows []text.Row, wanted [][]string) (row int, columns []int) {
	for row, header := range rows[:min(len(rows), maxTitleRows)] {
		columns = nil
		for _, names := range wanted {
			for _, name := range names {
				at := slices.IndexFunc(header.Cells, func(cell string) bool {
					return strings.EqualFold(strings.ReplaceAll(strings.TrimLeft(cell, "# "), "_", " "), name)
				})
				if at >= 0 {
					columns = append(columns, at)
					break
				}
			}
		}
		if len(columns) == len(wanted) {
			return row, columns
		}
	}
	return 0, nil
}

func looksLikeCSV(data []byte) bool {
	if looksLikeShapeTable(data) {
		return true
	}
	data = data[:min(len(data), 4096)]
	rows, _ := text.Table(string(data[:bytes.LastIndexAny(data, "\r\n")+1]))
	_, borders := findHeader(rows, borderColumns)
	_, intervals := findHeader(rows, intervalColumns)
	return borders != nil || intervals != nil
}

func readCSV(file File) (*source.Source, error) {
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
		switch a, b := row.Cell(columns[0]), row.Cell(columns[1]); {
		case a != "" && b != "":
			list.border(a, b)
		case a+b != "":
			list.unit(a + b)
		}
	}
	return list.source()
}

func (file File) readIntervals(names []string, rows []text.Row, columns []int) (*source.Source, error) {
	if len(rows) == 0 {
		return nil, errors.New("the file has a header and no intervals")
	} else if len(rows) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	src, lineOf := &source.Source{Len: len(rows), IDField: names[columns[0]]}, map[string]int{}
	if last := rows[len(rows)-1]; len(rows) > 1 && slices.Contains([]string{"total", "totals", "sum"}, strings.ToLower(last.Cell(columns[0]))) {
		rows, src.Len = rows[:len(rows)-1], len(rows)-1
		src.Notef("line %d was skipped as a row of totals", last.Line)
	}
	var values []string
	for _, row := range rows {
		id := row.Cell(columns[0])
		if id == "" {
			return nil, fmt.Errorf("line %d has no id", row.Line)
		} else if earlier, taken := lineOf[id]; taken {
			return nil, fmt.Errorf("lines %d and %d both have the id %q; give each interval its own", earlier, row.Line, id)
		}
		lineOf[id], src.Records, values = row.Line, append(src.Records, row.Record(names)), append(values, row.Cell(columns[1]), row.Cell(columns[2]))
	}
	moments, scale, fault := text.Moments(values, file.Decimal)
	if fault != nil {
		row := rows[fault.Index/2]
		return nil, fmt.Errorf("line %d (%s): %w", row.Line, row.Cell(columns[0]), fault)
	}
	src.Timeline = &source.Timeline{Scale: scale}
	for i, row := range rows {
		if moments[2*i] > moments[2*i+1] {
			return nil, fmt.Errorf("line %d (%s): the end %s is before the start %s; past midnight, write 26:00 or give dates", row.Line, row.Cell(columns[0]), values[2*i+1], values[2*i])
		}
		src.Timeline.Spans = append(src.Timeline.Spans, [2]float64(moments[2*i:]))
	}
	var err error
	src.Graph, err = overlaps(src.Timeline.Spans)
	return src, err
}

// overlaps joins closed intervals that meet.
func overlaps(spans [][2]float64) (*graph.Graph, error) {
	order := make([]int, len(spans))
	for unit := range order {
		order[unit] = unit
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(spans[a][0], spans[b][0]) })
	later, total := make([][]int, len(order)), 0
	for at, unit := range order {
		count := sort.Search(len(order)-at-1, func(i int) bool { return spans[order[at+1+i]][0] > spans[unit][1] })
		later[unit], total = order[at+1:at+1+count], total+count
	}
	if total > source.MaxBorders {
		return nil, fmt.Errorf("%d pairs of intervals overlap, past the limit of %d; split the file", total, source.MaxBorders)
	}
	edges := make([]graph.Edge, 0, total)
	for a, met := range later {
		for _, b := range met {
			edges = append(edges, graph.Edge{A: a, B: b})
		}
	}
	return graph.New(len(spans), edges), nil
}

package read

import (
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

// An intervalTable is the rows of a CSV file of intervals, and the columns that matter.
type intervalTable struct {
	rows           []text.Row
	id, start, end int
}

// readIntervals takes columns in the order of intervalColumns.
func (file File) readIntervals(names []string, rows []text.Row, columns []int) (*source.Source, error) {
	if len(rows) == 0 {
		return nil, errors.New("the file has a header and no intervals")
	}
	if len(rows) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	t := intervalTable{rows: rows, id: columns[0], start: columns[1], end: columns[2]}
	src := &source.Source{IDField: names[t.id]}
	if t.endsInTotals() {
		last := len(rows) - 1
		t.rows = rows[:last]
		src.Notef("line %d was skipped as a row of totals", rows[last].Line)
	}
	if err := t.checkIDs(); err != nil {
		return nil, err
	}
	timeline, err := t.timeline(file.Decimal)
	if err != nil {
		return nil, err
	}
	src.Len = len(t.rows)
	src.Timeline = timeline
	for _, row := range t.rows {
		src.Records = append(src.Records, row.Record(names))
	}
	src.Graph, err = overlaps(timeline.Spans)
	return src, err
}

func (t intervalTable) endsInTotals() bool {
	lastID := strings.ToLower(t.rows[len(t.rows)-1].Cell(t.id))
	return len(t.rows) > 1 && slices.Contains([]string{"total", "totals", "sum"}, lastID)
}

func (t intervalTable) checkIDs() error {
	lineOf := map[string]int{}
	for _, row := range t.rows {
		id := row.Cell(t.id)
		if id == "" {
			return fmt.Errorf("line %d has no id", row.Line)
		}
		if earlier, taken := lineOf[id]; taken {
			return fmt.Errorf("lines %d and %d both have the id %q; give each interval its own", earlier, row.Line, id)
		}
		lineOf[id] = row.Line
	}
	return nil
}

// timeline reads starts and ends as one column, so that both are on one scale.
func (t intervalTable) timeline(decimal text.Mark) (*source.Timeline, error) {
	var values []string
	for _, row := range t.rows {
		values = append(values, row.Cell(t.start), row.Cell(t.end))
	}
	moments, scale, fault := text.Moments(values, decimal)
	if fault != nil {
		row := t.rows[fault.Index/2]
		return nil, fmt.Errorf("line %d (%s): %w", row.Line, row.Cell(t.id), fault)
	}
	timeline := &source.Timeline{Scale: scale}
	for i, row := range t.rows {
		start, end := moments[2*i], moments[2*i+1]
		if start > end {
			return nil, fmt.Errorf("line %d (%s): the end %s is before the start %s; "+
				"past midnight, write 26:00 or give dates",
				row.Line, row.Cell(t.id), row.Cell(t.end), row.Cell(t.start))
		}
		timeline.Spans = append(timeline.Spans, [2]float64{start, end})
	}
	return timeline, nil
}

// overlaps joins closed intervals that meet. In order of their starts, the later
// intervals that one meets come straight after it. So a binary search finds them,
// and all pairs are counted before any is stored.
func overlaps(spans [][2]float64) (*graph.Graph, error) {
	order := make([]int, len(spans))
	for unit := range order {
		order[unit] = unit
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(spans[a][0], spans[b][0]) })
	meets := make([][]int, len(order))
	total := 0
	for at, unit := range order {
		later := order[at+1:]
		count := sort.Search(len(later), func(i int) bool { return spans[later[i]][0] > spans[unit][1] })
		meets[unit] = later[:count]
		total += count
	}
	if total > source.MaxBorders {
		return nil, fmt.Errorf("%d pairs of intervals overlap, past the limit of %d; split the file",
			total, source.MaxBorders)
	}
	edges := make([]graph.Edge, 0, total)
	for a, met := range meets {
		for _, b := range met {
			edges = append(edges, graph.Edge{A: a, B: b})
		}
	}
	return graph.New(len(spans), edges), nil
}

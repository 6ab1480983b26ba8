package figures

import (
	"cmp"
	"slices"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/core"
)

const labelHeading = "District"

// A tableColumn sorts by its number or, if it has none, by its text.
type tableColumn struct {
	heading string
	text    func(*graph.Star) string
	number  func(*graph.Star) float64
}

func (c tableColumn) isText() bool { return c.number == nil }

// columnNamed returns the first column if none has the heading.
func columnNamed(columns []tableColumn, heading string) int {
	return max(0, slices.IndexFunc(columns, func(c tableColumn) bool { return c.heading == heading }))
}

// tableColumns takes nil for no election.
func tableColumns(d core.Document, election *audit.Election) (columns []tableColumn) {
	addText := func(heading string, text func(*graph.Star) string) {
		columns = append(columns, tableColumn{heading: heading, text: text})
	}
	addNumber := func(heading string, write func(float64) string, number func(*graph.Star) float64) {
		text := func(star *graph.Star) string { return write(number(star)) }
		columns = append(columns, tableColumn{heading: heading, text: text, number: number})
	}

	addText(labelHeading, func(star *graph.Star) string { return d.LabelOf(star.Center) })
	addNumber("Units", wholeNumber, func(star *graph.Star) float64 { return float64(len(star.Leaves) + 1) })
	if d.HasPopulation() {
		addNumber("Population", wholeNumber, func(star *graph.Star) float64 { return measureOf(d, star, nil).population })
	}
	if d.HasPopulation() && d.Question().HasIdeal() {
		addNumber("Deviation", draw.Signed, func(star *graph.Star) float64 { return measureOf(d, star, nil).deviation })
	}
	if election != nil {
		addNumber("Share", shareOrNone, func(star *graph.Star) float64 {
			if share, ok := election.Share(star.Members()); ok {
				return share
			}
			return noShare
		})
		addNumber("Seats", wholeNumber, func(star *graph.Star) float64 { return float64(measureOf(d, star, election).seats) })
	}
	addText("Locked", func(star *graph.Star) string {
		if d.IsLocked(star.Center) {
			return "locked"
		}
		return ""
	})
	addText("Center", func(star *graph.Star) string { return d.Label(star.Center) })
	return columns
}

// noShare is that of a district with no votes. It sorts below any other.
const noShare = -1

func shareOrNone(share float64) string {
	if share == noShare {
		return "none"
	}
	return voteShare(share)
}

// A sortKey is a district's value in the sorted column, found once.
type sortKey struct {
	star   *graph.Star
	number float64
	text   string
	label  string // settles ties
}

func list(d core.Document, election *audit.Election, order tableOrder) listing {
	l := listing{columns: tableColumns(d, election)}
	column := l.columns[columnNamed(l.columns, order.by)]
	keys := make([]sortKey, 0, d.Plan.Len())
	for _, star := range d.Plan.Districts() {
		key := sortKey{star: star, label: d.LabelOf(star.Center)}
		if column.isText() {
			key.text = column.text(star)
		} else {
			key.number = column.number(star)
		}
		keys = append(keys, key)
	}
	slices.SortFunc(keys, func(a, b sortKey) int {
		rise := cmp.Or(cmp.Compare(a.number, b.number), compareTexts(a.text, b.text))
		switch {
		case rise == 0:
			return compareTexts(a.label, b.label)
		case order.falling:
			return -rise
		}
		return rise
	})
	for _, key := range keys {
		l.rows = append(l.rows, key.star)
	}
	return l
}

// compareTexts puts an empty text last.
func compareTexts(a, b string) int {
	if a == b {
		return 0
	}
	if a == "" || b == "" {
		return cmp.Compare(b, a)
	}
	return draw.CompareLabels(a, b)
}

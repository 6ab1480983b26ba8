package table

import (
	"slices"
	"strings"

	"districts/maps/internal/text"
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 30

// findHeader returns the first row that is as wide as the data, or -1.
func findHeader(rows []text.Row) int {
	width := commonWidth(rows)
	for at, row := range rows[:min(len(rows), maxTitleRows)] {
		first := row.Cell(0)
		isCaption := strings.HasSuffix(first, ":") // as in "Exported:, 1 May"
		isComment := strings.HasPrefix(first, "#") && at+1 < len(rows) && isHeadings(rows[at+1], width)
		// A column of row numbers often has no name.
		isWide := row.Filled() >= width || row.Filled() == width-1 && first == "" && width > 2
		if isWide && !isCaption && !isComment {
			return at
		}
		if row.Filled() > 1 && !isCaption && !isComment && at+1 < len(rows) && !isHeadings(rows[at+1], width) {
			return at // some columns have no name, but the data start here
		}
	}
	return slices.IndexFunc(rows, func(row text.Row) bool { return row.Filled() > 1 })
}

// commonWidth returns how many cells most of the first rows fill, and at least two.
func commonWidth(rows []text.Row) int {
	best := 2
	rowsOfWidth := map[int]int{}
	for _, row := range rows[:min(len(rows), 10*maxTitleRows)] {
		width := row.Filled()
		rowsOfWidth[width]++
		if width > 1 && rowsOfWidth[width] > rowsOfWidth[best] {
			best = width
		}
	}
	return best
}

// isHeadings reports whether a row could be a header or a further title, and not data.
func isHeadings(row text.Row, width int) bool {
	numbers := 0
	for _, cell := range row.Cells {
		if text.IsNumber(cell) && !isYear(cell) {
			numbers++
		}
	}
	return numbers == 0 || row.Filled() < width && strings.HasSuffix(row.Cell(0), ":")
}

func isYear(cell string) bool { return len(cell) == 4 && cell >= "1900" && cell < "2100" }

// stackedHeadings returns the two rows of a header that has two, and the place of the
// last. One of them is at the given place. Any other header is that row alone.
func stackedHeadings(rows []text.Row, at int) (last int, headings []text.Row) {
	for _, top := range []int{at, at - 1} {
		if top >= 0 && top+2 < len(rows) && needsRowAbove(rows[top], rows[top+1], rows[top+2]) {
			return top + 1, rows[top : top+2]
		}
	}
	return at, rows[at : at+1]
}

// needsRowAbove reports whether a row of headings leaves its columns unnamed or named alike,
// and the row above has a heading over several of them, or over a gap.
func needsRowAbove(upper, lower, data text.Row) bool {
	isNumber := func(cell string) bool { return text.IsNumber(cell) && !isYear(cell) }
	if upper.Filled() < 2 || lower.Filled() < 2 || upper.Line+1 != lower.Line || strings.HasSuffix(upper.Cell(0), ":") ||
		slices.ContainsFunc(slices.Concat(upper.Cells, lower.Cells), isNumber) {
		return false
	}
	spans, overNumbers, completes := false, false, hasRepeats(lower)
	for column := range max(len(upper.Cells), len(lower.Cells)) {
		above, below := upper.Cell(column), lower.Cell(column)
		spans = spans || column > 0 && below != "" && (above == "" || above == upper.Cell(column-1))
		overNumbers = overNumbers || !text.IsNoValue(below) && text.IsNumber(data.Cell(column))
		completes = completes || above != "" && (below == "" || below == above)
	}
	return spans && overNumbers && completes
}

func hasRepeats(row text.Row) bool {
	names := slices.DeleteFunc(slices.Sorted(slices.Values(row.Cells)), func(name string) bool { return name == "" })
	return len(slices.Compact(names)) < row.Filled()
}

// stacked makes one header of one or two rows. Where the lower repeats itself, as DEM and REP
// do under each office, every heading has the one that spans it in front: "Governor DEM".
func stacked(headings []text.Row) text.Row {
	if len(headings) == 1 {
		return headings[0]
	}
	upper, lower := headings[0], headings[1]
	header := text.Row{Line: lower.Line}
	qualifies := hasRepeats(lower)
	var spanning string
	for column := range max(len(upper.Cells), len(lower.Cells)) {
		above, name := upper.Cell(column), lower.Cell(column)
		switch {
		case name == "" || name == above:
			name, spanning = above, ""
		case above != "":
			spanning = above
		}
		if qualifies && spanning != "" {
			name = spanning + " " + name
		}
		header.Cells = append(header.Cells, name)
	}
	return header
}

// oneLine takes the line breaks out of a heading.
func oneLine(heading string) string {
	if !strings.ContainsAny(heading, "\r\n") {
		return heading
	}
	return strings.Join(strings.Fields(heading), " ")
}

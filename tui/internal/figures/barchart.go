package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A chart is its bars, a row of seats, and a row that points to the plan. Taller tells more heights apart.
const (
	rowsUnderBars = 2
	TallestChart  = 8 + rowsUnderBars
	widestBar     = 4 // with its gap
)

var eighths = []rune(" ▁▂▃▄▅▆▇█")

// A bar stands for one number of seats or, where there are too many for the width, for a run of them.
type bar struct {
	seats  int // the first of the run, or the plan's
	share  float64
	marked bool
}

func barsOf(h draw.Histogram, most int) []bar {
	run := (len(h.Shares) + most - 1) / most
	bars := make([]bar, (len(h.Shares)+run-1)/run)
	for i := range bars {
		bars[i].seats = h.First + i*run
	}
	for i, share := range h.Shares {
		b := &bars[i/run]
		b.share += share
		if h.Marked != nil && *h.Marked == h.First+i {
			b.marked = true
			b.seats = *h.Marked
		}
	}
	return bars
}

// barChart draws a histogram in text, in so many rows.
func barChart(h draw.Histogram, width, rows int) (lines []string) {
	bars := barsOf(h, width)
	pitch := min(widestBar, width/len(bars))
	thickness := max(1, pitch-1)
	tallest := 0.0
	for _, b := range bars {
		tallest = max(tallest, b.share)
	}

	const steps = 8 // in a row
	height := rows - rowsUnderBars
	for row := height - 1; row >= 0; row-- {
		var line strings.Builder
		for _, b := range bars {
			top := int(math.Ceil(b.share / tallest * float64(steps*height))) // so that a tiny share still shows
			block := strings.Repeat(string(eighths[min(max(top-steps*row, 0), steps)]), thickness)
			if b.marked {
				block = style.Title.Render(block)
			}
			line.WriteString(block + strings.Repeat(" ", pitch-thickness))
		}
		lines = append(lines, line.String())
	}

	middle := func(i int) int { return i*pitch + thickness/2 }
	return append(lines, seatLabels(bars, width, middle), pointToPlan(bars, width, middle))
}

func isMarked(b bar) bool { return b.marked }

// seatLabels numbers the plan's bar, then those at the ends, then any other with room.
func seatLabels(bars []bar, width int, middle func(int) int) string {
	line := []byte(strings.Repeat(" ", width))
	label := func(i int) {
		text := strconv.Itoa(bars[i].seats)
		from := max(0, min(middle(i)-len(text)/2, width-len(text)))
		around := line[max(0, from-1):min(width, from+len(text)+1)]
		if strings.TrimSpace(string(around)) == "" {
			copy(line[from:], text)
		}
	}
	if marked := slices.IndexFunc(bars, isMarked); marked >= 0 {
		label(marked)
	}
	label(0)
	label(len(bars) - 1)
	for i := range bars {
		label(i)
	}
	return string(line)
}

func pointToPlan(bars []bar, width int, middle func(int) int) string {
	const words = "this plan"
	marked := slices.IndexFunc(bars, isMarked)
	if marked < 0 {
		return style.Faint.Render("seats")
	}
	at := middle(marked)
	if at+len(words)+2 <= width {
		return strings.Repeat(" ", at) + style.Title.Render("▲") + " " + words
	}
	return strings.Repeat(" ", max(0, at-len(words)-1)) + words + " " + style.Title.Render("▲")
}

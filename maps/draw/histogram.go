package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
)

// A Histogram shows the share of plans that give each number of seats.
type Histogram struct {
	Title, Axis string
	// Shares is indexed by seats less First.
	Shares []float64
	First  int
	// Marked is the seats of one plan to point out, or nil.
	Marked *int
}

// Percent writes a share to three figures, and never rounds a part to none or all.
func Percent(share float64) string {
	switch text := strconv.FormatFloat(100*share, 'g', 3, 64); {
	case text == "100" && share < 1:
		return ">99.9%"
	case share > 0 && share < 1e-5:
		return "<0.001%"
	default:
		return text + "%"
	}
}

// Paint paints the histogram.
func (h Histogram) Paint(p Painter) {
	const height, top, floor, side = 480.0, 110.0, 400.0, 40.0
	first, last := h.First, h.First+len(h.Shares)-1
	if h.Marked != nil {
		first, last = min(first, *h.Marked), max(last, *h.Marked)
	}
	title := Safe(h.Title)
	width := max(760, min(4000, 2*side+64*float64(last-first+1)), letterWidth*18*float64(len(title))+2*side)
	column, tallest := (width-2*side)/float64(last-first+1), slices.Max(h.Shares)
	p.Begin(int(math.Ceil(width)), height, title)
	p.Text(Label{title, orb.Point{width / 2, 32}, 18, ink})
	for seats := first; seats <= last; seats++ {
		share, middle, colour := 0.0, side+(float64(seats-first)+0.5)*column, Colour(1)
		if at := seats - h.First; at >= 0 && at < len(h.Shares) {
			share = h.Shares[at]
		}
		roof := floor - (floor-top)*share/tallest
		if h.Marked != nil && *h.Marked == seats {
			colour = 5
			p.Text(Label{"this plan", orb.Point{middle, roof - 32}, 14, colour.RGB()})
		}
		if share > 0 {
			bar := orb.Bound{Min: orb.Point{middle - 0.42*column, min(roof, floor-2)}, Max: orb.Point{middle + 0.42*column, floor}}
			p.Path([]orb.Ring{bar.ToRing()}, Style{Fill: colour.RGB(), Title: fmt.Sprintf("%s: %s", Count(seats, "seat"), Percent(share))})
		}
		if column >= 50 {
			p.Text(Label{Percent(share), orb.Point{middle, roof - 13}, 12, ink})
		}
		if column >= 30 || seats%10 == 0 {
			p.Text(Label{strconv.Itoa(seats), orb.Point{middle, floor + 18}, 14, ink})
		}
	}
	p.Path([]orb.Ring{{{side, floor}, {width - side, floor}}}, Style{Stroke: ink, Width: 1})
	p.Text(Label{Safe(h.Axis), orb.Point{width / 2, floor + 52}, 14, ink})
}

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
	text := strconv.FormatFloat(100*share, 'g', 3, 64)
	switch {
	case text == "100" && share < 1:
		return ">99.9%"
	case share > 0 && share < 1e-5:
		return "<0.001%"
	default:
		return text + "%"
	}
}

// Signed writes a share with its sign, to a tenth of a point. One that rounds to none has no sign.
func Signed(share float64) string {
	if math.Round(1000*share) == 0 {
		return "0.0%"
	}
	return fmt.Sprintf("%+.1f%%", 100*share)
}

// The page of a histogram, in pixels from its top or side.
const (
	chartHeight = 480.0
	chartTitleY = 32.0
	chartTop    = 110.0 // of the tallest bar
	chartFloor  = 400.0
	chartSeatsY = chartFloor + 18
	chartAxisY  = chartFloor + 52
	chartMargin = 40.0

	// Columns have their full width, unless the page would then be outside these limits.
	columnWidth    = 64
	narrowestChart = 760
	widestChart    = 4000

	chartTitleSize = 18
	chartLabelSize = 14
	chartShareSize = 12
)

// A bar and its labels, in pixels.
const (
	halfBar    = 0.42 // of a column, which leaves a gap
	lowestBar  = 2    // so that a tiny share still shows
	shareRise  = 13   // of the share above the bar
	markerRise = 32   // of "this plan" above the bar

	// Narrower columns drop their shares, and then most of their seats, lest the labels collide.
	roomForShare = 50
	roomForSeats = 30
	crowdedStep  = 10 // the seats from one label to the next, when they do

	barColour    Colour = 1 // sky blue
	markedColour Colour = 5 // vermilion
)

// A column is the place of one number of seats.
type column struct {
	seats         int
	share         float64
	marked        bool
	middle, width float64
	roof          float64 // the top of the bar
}

// Paint paints the histogram.
func (h Histogram) Paint(p Painter) {
	first, last := h.First, h.First+len(h.Shares)-1
	if h.Marked != nil {
		first, last = min(first, *h.Marked), max(last, *h.Marked)
	}
	columns := float64(last - first + 1)
	title := Safe(h.Title)
	forColumns := min(widestChart, 2*chartMargin+columnWidth*columns)
	forTitle := letterWidth*chartTitleSize*float64(len(title)) + 2*chartMargin
	width := max(narrowestChart, forColumns, forTitle)

	p.Begin(int(math.Ceil(width)), chartHeight, title)
	p.Text(Label{title, orb.Point{width / 2, chartTitleY}, chartTitleSize, ink})
	pitch := (width - 2*chartMargin) / columns
	tallest := slices.Max(h.Shares)
	for seats := first; seats <= last; seats++ {
		share := h.shareOf(seats)
		column{
			seats:  seats,
			share:  share,
			marked: h.Marked != nil && *h.Marked == seats,
			middle: chartMargin + (float64(seats-first)+0.5)*pitch,
			width:  pitch,
			roof:   chartFloor - (chartFloor-chartTop)*share/tallest,
		}.paint(p)
	}
	floor := orb.Ring{{chartMargin, chartFloor}, {width - chartMargin, chartFloor}}
	p.Path([]orb.Ring{floor}, Style{Stroke: ink, Width: 1})
	p.Text(Label{Safe(h.Axis), orb.Point{width / 2, chartAxisY}, chartLabelSize, ink})
}

func (h Histogram) shareOf(seats int) float64 {
	at := seats - h.First
	if at < 0 || at >= len(h.Shares) {
		return 0
	}
	return h.Shares[at]
}

func (c column) paint(p Painter) {
	colour := barColour
	if c.marked {
		colour = markedColour
		p.Text(Label{"this plan", orb.Point{c.middle, c.roof - markerRise}, chartLabelSize, colour.RGB()})
	}
	if c.share > 0 {
		bar := orb.Bound{
			Min: orb.Point{c.middle - halfBar*c.width, min(c.roof, chartFloor-lowestBar)},
			Max: orb.Point{c.middle + halfBar*c.width, chartFloor},
		}
		title := fmt.Sprintf("%s: %s", Count(c.seats, "seat"), Percent(c.share))
		p.Path([]orb.Ring{bar.ToRing()}, Style{Fill: colour.RGB(), Title: title})
	}
	if c.width >= roomForShare {
		p.Text(Label{Percent(c.share), orb.Point{c.middle, c.roof - shareRise}, chartShareSize, ink})
	}
	if c.width >= roomForSeats || c.seats%crowdedStep == 0 {
		p.Text(Label{strconv.Itoa(c.seats), orb.Point{c.middle, chartSeatsY}, chartLabelSize, ink})
	}
}

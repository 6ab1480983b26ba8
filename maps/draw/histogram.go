package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"districts/internal/words"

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
	// Small leaves out the title and axis, and narrows the page, for a text that gives them.
	Small bool
}

// Percent writes a share to three figures, and never rounds a part to none or all.
func Percent(share float64) string { return words.Percent(share) }

// Signed writes a share with its sign, to a tenth of a point. One that rounds to none has no sign.
func Signed(share float64) string {
	if math.Round(1000*share) == 0 {
		return "0.0%"
	}
	return fmt.Sprintf("%+.1f%%", 100*share)
}

// A chartPage is in pixels, from the top or side.
type chartPage struct {
	top, floor, height float64 // the top is that of the tallest bar
	margin             float64
	// Columns have their full width, unless the page would then be outside these limits.
	narrowest, widest float64
}

var (
	largeChart = chartPage{top: 120, floor: 400, height: 480, margin: 40, narrowest: 760, widest: 4000}
	smallChart = chartPage{top: 72, floor: 240, height: 268, margin: 8, narrowest: 440, widest: 440}
)

// The parts of a histogram, in pixels.
const (
	columnWidth = 76
	halfBar     = 0.42 // of a column, which leaves a gap
	lowestBar   = 2    // so that a tiny share still shows

	chartTitleY = 30
	keysRise    = 56 // of the legend above the tallest bar
	markerRise  = 26 // of the mark above the plan's bar
	markerSize  = 6
	shareRise   = 11 // of the share above a bar
	seatsDrop   = 16 // below the floor
	axisDrop    = 52

	chartTitleSize = 18
	chartLabelSize = 14
	chartShareSize = 12

	// Narrower columns label only round numbers of seats.
	roomForSeats = 24
	crowdedStep  = 5

	barColour    Colour = 1 // sky blue
	markedColour Colour = 5 // vermilion
)

// A column is the place of one number of seats.
type column struct {
	seats         int
	share         float64
	marked        bool
	middle, width float64
	roof, floor   float64
}

// Paint paints the histogram.
func (h Histogram) Paint(p Painter) {
	title, axis := Safe(h.Title), Safe(h.Axis)
	chart, forText := smallChart, 0.0
	if !h.Small {
		chart = largeChart
		forText = max(textWidth(title, chartTitleSize), textWidth(axis, chartLabelSize)) + 2*chart.margin
	}
	first, last := h.span()
	forColumns := min(chart.widest, 2*chart.margin+columnWidth*float64(last-first+1))
	width := math.Ceil(max(chart.narrowest, forColumns, forText))

	p.Begin(int(width), int(chart.height), title)
	if !h.Small {
		p.Text(Label{title, orb.Point{width / 2, chartTitleY}, chartTitleSize, ink})
		p.Text(Label{axis, orb.Point{width / 2, chart.floor + axisDrop}, chartLabelSize, ink})
	}
	if h.Marked != nil {
		keys := []key{
			{text: "share of plans", style: Style{Fill: barColour.RGB()}},
			{text: "this plan", style: Style{Fill: markedColour.RGB()}},
		}
		paintKeys(p, keys, orb.Point{width / 2, chart.top - keysRise})
	}
	columns := h.columns(chart, width)
	letters := newLettering(orb.Bound{Max: orb.Point{width, chart.height}})
	for _, c := range columns {
		c.paintBar(p, letters)
	}
	// Where labels compete, the plan's own win, and then those of the tallest bars.
	slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(b.rank(), a.rank()) })
	for _, c := range columns {
		c.paintLabels(p, letters)
	}
	floor := orb.Ring{{chart.margin, chart.floor}, {width - chart.margin, chart.floor}}
	p.Path([]orb.Ring{floor}, Style{Stroke: ink, Width: 1})
}

// span returns the first and last seats to show.
func (h Histogram) span() (first, last int) {
	first, last = h.First, h.First+len(h.Shares)-1
	if h.Marked != nil {
		first, last = min(first, *h.Marked), max(last, *h.Marked)
	}
	return first, last
}

func (h Histogram) columns(chart chartPage, width float64) (columns []column) {
	first, last := h.span()
	pitch := (width - 2*chart.margin) / float64(last-first+1)
	tallest := slices.Max(h.Shares)
	for seats := first; seats <= last; seats++ {
		share := h.shareOf(seats)
		columns = append(columns, column{
			seats:  seats,
			share:  share,
			marked: h.Marked != nil && *h.Marked == seats,
			middle: chart.margin + (float64(seats-first)+0.5)*pitch,
			width:  pitch,
			roof:   chart.floor - max(lowestBar, (chart.floor-chart.top)*share/tallest),
			floor:  chart.floor,
		})
	}
	return columns
}

func (h Histogram) shareOf(seats int) float64 {
	at := seats - h.First
	if at < 0 || at >= len(h.Shares) {
		return 0
	}
	return h.Shares[at]
}

func (c column) rank() float64 {
	if c.marked {
		return math.Inf(1)
	}
	return c.share
}

// paintBar also claims the room of the bar and its mark, so that no label strays onto them.
func (c column) paintBar(p Painter, letters *lettering) {
	colour := barColour
	if c.marked {
		colour = markedColour
		x, y := c.middle, c.roof-markerRise
		mark := orb.Ring{{x - markerSize, y - markerSize}, {x + markerSize, y - markerSize}, {x, y + markerSize}}
		p.Path([]orb.Ring{append(mark, mark[0])}, Style{Fill: colour.RGB()})
		letters.claim(mark.Bound())
	}
	if c.share > 0 {
		bar := orb.Bound{
			Min: orb.Point{c.middle - halfBar*c.width, c.roof},
			Max: orb.Point{c.middle + halfBar*c.width, c.floor},
		}
		title := fmt.Sprintf("%s: %s", Count(c.seats, "seat"), Percent(c.share))
		p.Path([]orb.Ring{bar.ToRing()}, Style{Fill: colour.RGB(), Title: title})
		letters.claim(bar)
	}
}

func (c column) paintLabels(p Painter, letters *lettering) {
	share := Label{Percent(c.share), orb.Point{c.middle, c.roof - shareRise}, chartShareSize, ink}
	roomBetweenBars := 2 * (1 - halfBar) * c.width
	if c.marked || textWidth(share.Text, share.Size) <= roomBetweenBars {
		letters.write(p, share)
	}
	if c.marked || c.width >= roomForSeats || c.seats%crowdedStep == 0 {
		letters.write(p, Label{strconv.Itoa(c.seats), orb.Point{c.middle, c.floor + seatsDrop}, chartLabelSize, ink})
	}
}

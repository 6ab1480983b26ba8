package draw

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"
)

// A Scale turns numbers into colours, in classes that a legend can show.
type Scale struct {
	Title string
	// Breaks rise, and part the classes. A number at a break is in the class below it.
	Breaks []float64
	// Labels name the breaks.
	Labels []string
	// Colours has one for each class.
	Colours []color.RGBA
}

// The ends of the scales are far apart for colour-blind readers too, and belong to no party.
var (
	orange = rgb(0xd9780f)
	purple = rgb(0x5e3c99)
	teal   = rgb(0x005a66)
)

// palest is how near to white a scale's faintest class is. Nearer would pass for no colour.
const palest = 0.8

// Colour returns the colour of a number's class.
func (s Scale) Colour(value float64) color.RGBA {
	class, _ := slices.BinarySearch(s.Breaks, value)
	return s.Colours[class]
}

// VoteScale shades the first side's share of two: purple where it wins, and orange where it does not.
func VoteScale(side string) Scale { return DivergingScale("Share of "+side, 0.5, 0.05) }

// DivergingScale has four classes of a step's width on each side of a middle. Its numbers are shares.
func DivergingScale(title string, middle, step float64) Scale {
	const each = 4
	s := Scale{Title: title, Colours: ramp(orange, each)}
	slices.Reverse(s.Colours)
	s.Colours = append(s.Colours, ramp(purple, each)...)
	for i := 1 - each; i < each; i++ {
		at := middle + float64(i)*step
		s.Breaks = append(s.Breaks, at)
		s.Labels = append(s.Labels, short(100*at)+"%")
	}
	return s
}

// RisingScale darkens from one number to another, in classes with round ends. Shares are labelled in percent.
func RisingScale(title string, low, high float64, areShares bool) Scale {
	const most = 7
	s := Scale{Title: title}
	step := roundStep(cmp.Or(high-low, 1)/most, false)
	first := math.Floor(low/step) + 1
	for i := range most {
		at := (first + float64(i)) * step
		if at >= high-step/1e6 { // at the top, but for rounding
			break
		}
		s.Breaks = append(s.Breaks, at)
		if areShares {
			s.Labels = append(s.Labels, short(100*at)+"%")
		} else {
			s.Labels = append(s.Labels, short(at))
		}
	}
	s.Colours = ramp(teal, len(s.Breaks)+1)
	return s
}

// ramp returns so many tints of a colour, from the palest to the colour itself.
func ramp(c color.RGBA, count int) (tints []color.RGBA) {
	for i := range count {
		tints = append(tints, Tint(c, palest*(1-float64(i)/float64(max(count-1, 1)))))
	}
	return tints
}

// short writes a round number, less the errors of rounding.
func short(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

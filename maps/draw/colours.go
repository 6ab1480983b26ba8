package draw

import (
	"fmt"
	"image/color"

	"districts/solvers"
	"districts/solvers/graph"
)

// Districts are coloured greedily, one at a time, and each takes the colour that
// costs least. A colour costs something for each border with a district that has
// it, and earns a little for each of the district's units that had it before. One
// clash outweighs all that can be earned. So neighbours differ while a colour is
// free, and an edit changes few colours on the screen.

// A Colour is one of the district colours, from 0 to [ColourCount]-1.
type Colour uint8

// The first colours are Okabe and Ito's, which colour-blind readers can tell
// apart. The others, Paul Tol's, serve where neighbours have taken all of those.
const (
	mainColours = 7
	ColourCount = 11
)

var palette = [ColourCount]uint32{
	0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7,
	0x882255, 0x999933, 0x6f5bd0, 0x99ddcc,
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// RGB returns the colour itself.
func (c Colour) RGB() color.RGBA { return rgb(palette[c]) }

// Hex writes a colour as #rrggbb.
func Hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Tint moves a colour towards white by a share from 0 to 1, or towards black by a negative one.
func Tint(c color.RGBA, share float64) color.RGBA {
	channel := func(x uint8) uint8 {
		if share < 0 {
			return uint8(float64(x) * (1 + share))
		}
		return x + uint8(float64(0xff-x)*share)
	}
	return color.RGBA{channel(c.R), channel(c.G), channel(c.B), c.A}
}

// Colours gives each district of a plan a colour. The zero value has coloured none.
type Colours struct {
	of graph.Table[swatch] // by unit
}

// A swatch is a colour plus one, so that its zero value is no colour.
type swatch uint8

const noSwatch swatch = 0

func swatchOf(colour int) swatch { return swatch(colour + 1) }

// ColourPlan colours a plan so that neighbouring districts differ.
func ColourPlan(g graph.View, plan solvers.Plan) Colours {
	return Colours{}.Update(g, plan, plan.Stars())
}

// List returns the colour of each district of plan.Stars.
func (c Colours) List(plan solvers.Plan) (list []uint8) {
	for _, star := range plan.Districts() {
		list = append(list, uint8(c.Of(star.Center)))
	}
	return list
}

// ColoursFrom is the inverse of [Colours.List]. A list that does not fit is ignored.
func ColoursFrom(g graph.View, plan solvers.Plan, list []uint8) Colours {
	if len(list) != plan.Len() {
		return ColourPlan(g, plan)
	}
	draft := graph.Table[swatch]{}.Draft()
	for number, star := range plan.Districts() {
		for _, unit := range star.Members() {
			draft.Set(unit, swatchOf(int(list[number-1])%ColourCount))
		}
	}
	return Colours{draft.Done()}
}

// Of returns the colour of a placed unit's district.
func (c Colours) Of(unit int) Colour { return Colour(max(c.of.At(unit), 1) - 1) }

// Update colours the changed districts of a plan and keeps the others as they
// are. A changed district takes a colour that its units had, where it can.
func (c Colours) Update(g graph.View, plan solvers.Plan, changed []graph.Star) Colours {
	draft := c.of.Draft()
	paint := func(star graph.Star, s swatch) {
		draft.Set(star.Center, s)
		for _, leaf := range star.Leaves {
			draft.Set(leaf, s)
		}
	}
	for _, star := range changed {
		paint(star, noSwatch)
	}
	// A small plan that is coloured whole takes the main colours in order.
	inOrder := plan.Len() <= mainColours && plan.Len() == len(changed)
	for number, star := range changed {
		members := star.Members()
		clash := len(members) + 1
		var cost swatchCosts
		for _, unit := range members {
			cost[c.of.At(unit)]--
			for _, neighbour := range g.Neighbours(unit) {
				if plan.District(neighbour) != nil {
					cost[draft.At(neighbour)] += clash
				}
			}
		}
		first := scatter(star.Center)
		if inOrder {
			first = number
		}
		paint(star, cost.cheapest(first))
	}
	return Colours{draft.Done()}
}

// scatter is Knuth's multiplicative hash. Starting from a scattered colour uses them all, and avoids stripes.
func scatter(unit int) int {
	const goldenRatio = 2654435761 // of 2³²
	return int((uint32(unit) * goldenRatio) >> 16)
}

// swatchCosts says what each swatch would cost a district.
type swatchCosts [ColourCount + 1]int

// cheapest tries the main colours in a circle from the first, and then the others. The earliest wins a tie.
func (cost *swatchCosts) cheapest(first int) swatch {
	best := swatchOf(first % mainColours)
	for i := 1; i < ColourCount; i++ {
		candidate := swatchOf(i)
		if i < mainColours {
			candidate = swatchOf((first + i) % mainColours)
		}
		if cost[candidate] < cost[best] {
			best = candidate
		}
	}
	return best
}

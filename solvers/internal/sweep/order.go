package sweep

import (
	"math"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// An Order is a sequence of a problem's units, ready to sweep.
type Order struct {
	problem      *cover.Problem
	units, place []int32
	// A unit is in play from the first star that may take it until its own
	// turn, and holds one slot of the frontier meanwhile.
	slots []uint8
	width int
	// effort guesses the states that a sweep will visit.
	effort float64
}

// Width returns the most units that are ever in play.
func (o *Order) Width() int { return o.width }

// strain[w] guesses the states of a frontier of weight w. A unit in play weighs
// one, and two if it borders the swept part, since it is then much likelier to be taken.
var strain = func() (table [3 * maxWidth]float64) {
	table[0] = 1
	for w := 1; w < len(table); w++ {
		table[w] = table[w-1] * 1.3
	}
	return table
}()

func strainOf(weight int) float64 { return strain[min(weight, len(strain)-1)] }

func newOrder(p *cover.Problem, units []int32) *Order {
	o := &Order{problem: p, units: units, place: make([]int32, p.Units), slots: make([]uint8, p.Units)}
	weights, weight := make([]int8, p.Units), 0
	var vacant []uint8
	weigh := func(u int32, to int8) {
		if weights[u] >= to {
			return
		}
		if last := len(vacant) - 1; weights[u] == 0 && last >= 0 {
			o.slots[u], vacant = vacant[last], vacant[:last]
		} else if weights[u] == 0 {
			o.slots[u], o.width = uint8(o.width), o.width+1
		}
		weight, weights[u] = weight+int(to-weights[u]), to
	}
	for place, u := range units {
		weigh(u, 2)
		for _, star := range p.Holding(u) {
			members := p.Members(star)
			weigh(members[0], 2)
			for _, leaf := range members[1:] {
				if weigh(leaf, 1); members[0] == u {
					weigh(leaf, 2)
				}
			}
		}
		if o.width > maxWidth {
			o.effort = math.Inf(1)
			break
		}
		o.place[u], weight, vacant = int32(place), weight-2, append(vacant, o.slots[u])
		o.effort += strainOf(weight)
	}
	return o
}

// Arrange looks for a narrow order, for longer when the sweep looks dear.
func Arrange(meter *work.Meter, p *cover.Problem) *Order {
	given := make([]int32, p.Units)
	for u := range given {
		given[u] = int32(u)
	}
	best := newOrder(p, given)
	try := func(units []int32) {
		if meter.Spend(p.Size * p.Entries()); len(units) == p.Units {
			if o := newOrder(p, slices.Clone(units)); o.effort < best.effort {
				best = o
			}
		}
	}
	// Breadth first from each end of the map.
	walker, start := cover.NewWalker(p), int32(0)
	for round := 0; round < 3 && best.effort > float64(20*p.Units); round++ {
		units := walker.Ball(start, p.Units)
		try(units)
		start = units[len(units)-1]
	}
	if p.Units > maxBeamUnits || best.effort < float64(100*p.Units) || !meter.Spend(2*p.Size*p.Entries()) {
		return best
	}
	search := newBeamSearch(p)
	for beam := 1; beam*p.Units <= maxBeamWork && float64(8*beam*p.Units) < best.effort && meter.Running(); beam *= 4 {
		if try(search.run(meter, beam)); best.width > maxWidth && beam > 1 {
			break
		}
	}
	return best
}

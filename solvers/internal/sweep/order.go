package sweep

import (
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A sweep's states grow exponentially with the units in play, so the order
// decides whether it is quick or hopeless. Each candidate order gets a guess at
// its effort, and dearer searches for a better one run only while that guess
// is high. Any order gives the right answer.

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
	// borders is the map that the units lie on, or nil if that is not known.
	borders *graph.Graph
}

// Width returns the most units that are ever in play.
func (o *Order) Width() int { return o.width }

// The weight of a unit, and by summing of a frontier. One that borders the swept
// part is much likelier to be taken than one that a star can only just reach.
const (
	inPlayWeight = 1
	borderWeight = 2
)

// growth guesses by what factor each unit of weight multiplies the states. A
// higher one judges an order more by its widest point, and less by its length.
const growth = 1.3

// strain[w] guesses the states of a frontier of weight w.
var strain = func() (table [3 * maxWidth]float64) {
	table[0] = 1
	for w := 1; w < len(table); w++ {
		table[w] = table[w-1] * growth
	}
	return table
}()

func strainOf(weight int) float64 { return strain[min(weight, len(strain)-1)] }

// A slotter hands out the slots of an order, as units come into play and leave it.
type slotter struct {
	order   *Order
	weights []int8 // by unit; zero until it is in play
	total   int    // of the units in play
	vacant  []uint8
}

// raise gives a unit at least this weight.
func (s *slotter) raise(u int32, weight int8) {
	if s.weights[u] >= weight {
		return
	}
	if s.weights[u] == 0 {
		s.order.slots[u] = s.freeSlot()
	}
	s.total += int(weight - s.weights[u])
	s.weights[u] = weight
}

// freeSlot reuses a slot if it can, and widens the order if not.
func (s *slotter) freeSlot() uint8 {
	if len(s.vacant) == 0 {
		s.order.width++
		return uint8(s.order.width - 1)
	}
	last := len(s.vacant) - 1
	slot := s.vacant[last]
	s.vacant = s.vacant[:last]
	return slot
}

// retire takes a unit out of play after its turn.
func (s *slotter) retire(u int32) {
	s.total -= borderWeight
	s.vacant = append(s.vacant, s.order.slots[u])
}

// newOrder rehearses a sweep of these units, to find its slots, width and effort.
func newOrder(p *cover.Problem, units []int32) *Order {
	o := &Order{problem: p, units: units, place: make([]int32, p.Units), slots: make([]uint8, p.Units)}
	s := slotter{order: o, weights: make([]int8, p.Units)}
	for place, u := range units {
		s.raise(u, borderWeight)
		for _, star := range p.Holding(u) {
			members := p.Members(star)
			center := members[0]
			s.raise(center, borderWeight)
			leafWeight := int8(inPlayWeight)
			if center == u {
				leafWeight = borderWeight
			}
			for _, leaf := range members[1:] {
				s.raise(leaf, leafWeight)
			}
		}
		if o.width > maxWidth {
			o.effort = math.Inf(1)
			break
		}
		o.place[u] = int32(place)
		s.retire(u)
		o.effort += strainOf(s.total)
	}
	return o
}

// These trade time spent arranging against time spent sweeping. Efforts are in
// guessed states for each unit.
const (
	walkRounds   = 3       // breadth-first orders to try
	worthWalking = 20      // the effort that pays for such an order
	worthBeam    = 100     // the effort that pays for setting up a beam search
	worthBreadth = 8       // the effort that pays for each prefix in the beam
	beamWidening = 4       // how many times broader each beam is than the last
	maxBeamUnits = 2048    // the search's memory is quadratic in the units
	maxBeamWork  = 120_000 // the beam's breadth times the units
)

// isPlain reports whether a problem's districts are stars of one size.
func isPlain(p *cover.Problem) bool { return p.Size == p.Most && !p.Connected }

// Arrange looks for a narrow order, for longer when the sweep looks dear.
func Arrange(meter *work.Meter, p *cover.Problem) *Order {
	given := make([]int32, p.Units)
	for u := range given {
		given[u] = int32(u)
	}
	best := newOrder(p, given)
	try := func(units []int32) {
		meter.Spend(p.Size * p.Entries())
		if len(units) != p.Units {
			return
		}
		if o := newOrder(p, slices.Clone(units)); o.effort < best.effort {
			best = o
		}
	}

	// Breadth first from each end of the map: a walk starts where the last one ended.
	walker := cover.NewWalker(p)
	start := int32(0)
	for round := 0; round < walkRounds && best.effort > float64(worthWalking*p.Units); round++ {
		units := walker.Ball(start, p.Units)
		try(units)
		start = units[len(units)-1]
	}

	if p.Units > maxBeamUnits || best.effort < float64(worthBeam*p.Units) {
		return best
	}
	if !meter.Spend(2 * p.Size * p.Entries()) { // for two sets a unit
		return best
	}
	search := newBeamSearch(p)
	for beam := 1; beam*p.Units <= maxBeamWork; beam *= beamWidening {
		if best.effort <= float64(worthBreadth*beam*p.Units) || !meter.Running() {
			break
		}
		try(search.run(meter, beam))
		if best.width > maxWidth && beam > 1 {
			break // a broader beam is unlikely to make it fit
		}
	}
	return best
}

// Package regroup brings a partition to the fewest or the most districts.
//
// It prices the units by Lagrangian relaxation, which bounds the number and shows which districts are
// wasteful, and then sweeps small windows of the plan with the least wasteful only.
// Most windows have many plans with the same number and none with a better, so
// windows also gather what there is to spare: of two plans with one number they prefer
// that with the more uneven districts, until one is so empty that its neighbours can
// take it in, or so full that it can be split. A little noise keeps the spare room moving.
//
// The invariant: the plan is a partition, and its number never gets worse.
package regroup

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// An Aim is what each district costs.
type Aim int

// The aims.
const (
	Fewest Aim = 1
	Most   Aim = -1
)

// Wider windows with more choice find gains that smaller ones miss, and make fewer tries in the time.
const (
	firstSpan    = 12  // units, before they are rounded out to whole districts
	lastSpan     = 100 // past this the span starts again
	fewestOwned  = 3   // districts in a window
	spanGrowth   = 4   // a span grows by one part in so many
	patience     = 3   // passes without gain before it does
	passCover    = 2   // times that a pass covers the map
	choices      = 8   // districts around each center that a window may use
	windowSteps  = 20 * work.Millisecond
	windowMemory = 32 << 20
)

// tieNoise is the noise in a window's costs, as a share of the reward for being uneven.
// More roams further among plans of one number, and gathers less.
const tieNoise = 0.5

// Steps charged for looking at a district, putting it in a window, and sorting it.
const (
	lookSteps  = 15
	setUpSteps = 300
	sortSteps  = 150
)

// A Search holds a partition, and a bound on all others.
type Search struct {
	*cover.Problem
	borders *graph.Graph
	aim     Aim
	random  *rand.Rand
	owner   []int32
	number  int // of the plan's districts

	measure
	pricer   *pricer
	priced   float64   // the sum of the prices behind wastes
	wastes   []float64 // by district
	centered [][]int32 // each unit's districts, the least wasteful first

	span  int
	idle  int     // passes since the last gain
	local []int32 // each unit's number in the window, or None
}

// New starts from a partition of p, whose units are the vertices of g. Weights are nil unless
// they have a limit that stands in the aim's way.
func New(p *cover.Problem, g *graph.Graph, weights []float64, aim Aim, plan []int32, seed uint64) *Search {
	s := &Search{
		Problem: p,
		borders: g,
		aim:     aim,
		random:  rand.New(rand.NewPCG(seed, 1)),
		measure: measureBy(p, aim, func(int32) float64 { return 1 }),
		priced:  math.Inf(-1),
		span:    firstSpan,
		local:   slices.Repeat([]int32{cover.None}, p.Units),
	}
	s.Adopt(plan)
	if weights != nil {
		byWeight := measureBy(p, aim, func(u int32) float64 { return weights[u] })
		if byWeight.bound > s.bound {
			s.measure = byWeight
		}
	}
	return s
}

// Adopt takes another partition in place of the one in hand.
func (s *Search) Adopt(plan []int32) {
	s.owner = s.Owners(plan)
	s.number = len(plan)
}

// Partition returns the plan in hand.
func (s *Search) Partition() []int32 { return s.Plan(s.owner) }

// IsAtBound reports whether the plan is proved best.
func (s *Search) IsAtBound() bool { return int(s.aim)*s.number <= s.bound }

// Better returns costs under which a sweep finds just the partitions with a better number. It must follow Reprice.
func (s *Search) Better() sweep.Costs {
	return sweep.Costs{
		Star:    func(star int32) float64 { return s.wastes[star] },
		Ceiling: float64(int(s.aim)*s.number-1) - s.priced + sumSlack,
	}
}

// Reprice improves the prices and the bound, for as long as the meter allows.
func (s *Search) Reprice(meter *work.Meter) {
	if s.pricer == nil {
		s.pricer = newPricer(s.Problem, s.aim)
	} else if s.pricer.isDone() {
		return
	}
	for !s.pricer.isDone() && meter.Running() {
		s.pricer.cool(meter)
	}
	prices, wastes := s.pricer.settle()
	total := 0.0
	for _, price := range prices {
		total += price
	}
	if total > s.priced {
		s.priced = total
		s.wastes = wastes
		s.bound = max(s.bound, roundUp(total))
		s.rank(meter)
	}
}

// rank sorts the districts of each center by their waste.
func (s *Search) rank(meter *work.Meter) {
	s.centered = make([][]int32, s.Units)
	for star := range int32(s.Stars()) {
		center := s.Members(star)[0]
		s.centered[center] = append(s.centered[center], star)
	}
	for _, stars := range s.centered {
		slices.SortFunc(stars, func(a, b int32) int { return cmp.Compare(s.wastes[a], s.wastes[b]) })
	}
	meter.Spend(sortSteps * s.Stars())
}

// Improve sweeps windows until the plan is at the bound or the meter stops. It must follow Reprice.
func (s *Search) Improve(meter *work.Meter) {
	for !s.IsAtBound() && meter.Running() {
		before := s.number
		for left := passCover*s.Units/s.span + 1; left > 0 && !s.IsAtBound() && meter.Running(); left-- {
			meter.Within(windowSteps, func() { s.resolve(meter, int32(s.random.IntN(s.Units))) })
		}
		s.idle++
		if s.number != before {
			s.idle = 0
		}
		if s.idle == patience {
			s.idle = 0
			s.span += s.span / spanGrowth
		}
		if s.span > lastSpan {
			s.span = firstSpan
		}
	}
}

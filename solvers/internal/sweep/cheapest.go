package sweep

import (
	"math"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// The cheapest plan is a shortest path through the states. Each state keeps the
// best move into it, and the plan is read backwards from the final state.

// Costs price a plan. None is negative, and an infinite one forbids.
type Costs struct {
	Star func(star int32) float64
	// Leftover is nil to allow only partitions.
	Leftover func(unit int32) float64
	// Worst prices a plan by its dearest part, not by the sum.
	Worst bool
	// Ceiling rules out plans that cost this much or more.
	Ceiling float64
	// Districts limits the number of stars.
	Districts Quota
}

func (c *Costs) add(total, cost float64) float64 {
	if c.Worst {
		return max(total, cost)
	}
	return total + cost
}

// Total is the price of a plan's districts.
func (c *Costs) Total(plan []int32) (total float64) {
	for _, star := range plan {
		total = c.add(total, c.Star(star))
	}
	return total
}

// Leftovers prices the plans of p by the units that they leave over, up to a most.
func Leftovers(p *cover.Problem, most int) Costs {
	return Costs{
		Star: func(int32) float64 { return 0 },
		Leftover: func(unit int32) float64 {
			if p.Requires(unit) {
				return math.Inf(1)
			}
			return 1
		},
		Ceiling: float64(most + 1),
	}
}

// A choice is a move, seen from the state that it leads to.
type choice struct{ from, star int32 }

// A trail remembers the best move into every state.
type trail struct {
	steps [][]choice
	bytes int
}

// keep adds a step, and returns the bytes now held.
func (t *trail) keep(best []choice) int {
	t.steps = append(t.steps, best)
	t.bytes += choiceBytes*len(best) + sliceBytes
	return t.bytes
}

// plan reads the stars backwards from the final state.
func (t *trail) plan() (stars []int32) {
	state := int32(0)
	for _, best := range slices.Backward(t.steps) {
		if best[state].star >= 0 {
			stars = append(stars, best[state].star)
		}
		state = best[state].from
	}
	return stars
}

// cheapest is the arithmetic of a sweep with costs, whose last move into a state is its best.
type cheapest struct {
	costs Costs
	trail
}

func (c *cheapest) Costs() *Costs { return &c.costs }

func (c *cheapest) Step(moves []Move, states int) int {
	best := make([]choice, states)
	for _, move := range moves {
		best[move.To] = choice{move.From, move.Star}
	}
	return c.keep(best)
}

// Cheapest returns the plan of least cost, when the outcome is Reached.
func (o *Order) Cheapest(meter *work.Meter, costs Costs, memory int) (plan []int32, outcome Outcome) {
	c := cheapest{costs: costs}
	outcome = o.Sweep(meter, &c, costs.Districts, memory)
	if outcome != Reached {
		return nil, outcome
	}
	return c.plan(), Reached
}

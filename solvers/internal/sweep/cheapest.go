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

// cheapest remembers the best move into every state.
type cheapest struct {
	costs Costs
	steps [][]choice
	bytes int
}

// A choice is a move, seen from the state that it leads to.
type choice struct{ from, star int32 }

func (c *cheapest) Costs() *Costs { return &c.costs }

func (c *cheapest) Step(moves []Move, states int) int {
	best := make([]choice, states)
	for _, move := range moves {
		best[move.To] = choice{move.From, move.Star}
	}
	c.steps = append(c.steps, best)
	c.bytes += choiceBytes*states + sliceBytes
	return c.bytes
}

// Cheapest returns the plan of least cost, when the outcome is Reached.
func (o *Order) Cheapest(meter *work.Meter, costs Costs, memory int) (plan []int32, outcome Outcome) {
	c := cheapest{costs: costs}
	outcome = o.Sweep(meter, &c, costs.Districts, memory)
	if outcome != Reached {
		return nil, outcome
	}
	state := int32(0)
	for _, best := range slices.Backward(c.steps) {
		if best[state].star >= 0 {
			plan = append(plan, best[state].star)
		}
		state = best[state].from
	}
	return plan, Reached
}

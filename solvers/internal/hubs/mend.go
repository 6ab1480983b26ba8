package hubs

// Mending trades units to bring a draft's weights within their limits. A district
// costs the square of its excess, so that a large one gains by being shared out.
// A pull towards the mean besides lets a surplus flow through districts that fit.

import (
	"math"
	"math/rand/v2"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// pull is what a distance from the mean counts for, beside an excess. More levels the whole, and less the worst.
const pull = 0.5

// realGain is the share of its cost that a draft must get below to count as gaining. Nearer 1 is more patient.
const realGain = 0.95

// mend trades until the weights fit and the leftovers have had their chance, or so many passes in a row gain nothing.
// It levels the districts if asked, which suits a partition, and not a plan that must drop some.
func (q Question) mend(
	meter *work.Meter, stars []graph.Star, patience int, levels bool, random *rand.Rand,
) []graph.Star {
	terms := Terms{Cost: q.misfit(stars, levels), MayLeave: func(unit int) bool { return !q.requires(unit) }}
	t := NewTrader(q.Graph, q.Form, q.Rules, stars, terms, random)
	wanted := min(q.Graph.Len(), len(stars)*q.Form.Most)
	best := stars
	most := -1
	cheapest := math.Inf(1)
	for idle := 0; ; idle++ {
		if cost := t.total(); cost < cheapest*realGain {
			cheapest = cost
			idle = 0
		}
		if placed := t.placedWell(); placed > most {
			best = t.Stars()
			most = placed
			idle = 0
		}
		if most == wanted || idle == patience || !meter.Running() {
			return best
		}
		t.Pass(meter)
	}
}

func (t *Trader) total() (cost float64) {
	for _, d := range t.districts {
		cost += d.cost
	}
	return cost
}

// placedWell counts the units of the districts that keep every rule.
func (t *Trader) placedWell() (units int) {
	for _, d := range t.districts {
		if t.rules.Allows(d.members) {
			units += len(d.members)
		}
	}
	return units
}

// misfit returns the cost of a district of this draft. No rule but the weights may be broken.
func (q Question) misfit(draft []graph.Star, levels bool) func(members []int) float64 {
	r := q.Rules
	if r == nil {
		return func([]int) float64 { return 0 }
	}
	unweighed := *r
	unweighed.Weights = nil
	mean := min(max(q.totalWeight()/float64(len(draft)), r.Least), r.Most)
	return func(members []int) float64 {
		if !unweighed.Allows(members) {
			return math.Inf(1)
		}
		if r.Weights == nil {
			return 0
		}
		weight := 0.0
		for _, unit := range members {
			weight += r.Weights[unit]
		}
		cost := square(max(0, weight-r.Most, r.Least-weight))
		if levels {
			cost += square((weight - mean) * pull)
		}
		return cost
	}
}

// square rounds its product, so that no processor fuses it with a sum and trades differently.
func square(x float64) float64 { return float64(x * x) }

func (q Question) totalWeight() (total float64) {
	for unit := range q.Graph.Len() {
		total += q.Rules.Weight(unit)
	}
	return total
}

// Package obstacle proves that a graph has no partition without listing a
// district, so it serves districts of any size. It counts units and weight in
// each component and behind each cut vertex, and follows the pairs that are
// kept together, in O(m + n log n).
//
// Every count is of units that any set of disjoint allowed districts leaves
// over. Counts within one component may be of the same units, so the largest
// is taken; those of different components add up.
package obstacle

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// A Kind of obstacle. The plainer comes first.
type Kind int

// The kinds. Package solvers says what each means, under the same name.
const (
	Contradiction Kind = iota
	Island
	NoDistrict
	Indivisible
	WrongWeight
	WrongNumber
	Pockets
)

// An Obstacle is a proof that there is no partition.
type Obstacle struct {
	Kind  Kind
	Units []int
	// Numbers is set for WrongNumber and WrongWeight.
	Numbers Span
	// Hub is the cut vertex, for Pockets.
	Hub int
	// These are the constraints that clash, for a Contradiction.
	Together, Apart []graph.Edge
	Centers         []int
}

// A Span is the numbers of districts from Fewest to Most. It is empty if they run backwards.
type Span struct{ Fewest, Most int }

func (s Span) isEmpty() bool       { return s.Fewest > s.Most }
func (s Span) has(number int) bool { return s.Fewest <= number && number <= s.Most }

// A prover holds a question, and the plainest obstacle so far.
type prover struct {
	g      graph.View
	form   rules.Form
	rules  *rules.Rules
	scale  scale
	forest *forest
	best   *Obstacle
}

// Find returns the plainest obstacle that it sees, or nil, and a number of units
// that every plan leaves over. No weight may be below 0.
func Find(g graph.View, form rules.Form, r *rules.Rules) (found *Obstacle, leastLeftover int) {
	p := &prover{g: g, form: form, rules: r, scale: newScale(g, r), forest: newForest(g, r)}
	var numbers Span
	var placeable []int // by component
	for _, c := range p.forest.components {
		own, lost := p.share(c)
		numbers.Fewest += own.Fewest
		numbers.Most += own.Most
		lost = max(lost, p.unplaceable(c), p.pockets(c))
		leastLeftover += lost
		placeable = append(placeable, len(c.units)-lost)
	}
	if form.Districts > 0 {
		leastLeftover = max(leastLeftover, p.number(numbers, placeable))
	}
	if clash := p.contradiction(); clash != nil {
		p.best = clash
		leastLeftover = max(leastLeftover, 1)
	}
	if p.best != nil {
		p.best.Units = slices.Sorted(slices.Values(p.best.Units))
	}
	return p.best, leastLeftover
}

// offer keeps an obstacle if it is of a plainer kind than the best, or names fewer units.
func (p *prover) offer(o Obstacle) {
	if p.best == nil || o.Kind < p.best.Kind || o.Kind == p.best.Kind && len(o.Units) < len(p.best.Units) {
		p.best = &o
	}
}

// unplaceable counts the units of a component that are too heavy, or that no star is large enough for.
func (p *prover) unplaceable(c component) (count int) {
	canBeCenter := func(unit int) bool { return len(p.g.Neighbours(unit))+1 >= p.form.Least }
	for i, unit := range c.units {
		hasShape := p.form.Connected || canBeCenter(unit) || slices.ContainsFunc(p.g.Neighbours(unit), canBeCenter)
		if !hasShape || p.rules.IsOverweight(p.rules.Weight(unit)) {
			p.offer(Obstacle{Kind: NoDistrict, Units: c.units[i : i+1]})
			count++
		}
	}
	return count
}

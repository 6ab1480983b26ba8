package hubs

// A builder makes a unit's stars one at a time, by adding leaves to a center. A
// leaf brings its partners with it, and a star is given up as soon as no choice
// of the remaining neighbours could give it a size and a weight that are allowed.

import (
	"cmp"
	"math"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// Steps charged for a unit that is tried in a star, and for a neighbour that is put in order.
const (
	joinSteps = 40
	rankSteps = 60
)

// roundOff is the share of the weights by which their sum may differ with the order of adding.
const roundOff = 1e-9

// free is the owner of a unit that is neither in a district nor given up.
const free = -2

type builder struct {
	Question
	meter *work.Meter
	owner []int // each unit's center, or free, or nobody
}

// A sketch is a star being built.
type sketch struct {
	members []int // center first
	weight  float64
	choices []int     // the center's free neighbours, the lightest first
	sums    []float64 // of the weights of so many choices
	slack   float64   // for rounding
}

// eachStar calls visit on every allowed star of free units that holds this one, while its
// members are marked as taken. Like visit, it reports whether the search should go on.
func (b *builder) eachStar(unit int, visit func(members []int) bool) bool {
	if !b.eachAround(unit, unit, visit) {
		return false
	}
	if b.Rules.Pinned(unit) {
		return true
	}
	for _, center := range b.Graph.Neighbours(unit) {
		if b.owner[center] == free && !b.eachAround(center, unit, visit) {
			return false
		}
	}
	return true
}

func (b *builder) eachAround(center, unit int, visit func([]int) bool) bool {
	s := &sketch{}
	defer b.cutBack(s, 0)
	if b.Graph.Degree(center)+1 < b.Form.Least || !b.join(s, center, center) || !b.join(s, center, unit) {
		return b.meter.Spend(joinSteps)
	}
	b.rankChoices(s)
	return b.extend(s, 0, visit)
}

// join adds a unit and its partners, and reports whether they may all be in the star.
func (b *builder) join(s *sketch, center, unit int) bool {
	if unit == rules.Elsewhere || b.owner[unit] != free {
		return unit != rules.Elsewhere && b.owner[unit] == center
	}
	if len(s.members) == b.Form.Most || unit != center && !b.canBeLeaf(unit, center) {
		return false
	}
	b.owner[unit] = center
	s.members = append(s.members, unit)
	s.weight += b.Rules.Weight(unit)
	together, apart := b.Rules.Partners(unit)
	isInside := func(rival int) bool { return rival != rules.Elsewhere && b.owner[rival] == center }
	if slices.ContainsFunc(apart, isInside) {
		return false
	}
	for _, partner := range together {
		if !b.join(s, center, partner) {
			return false
		}
	}
	return true
}

func (b *builder) canBeLeaf(unit, center int) bool {
	return !b.Rules.Pinned(unit) && graph.Adjacent(b.Graph, center, unit)
}

// cutBack frees all but the first members.
func (b *builder) cutBack(s *sketch, size int) {
	for _, unit := range s.members[size:] {
		b.owner[unit] = free
		s.weight -= b.Rules.Weight(unit)
	}
	s.members = s.members[:size]
}

// rankChoices puts the lightest neighbours first, and among equals those that have fewest other places to go.
func (b *builder) rankChoices(s *sketch) {
	near := b.Graph.Neighbours(s.members[0])
	b.meter.Spend(rankSteps * len(near))
	for _, v := range near {
		if b.owner[v] == free && !b.Rules.Pinned(v) {
			s.choices = append(s.choices, v)
		}
	}
	slices.SortFunc(s.choices, func(v, w int) int {
		return cmp.Or(cmp.Compare(b.Rules.Weight(v), b.Rules.Weight(w)), b.Graph.Degree(v)-b.Graph.Degree(w), v-w)
	})
	s.sums = make([]float64, len(s.choices)+1)
	scale := math.Abs(s.weight)
	for i, v := range s.choices {
		s.sums[i+1] = s.sums[i] + b.Rules.Weight(v)
		scale += math.Abs(b.Rules.Weight(v))
	}
	s.slack = roundOff * scale
}

// extend visits each star that adds only choices from this one on, the larger first.
func (b *builder) extend(s *sketch, from int, visit func([]int) bool) bool {
	size := len(s.members)
	weight := s.weight
	for at := from; size < b.Form.Most && b.canGrow(s, at); at++ {
		goOn := b.meter.Spend(joinSteps)
		if goOn && b.owner[s.choices[at]] == free && b.join(s, s.members[0], s.choices[at]) {
			goOn = b.extend(s, at+1, visit)
		}
		b.cutBack(s, size)
		s.weight = weight // with no error of rounding
		if !goOn {
			return false
		}
	}
	if size >= b.Form.Least && b.Rules.Allows(s.members) {
		return visit(s.members)
	}
	return true
}

// canGrow reports whether adding some choices from this one on might give an allowed size and weight.
// Weights are below 0 only where all stars have one size, so that needed and room are then the same.
func (b *builder) canGrow(s *sketch, from int) bool {
	end := len(s.choices)
	needed := max(1, b.Form.Least-len(s.members))
	if from+needed > end {
		return false
	}
	if b.Rules == nil || b.Rules.Weights == nil {
		return true
	}
	room := min(b.Form.Most-len(s.members), end-from)
	lightest := s.weight + s.sums[from+needed] - s.sums[from]
	heaviest := s.weight + s.sums[end] - s.sums[end-room]
	return lightest-s.slack <= b.Rules.Most && heaviest+s.slack >= b.Rules.Least
}

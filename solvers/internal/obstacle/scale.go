package obstacle

import (
	"math"
	"slices"
	"sort"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// A scale compares weights with a district's limits. A sum depends a little on
// its order, so the scale objects only to what no rounding could excuse.
type scale struct {
	rules       *rules.Rules
	least, most float64
	slack       float64
}

// roundingPerUnit is eight times the relative error of one addition: enough for
// the districts' sums, ours, and the difference of two of ours.
const roundingPerUnit = 0x1p-50

func newScale(g graph.View, r *rules.Rules) scale {
	if r == nil || r.Weights == nil {
		return scale{most: math.Inf(1)}
	}
	total := 0.0
	for unit := range graph.Vertices(g) {
		total += r.Weight(unit)
	}
	return scale{rules: r, least: r.Least, most: r.Most, slack: total * float64(g.Len()) * roundingPerUnit}
}

func (s scale) weigh(units []int) (weight float64) {
	for _, unit := range units {
		weight += s.rules.Weight(unit)
	}
	return weight
}

// isTooHeavy reports whether so many districts cannot hold this weight.
func (s scale) isTooHeavy(weight float64, districts int) bool {
	return weight-s.slack > float64(districts)*s.most
}

// isTooLight reports whether this weight cannot fill so many districts.
func (s scale) isTooLight(weight float64, districts int) bool {
	return weight+s.slack < float64(districts)*s.least
}

// numbers returns those numbers of districts, up to a limit, that can share a weight.
func (s scale) numbers(weight float64, limit int) Span {
	return Span{
		Fewest: 1 + sort.Search(limit, func(i int) bool { return !s.isTooHeavy(weight, i+1) }),
		Most:   sort.Search(limit, func(i int) bool { return s.isTooLight(weight, i+1) }),
	}
}

// excess returns how few of these units must go before so many districts can hold the weight of the rest.
func (s scale) excess(units []int, districts int) int {
	if !s.isTooHeavy(s.weigh(units), districts) {
		return 0
	}
	weights := make([]float64, len(units))
	for i, unit := range units {
		weights[i] = s.rules.Weight(unit)
	}
	slices.Sort(weights)
	kept := 0.0
	for i, weight := range weights {
		kept += weight
		if s.isTooHeavy(kept, districts) {
			return len(units) - i
		}
	}
	return 1
}

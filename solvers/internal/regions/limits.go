package regions

import (
	"math"

	"districts/solvers/internal/rules"
)

// An amount is how much of the map something holds.
type amount struct {
	size   int
	weight float64
}

func (a amount) plus(b amount) amount { return amount{a.size + b.size, a.weight + b.weight} }

// roundOff is the share of the total weight by which sums of fractions, taken in different orders, may differ.
const roundOff = 1e-12

// limits say what a district may hold, and how many there are.
type limits struct {
	least, most amount
	// enough is where a region's measure stops growing. Where no upper limit can
	// bind, that is the lower one, which merges many states.
	enough     amount
	districts  int // 0 for any number
	hasWeights bool
	// doubt is how near to a limit a weight may be on the wrong side by rounding. It is 0 for whole weights.
	doubt float64
}

func newLimits(units int, form rules.Form, r *rules.Rules) limits {
	l := limits{
		least:     amount{size: form.Least},
		most:      amount{form.Most, math.Inf(1)},
		enough:    amount{math.MaxInt, math.Inf(1)},
		districts: form.Districts,
	}
	if fewest, most := form.Numbers(units); fewest == most && l.districts == 0 {
		l.districts = most
	}
	others := max(0, l.districts-1)
	if form.Most >= units-others*form.Least {
		l.enough.size = form.Least
		l.most.size = math.MaxInt32
	}
	if r != nil && r.Weights != nil {
		l.weigh(r)
	}
	return l
}

func (l *limits) weigh(r *rules.Rules) {
	const exactSums = 1 << 53
	total := 0.0
	isWhole := true
	for _, weight := range r.Weights {
		total += weight
		isWhole = isWhole && weight == math.Trunc(weight)
	}
	if !isWhole || total > exactSums {
		l.doubt = roundOff * total
	}
	l.hasWeights = true
	l.least.weight = r.Least
	l.most.weight = r.Most
	if r.Most >= total+l.doubt {
		l.enough.weight = max(0, math.Ceil(r.Least+2*l.doubt))
		l.most.weight = math.Inf(1)
	}
}

// canJoin reports whether the limits and the marks let two regions be in one district.
func (l *limits) canJoin(a, b *region) bool {
	return a.size+b.size <= l.most.size && a.weight+b.weight <= l.most.weight+l.doubt && a.barred&b.barred == 0
}

// A fate is what becomes of a state.
type fate int

const (
	alive   fate = iota
	dead         // no partition can follow
	unknown      // the sweep cannot go on
)

// mustGrow reports whether a region lacks something that a district needs.
func (l *limits) mustGrow(r *region) bool {
	return r.size < l.least.size || r.weight < l.least.weight-l.doubt || r.owed != 0
}

// judge says whether a region may be a finished district. It leaves a weight
// that is within rounding of a limit to a method that adds as the plan's checker does.
func (l *limits) judge(r *region) fate {
	switch {
	case l.mustGrow(r) || r.weight > l.most.weight+l.doubt:
		return dead
	case l.least.weight > 0 && r.weight < l.least.weight+l.doubt || r.weight > l.most.weight-l.doubt:
		return unknown
	}
	return alive
}

// canShare reports whether so many districts could hold just this much. A measure that stops growing proves nothing.
func (l *limits) canShare(rest amount, districts int) bool {
	if districts == 0 {
		return rest.size == 0
	}
	if l.enough.size == math.MaxInt && (rest.size < districts*l.least.size || rest.size > districts*l.most.size) {
		return false
	}
	if !math.IsInf(l.enough.weight, 1) {
		return true
	}
	// The products are rounded, so they get a margin even when the weights are whole.
	each := rest.weight / float64(districts)
	margin := l.doubt + roundOff*each
	return l.least.weight <= each+margin && each-margin <= l.most.weight
}

package hubs

// Placing the required units is the exhaustive search on them alone. One hopeless
// unit late in the order would have it try every star of those before, so it
// starts again now and then, with the unit that it was last stuck at in front.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// Longer tries finish a proof with fewer restarts, and stay longer with a bad order.
const (
	firstTry  = work.Millisecond // the steps before the first restart
	tryGrowth = 8                // each later try is longer by one part in so many
)

type placer struct {
	*exhauster
	found   []graph.Star
	deepest int // the last place in the order that this try has reached
}

// Place returns a plan that holds every required unit, or else a clash: some of them that no
// plan holds, shrunk with so many steps for each. Both are nil if the meter stops first.
func Place(meter *work.Meter, q Question, stepsEach int) (plan []graph.Star, clash []int) {
	p := &placer{exhauster: newExhauster(meter, q)}
	clash = p.clashAmong(q.Required)
	if clash == nil {
		return p.found, nil
	}
	for _, unit := range slices.Clone(clash) {
		others := slices.DeleteFunc(slices.Clone(clash), func(other int) bool { return other == unit })
		if len(others) == len(clash) {
			continue
		}
		meter.Within(stepsEach, func() {
			if fewer := p.clashAmong(others); fewer != nil {
				clash = fewer
			}
		})
	}
	slices.Sort(clash)
	return nil, clash
}

// clashAmong returns some of these units that no plan holds, or nil if it finds a plan or the meter stops.
func (p *placer) clashAmong(units []int) []int {
	if pins := p.crowdedPins(units); pins != nil {
		return pins
	}
	order := slices.Clone(units)
	p.found = nil
	for steps := firstTry; p.found == nil && p.meter.Running(); steps += steps / tryGrowth {
		p.deepest = 0
		var exhausted bool
		p.meter.Within(steps, func() { exhausted = p.place(order, 0) })
		if exhausted {
			return order[:p.deepest+1]
		}
		if p.found == nil {
			stuck := order[p.deepest]
			order = slices.Insert(slices.Delete(order, p.deepest, p.deepest+1), 0, stuck)
		}
	}
	return nil
}

// place looks for stars that hold the units from this one on, and reports whether it proved that there are none.
func (p *placer) place(order []int, at int) (exhausted bool) {
	for at < len(order) && !p.isFree(order[at]) {
		at++
	}
	if at == len(order) {
		p.found = p.stars()
		return false
	}
	p.deepest = max(p.deepest, at)
	return p.withEachStar(order[at], func() bool { return p.place(order, at+1) })
}

// crowdedPins returns pinned units that are too many, or have too few neighbours between them, or nil.
// A flow sees at once what the search would find only by trying every star.
func (p *placer) crowdedPins(units []int) (pins []int) {
	leaves := p.Form.Least - 1
	p.meter.Spend(boundSteps * p.Graph.Len())
	f := newFlow(p.meter, p.Graph)
	canBeLeaf := func(unit int) bool { return !p.Rules.Pinned(unit) }
	for _, unit := range units {
		if canBeLeaf(unit) {
			continue
		}
		pins = append(pins, unit)
		f.search++
		got := f.grow(unit, leaves, canBeLeaf)
		if got < leaves || p.Form.Districts > 0 && len(pins) > p.Form.Districts {
			return pins
		}
	}
	return nil
}

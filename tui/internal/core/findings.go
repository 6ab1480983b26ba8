package core

import (
	"districts/solvers"
	"districts/solvers/graph"
)

// Findings are what a search has learnt of a document.
type Findings struct {
	Result   *solvers.Result
	Refusal  string // why the picked solver does not fit
	Leftover []int
	Blamed   graph.Table[bool] // the units of the reason for no partition
	Classes  []string
	Plans    string // how many there are
	Ended    bool   // the search ran its course
	// isDraft says that the search for a plan from nothing is still on, so its numbers are not yet settled.
	isDraft bool
}

// Reason returns why there is no partition, or nil if that is not known.
func (f Findings) Reason() *solvers.Reason {
	if f.Result == nil {
		return nil
	}
	return f.Result.Reason
}

// IsImpossible reports whether it is proved that there is no partition.
func (f Findings) IsImpossible() bool {
	return f.Result != nil && f.Result.Verdict == solvers.Impossible
}

// IsProvedBest reports whether no plan is better than the one shown, which is no partition.
func (d Document) IsProvedBest() bool {
	leftover := d.LeftoverCount()
	return d.HasOneSize() && leftover < d.LeastSize() || d.IsImpossible() && d.Result.LeastLeftover == leftover
}

// learn notes what a search has found, apart from its plan.
func (d *Document) learn(result solvers.Result) {
	result.Plan = solvers.Plan{} // the document's own is the one shown
	result.Reason = withoutRepeats(result.Reason)
	d.Result = &result
	d.isDraft = d.isDraft && !d.Ended
	d.Leftover = d.Plan.Leftover(d.Graph())
	d.Blamed = graph.Table[bool]{}
	if result.Reason != nil && d.worthShowing(result.Reason) {
		d.Blamed = TableOf(result.Reason.Units)
	}
}

// TableOf marks some units.
func TableOf(units []int) graph.Table[bool] {
	table := graph.Table[bool]{}.Draft()
	for _, unit := range units {
		table.Set(unit, true)
	}
	return table.Done()
}

// maxBlamed is the most units that lighting up helps with: more hide the plan and point nowhere.
const maxBlamed = 500

// worthShowing reports whether a reason's units single out a part of the map.
func (d Document) worthShowing(reason *solvers.Reason) bool {
	blamed, all := len(reason.Units), d.Graph().Live()
	return blamed <= maxBlamed && (2*blamed <= all || reason.Minimal && blamed < all)
}

// withoutRepeats returns a reason that names each constraint once, though a lock and the user may both hold it.
func withoutRepeats(reason *solvers.Reason) *solvers.Reason {
	if reason == nil {
		return nil
	}
	plain := *reason
	c := &plain.Constraints
	lowFirst := func(pair graph.Edge) graph.Edge { return graph.Edge{A: min(pair.A, pair.B), B: max(pair.A, pair.B)} }
	c.Centers = onceEach(c.Centers, func(unit int) int { return unit })
	c.Together = onceEach(c.Together, lowFirst)
	c.Apart = onceEach(c.Apart, lowFirst)
	return &plain
}

// onceEach keeps the first of the items that have the same key.
func onceEach[T comparable](list []T, key func(T) T) (kept []T) {
	seen := map[T]bool{}
	for _, item := range list {
		if !seen[key(item)] {
			kept = append(kept, item)
		}
		seen[key(item)] = true
	}
	return kept
}

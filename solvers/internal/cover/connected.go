package cover

// Connected sets are listed by Redelmeier's method. Each is grown from its
// lowest unit. A unit beside the set is either taken now or never in this
// branch, so that no set is reached twice.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// growSteps is charged for each set that is reached, listed or not.
const growSteps = 40

// A grower lists the connected sets of a graph.
type grower struct {
	*setList
	meter   *work.Meter
	g       *graph.Graph
	form    rules.Form
	set     []int
	reached []bool // in the set, or beside it
	beside  []int  // a stack of the units that have been reached, but for the lowest
	// budget is the sets still to be reached before the listing gives up. Those that are too small count too.
	budget int
}

func listConnected(meter *work.Meter, g *graph.Graph, form rules.Form, list *setList) bool {
	w := &grower{setList: list, meter: meter, g: g, form: form, reached: make([]bool, g.Len()), budget: list.room}
	for lowest := range g.Len() {
		w.reached[lowest] = true // and stays so, for the sets of higher units
		if !w.grow(lowest, 0, 0) {
			return false
		}
	}
	return true
}

// grow adds a unit to a set of the given weight, and lists all that can be grown from it by the units in beside[next:].
func (w *grower) grow(unit, next int, weight float64) bool {
	w.budget--
	if w.budget < 0 || !w.meter.Spend(growSteps) {
		return false
	}
	weight += w.rules.Weight(unit)
	if w.rules.IsOverweight(weight) {
		return true
	}
	w.set = append(w.set, unit)
	ok := len(w.set) < w.form.Least || w.addCentered()
	if ok && len(w.set) < w.form.Most {
		ok = w.branch(unit, next, weight)
	}
	w.set = w.set[:len(w.set)-1]
	return ok
}

func (w *grower) branch(added, next int, weight float64) bool {
	before := len(w.beside)
	for _, neighbour := range w.g.Neighbours(added) {
		if !w.reached[neighbour] {
			w.reached[neighbour] = true
			w.beside = append(w.beside, neighbour)
		}
	}
	for at := next; at < len(w.beside); at++ {
		if !w.grow(w.beside[at], at+1, weight) {
			return false
		}
	}
	for _, unit := range w.beside[before:] {
		w.reached[unit] = false
	}
	w.beside = w.beside[:before]
	return true
}

// addCentered lists the set with a pinned unit first, if it has one, and else its lowest.
func (w *grower) addCentered() bool {
	center := 0
	if w.rules != nil {
		center = max(0, slices.IndexFunc(w.set, w.rules.Pinned))
	}
	w.set[0], w.set[center] = w.set[center], w.set[0]
	ok := !w.rules.Allows(w.set) || w.add(w.set)
	w.set[0], w.set[center] = w.set[center], w.set[0]
	return ok
}

package editor

// Finding the locks costs a pass over all that they hold, which may be most of the map. Every frame
// asks, so a workspace answers in place of its document, from what it found after the last edit.

import (
	"slices"

	"districts/internal/lock"
	"districts/maps"
	"districts/solvers/graph"
)

// A holding is a document's locks, and its map without them.
type holding struct {
	of    moment
	free  *maps.Map
	locks []*graph.Star
}

// A moment tells apart documents whose locks may differ. A lock counts only once its district is placed.
type moment struct {
	rules            *maps.Map
	revision, placed int
}

func (d document) moment() moment {
	return moment{rules: d.Map, revision: d.revision, placed: d.plan.Placed()}
}

// held returns the undrawn map and the locks. Do not change the list.
func (w *workspace) held() (free *maps.Map, locks []*graph.Star) {
	if w.holding.of != w.moment() {
		locks := w.locks()
		w.holding = holding{of: w.moment(), free: lock.Release(w.Map, locks...), locks: locks}
	}
	return w.holding.free, w.holding.locks
}

func (w *workspace) undrawn() *maps.Map {
	free, _ := w.held()
	return free
}

func (w *workspace) isLocked(unit int) bool {
	star := w.plan.District(unit)
	if star == nil || w.Question().Most() == 1 {
		return w.document.isLocked(unit)
	}
	_, locks := w.held()
	return slices.ContainsFunc(locks, func(locked *graph.Star) bool { return locked.Center == star.Center })
}

package local

// Gathering tilts the map: a unit's height is its distance from one free unit,
// and the weighting search favours the moves that take free units downhill.
// Heights only steer the choice among moves, so every plan stays valid.

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// The weight that a step downhill is worth. A steeper slope moves free units sooner, and breaks more on the way.
const (
	gentleSlope = notch / 2
	steepSlope  = 10 * notch // for a guided search, which keeps its weights and so must outbid them
)

// Gather makes free units drift towards one of them. On a large map the last
// few are too far apart to meet by chance.
func (w *Weighting) Gather(meter *work.Meter, walker *cover.Walker) {
	if len(w.free) == 0 {
		return
	}
	if w.height == nil {
		w.height = make([]int32, w.Units)
	}
	unreached := len(w.free)
	reached := walker.Walk([]int32{w.bottom()}, func(u int32) bool {
		if w.owner[u] == cover.None {
			unreached--
		}
		return unreached > 0
	})
	// Heights run from below zero up to the level land beyond the walk.
	clear(w.height)
	var top int32
	for _, u := range reached {
		if walker.From[u] != cover.None {
			w.height[u] = w.height[walker.From[u]] + 1
		}
		top = w.height[u]
	}
	for _, u := range reached {
		w.height[u] -= top + 1
	}
	meter.Spend(len(reached) * walker.StepsPerUnit())
	w.slope = steepSlope
	if w.favour == nil {
		w.slope = gentleSlope
		w.resetWeights()
	}
}

// Borders returns each center with each leaf that the search may give it, as stars of two. A walk
// over those is far shorter than one over the stars, and takes no way that pruning has closed.
func (w *Weighting) Borders(meter *work.Meter) *cover.Problem {
	var pairs []int32
	joined := slices.Repeat([]int32{cover.None}, w.Units) // the last center that each unit was paired with
	for center := range int32(w.Units) {
		for _, star := range w.options(center) {
			members := w.Members(star)
			if members[0] != center {
				continue
			}
			for _, leaf := range members[1:] {
				if joined[leaf] != center {
					joined[leaf] = center
					pairs = append(pairs, center, leaf)
				}
			}
		}
	}
	meter.Spend(lookSteps * w.Entries())
	return cover.New(w.Units, 2, pairs)
}

// bottom picks the free unit that the others come to. A guided search for a partition keeps
// its weights, and so knows which is the hardest to move. With no partition, that one may never be placed.
func (w *Weighting) bottom() int32 {
	if w.live == nil {
		return w.free[w.below(len(w.free))]
	}
	return slices.MaxFunc(w.free, func(a, b int32) int { return int(w.units[a].weight - w.units[b].weight) })
}

// descent returns how far free units would move downhill if a star took the place of the one that it
// overlaps. One that evicts two gets no credit, or the search would shatter the plan for it.
func (w *Weighting) descent(star, served int32) (drop int32) {
	level := w.height[served]
	rival := int32(cover.None)
	for _, u := range w.Members(star) {
		rival = max(rival, w.owner[u])
		drop += w.height[u] - level
	}
	for _, v := range w.Members(rival) {
		drop -= w.height[v] - level
	}
	return drop
}

// Scatter ends the drift, which can hold free units away from where they would fit.
func (w *Weighting) Scatter() { w.slope = 0 }

// Tilt makes free units drift down a given slope.
func (w *Weighting) Tilt(height []int32) {
	w.height = append(w.height[:0], height...)
	w.slope = gentleSlope
	w.resetWeights()
}

package local

import "districts/solvers/internal/cover"

// Gather makes free units drift towards one of them. On a large map the last
// few are too far apart to meet by chance.
func (w *Weighting) Gather(walker *cover.Walker) {
	if len(w.free) == 0 {
		return
	}
	if w.height == nil {
		w.height = make([]int32, w.Units)
	}
	walker.Walk([]int32{w.free[w.below(len(w.free))]}, func(u int32) bool {
		if w.height[u] = 0; walker.From[u] != cover.None {
			w.height[u] = w.height[walker.From[u]] + 1
		}
		return true
	})
	w.resetWeights()
}

// descent returns how far placing a star would move free units downhill.
func (w *Weighting) descent(star, served int32) (drop int32) {
	members, level := w.Members(star), w.height[served]
next:
	for i, u := range members {
		drop += w.height[u] - level
		for _, earlier := range members[:i] {
			if w.owner[earlier] == w.owner[u] {
				continue next
			}
		}
		if w.owner[u] != cover.None {
			for _, v := range w.Members(w.owner[u]) {
				drop -= w.height[v] - level
			}
		}
	}
	return drop
}

package solvers

import "districts/solvers/graph"

// Refute lets tests try the proofs that list nothing, with no search to cover for them.
func Refute(g graph.View, size int, c Constraints) (reason *Reason, leastLeftover int) {
	return refute(g, c.form(size), c.compile(g))
}

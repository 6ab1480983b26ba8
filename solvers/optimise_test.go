package solvers

import (
	"testing"

	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func TestWindowsImproveAMapTooWideToSweep(t *testing.T) {
	g := testgraph.Rectangle(30, 30)
	start, _ := Solve(t.Context(), g, 3, Options{})
	f, _ := factorise(t.Context(), g, 3, Constraints{})
	straight := Goal{Cost: func(m []int) float64 {
		if m[0]+m[2] == 2*m[1] {
			return 1
		}
		return 0
	}}
	p := newPolisher(f.pieces[0], start.Plan, straight, 1)
	before := p.costs.Total(p.Plan(p.Owner))
	p.work(work.New(t.Context()), 100*work.Millisecond, 1<<20)
	plan := p.Plan(p.Owner)
	after := p.costs.Total(plan)
	if err := Verify(g, 3, p.piece.districts(plan)); err != nil || len(plan) != 300 || p.proved || after > before/2 {
		t.Errorf("%g straight districts of %d, from %g; proved %t: %v", after, len(plan), before, p.proved, err)
	}
}

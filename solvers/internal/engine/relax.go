package engine

import "districts/solvers/internal/bound"

// coreDistricts caps the balls searched for cores, in districts. Larger ones find more, at a steep cost.
const coreDistricts = 16

// relax lowers the bound by Lagrangian relaxation, with clique cuts where districts are of one size.
func relax(p *piece, l *lane) {
	if !l.paySetUp() {
		return
	}
	l.Converging = p.job.stage == packing
	provePlaced := func(placed int) {
		if placed < p.Units { // to place them all says nothing of the number of districts
			l.prove(placed)
		}
	}
	if p.Size == p.Most && p.Quota == 0 {
		bound.Tighten(l.Meter, p.Problem, provePlaced)
		return
	}
	bound.Fractional(l.Meter, p.Problem, provePlaced)
	if p.bound > p.Units {
		bound.MostDistricts(l.Meter, p.Problem, func(districts int) {
			if districts < p.Quota {
				l.prove(p.Units)
			}
		})
	}
}

// countCores proves a leftover for each of some disjoint unsatisfiable cores.
func countCores(p *piece, l *lane) {
	if !l.paySetUp() {
		return
	}
	leftovers := 0
	bound.Cores(l.Meter, p.Problem, p.plan, coreDistricts*p.Size, func(bound.Core) bool {
		leftovers++
		l.proveLeftovers(leftovers)
		return true
	})
}

package engine

import "districts/solvers/internal/bound"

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

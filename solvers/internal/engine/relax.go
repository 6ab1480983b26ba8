package engine

import "districts/solvers/internal/bound"

const (
	// coreDistricts caps the balls searched for cores, in districts. Larger ones find more, at a steep cost.
	coreDistricts = 16
	// corePasses is the steps an entry for cores before the relaxation, which proves more where many are left over.
	corePasses = 200
)

// relax lowers the bound by disjoint cores, and by the linear relaxation.
func relax(p *piece, l *lane) {
	if !l.wait(p, relaxWait) {
		return
	}
	provePlaced := func(placed int) {
		if placed < p.Units { // to place them all says nothing of the number of districts
			l.prove(p, placed)
		}
	}
	if p.Size == p.Most && p.Quota == 0 {
		l.Within(corePasses*p.Entries(), func() { l.countCores(p) })
		bound.Tighten(l.Meter, p.Problem, provePlaced)
		l.method.least.packing = 1 // more cores seldom prove more than it has
		l.countCores(p)
		return
	}
	l.countCores(p)
	bound.Fractional(l.Meter, p.Problem, provePlaced)
	if p.bound > p.Units {
		bound.MostDistricts(l.Meter, p.Problem, func(districts int) {
			if districts < p.Quota {
				l.prove(p, p.Units)
			}
		})
	}
}

// countCores proves a leftover for each of some disjoint cores.
func (l *lane) countCores(p *piece) {
	leftovers := 0
	bound.Cores(l.Meter, p.Problem, p.plan, coreDistricts*p.Size, func(bound.Core) bool {
		leftovers++
		l.proveLeftovers(p, leftovers)
		return true
	})
}

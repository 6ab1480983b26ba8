package engine

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/dive"
	"districts/solvers/internal/work"
)

const (
	// leastDiveEntries leaves smaller maps to local search, which is quick there, and whose plans vary more.
	leastDiveEntries = 20_000
	// divePasses is steps an entry for the dives along one order. More try every taste, and delay the other methods.
	divePasses = 60
	// diveCorners: an outline may yield from only one of its corners, and trying each delays the march.
	diveCorners = 6
)

// dive tries to fill a lattice in one pass, before anything is spent on reductions:
// in the map's own order, and then outwards from a corner. It reports whether that gave a partition.
func (j *job) dive(meter *work.Meter, whole source) (found bool) {
	e := j.engine
	p := whole.Problem
	if e.Gentle || e.Only == Frontier || !suitsDives(p) {
		return false
	}
	diver := dive.New(p)
	along := func(order []int32) {
		var plan []int32
		meter.Within(divePasses*p.Entries(), func() { plan, found = diver.Along(meter, order, dive.Hasty, e.Seed) })
		if found {
			j.Stars = whole.restore(p.Districts(plan))
		}
	}
	along(ownOrder(p))
	if !found {
		along(cover.NewWalker(p).Ball(corners(p)[0], p.Units))
	}
	return found
}

// diveFrom dives patiently into a rigid piece from its first corners, and reports whether that gave a partition.
func (l *lane) diveFrom(p *piece, corners []int32) bool {
	if !p.isRigid() || !suitsDives(p.Problem) || suitsCenters(p) {
		return false
	}
	diver := dive.New(p.Problem)
	walker := cover.NewWalker(p.Problem)
	for _, corner := range corners[:min(len(corners), diveCorners)] {
		l.Spend(p.Units * p.StepsPerUnit())
		plan, found := diver.Along(l.Meter, walker.Ball(corner, p.Units), dive.Patient, p.job.engine.Seed)
		if found {
			l.offer(p, plan)
			return true
		}
	}
	return false
}

func suitsDives(p *cover.Problem) bool {
	return p.Quota == 0 && p.Entries() >= leastDiveEntries && isLattice(p)
}

// isLattice reports whether most units are in equally many stars, as those of a lattice are away from its rim.
func isLattice(p *cover.Problem) bool {
	// Only a count that most units have can outlast all the others in a vote (Boyer and Moore).
	usual, lead := 0, 0
	for u := range int32(p.Units) {
		if lead == 0 {
			usual = len(p.Holding(u))
		}
		if len(p.Holding(u)) == usual {
			lead++
		} else {
			lead--
		}
	}
	alike := 0
	for u := range int32(p.Units) {
		if len(p.Holding(u)) == usual {
			alike++
		}
	}
	return 2*alike > p.Units
}

func ownOrder(p *cover.Problem) []int32 {
	order := make([]int32, p.Units)
	for u := range order {
		order[u] = int32(u)
	}
	return order
}

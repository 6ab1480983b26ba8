package engine

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/dive"
)

const (
	// leastDiveEntries leaves smaller maps to local search, which is quick there, and whose plans vary more.
	leastDiveEntries = 20_000
	// divePasses is steps an entry for the dives along one order. More try every preference, and delay the other methods.
	divePasses = 60
	// diveCorners: an outline may yield from only one of its corners, and trying each delays the other methods.
	diveCorners = 6
)

func isLargeLattice(whole source) bool { return len(whole.plan) == 0 && suitsDives(whole.Problem) }

// diveHastily tries to fill a lattice in one pass: in the map's own order, and then outwards from a corner.
func diveHastily(whole source, l *lane) {
	p := whole.Problem
	diver := dive.New(p)
	along := func(order []int32) {
		l.Within(divePasses*p.Entries(), func() {
			if plan, found := diver.Along(l.Meter, order, dive.Hasty, l.seed); found {
				l.offer(plan)
			}
		})
	}
	along(ownOrder(p))
	if !l.offered {
		along(cover.NewWalker(p).Ball(corners(p)[0], p.Units))
	}
}

func isRigidLattice(p *piece) bool { return p.isRigid() && suitsDives(p.Problem) && !suitsCenters(p) }

// diveFromCorners dives patiently into a piece from its first corners.
func diveFromCorners(p *piece, l *lane) {
	l.Converging = true
	diver := dive.New(p.Problem)
	walker := cover.NewWalker(p.Problem)
	starts := corners(p.Problem)
	for _, corner := range starts[:min(len(starts), diveCorners)] {
		l.Spend(p.Units * p.StepsPerUnit())
		if plan, found := diver.Along(l.Meter, walker.Ball(corner, p.Units), dive.Patient, l.seed); found {
			l.offer(plan)
			return
		}
	}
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

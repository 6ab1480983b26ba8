package engine

import (
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/work"
)

// An attempt is a kernel being solved piece by piece. The zero attempt has no
// pieces, holds no districts and proves nothing.
type attempt struct {
	from   source
	fixed  []int32 // the stars that the reductions chose
	pieces []*piece
	open   []*piece // those not yet solved
	// exhaustive says that the pieces have every star that matters, so that their bounds hold for the whole.
	exhaustive bool
	// refuted says that the stars of some piece cannot place all its units.
	refuted bool
	// toppedUp is the score of the last plan that was topped up.
	toppedUp int
}

// newAttempt gives each piece of a kernel its first plan. The draft is a plan of the source, as owners, or nil.
func newAttempt(meter *work.Meter, j *job, from source, kernel reduce.Kernel, draft []int32) attempt {
	if !meter.Running() {
		return attempt{} // a kernel cut short may not account for every unit
	}
	inNoStar := func(u int32) bool { return len(from.Holding(u)) == 0 }
	if slices.ContainsFunc(from.RequiredUnits(), inNoStar) {
		return attempt{} // a sample may have no star for a required unit
	}
	known := hints{draft: draft, stars: from.Stars()}
	if len(from.plan) > 0 {
		known.inHand = from.Owners(from.Find(from.plan))
	}
	pieces := make([]*piece, len(kernel.Pieces))
	parallel.Each(len(pieces), func(i int) { pieces[i] = newPiece(j, kernel.Pieces[i], known) })
	return attempt{
		from:       from,
		fixed:      kernel.Fixed,
		pieces:     pieces,
		open:       slices.Clone(pieces),
		exhaustive: !j.listing.sampled,
	}
}

// merge takes in what the lanes found, and closes the pieces that are solved.
func (a *attempt) merge() {
	for _, p := range a.open {
		p.merge()
		if p.bound < p.Perfect() {
			a.refuted = true
		}
	}
	a.open = slices.DeleteFunc(a.open, (*piece).solved)
}

// bound returns the most units that a plan of the kernel can place.
func (a *attempt) bound() int {
	most := a.from.Placed(a.fixed) + a.from.cutOut
	for _, p := range a.pieces {
		most += p.bound
	}
	return most
}

// score ranks the plan that the pieces make of the job's graph. It is 0 if that breaks a constraint.
func (a *attempt) score() int {
	if a.from.Problem == nil {
		return 0
	}
	placed := a.from.Placed(a.fixed) + a.from.cutOut
	districts := len(a.fixed)
	for _, p := range a.pieces {
		if !p.obeys {
			return 0
		}
		placed += min(p.score, p.Units)
		districts += len(p.plan)
	}
	return a.from.Form().Score(a.from.Units+a.from.cutOut, placed, districts)
}

// stars joins the pieces' plans into one of the job's graph.
func (a *attempt) stars() []graph.Star {
	plan := slices.Clone(a.fixed)
	for _, p := range a.pieces {
		plan = append(plan, p.Lift(p.plan)...)
	}
	return a.from.restore(a.from.Districts(plan))
}

func (a *attempt) stop() {
	for _, p := range a.open {
		p.stop()
	}
}

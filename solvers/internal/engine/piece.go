package engine

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/portfolio"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// A piece is a part of a kernel that no star joins to another, with its best
// plan and bound. Lanes read those freely, since they change only between rounds.
type piece struct {
	cover.Sub
	job   *job
	plan  []int32
	score int  // of the plan
	obeys bool // the plan places every required unit
	bound int
	lanes []*lane
	// search is the opening's local search, for its lane to go on with.
	search *local.Weighting
}

// hints are plans of the problem that pieces are cut from, as owners. Either may be nil.
type hints struct {
	inHand []int32 // the task's own
	draft  []int32 // a greedy one, made during the reductions
	stars  int     // how many that problem has
}

// The opening spares most pieces the cost of lanes, and delays those that need them.
const (
	openingPasses   = 300 // steps an entry
	longestOpening  = 500 * work.Microsecond
	gentleSteps     = 30 * work.Millisecond // for mending the plan in hand
	gentleStepsEach = 15 * work.Millisecond // for any one of its free units
	// draftSlack: a piece that lacks one star in so many loses more by the draft than a plan of its own costs.
	draftSlack = 8
)

// rigidShortfall: a piece whose plan lacks over one district in so many is left mostly to the learning searches.
const rigidShortfall = 60

// leastMemory lets even the smallest piece of a large map be solved exactly.
const leastMemory = 1 << 20

// newPiece plays the opening: a short try, which settles most pieces before any lane is set up.
func newPiece(j *job, sub cover.Sub, known hints) *piece {
	e := j.engine
	p := &piece{Sub: sub, job: j, bound: sub.RoundDown(sub.Perfect())}
	if sub.Quota > 0 && j.stage == packing {
		p.bound = sub.RoundDown(min(sub.Units, j.Bound)) // it is the only piece, and there is no partition
	}
	meter := work.New(e.ctx)
	if known.inHand != nil {
		p.plan = sub.Lower(known.inHand)
	}
	if !p.HasRoom(len(p.plan)) {
		p.plan = p.plan[:p.Quota] // the reductions have fixed others
	}
	if e.Gentle && len(p.plan) > 0 {
		p.mendGently(meter)
	} else {
		fresh := p.firstPlan(meter, known)
		if p.Score(fresh) > p.Score(p.plan) && p.Obeys(fresh) {
			p.plan = fresh
		}
	}
	p.score = p.Score(p.plan)
	p.obeys = p.Obeys(p.plan)
	if !p.solved() && e.allows("weighting", Search) {
		p.startSearch(meter)
	}
	return p
}

// mendGently fills the gaps of the plan in hand, moving few of its districts.
func (p *piece) mendGently(meter *work.Meter) {
	filled := local.Greedy(meter, p.Problem, p.plan, p.job.engine.Seed)
	mender := window.New(p.Problem, filled)
	meter.Within(gentleSteps, func() { mender.MendAll(meter, p.Units, gentleStepsEach) })
	p.plan = p.Plan(mender.Owner)
}

// startSearch sets up the local search, and on a small piece runs it briefly.
func (p *piece) startSearch(meter *work.Meter) {
	p.search = local.NewWeighting(p.Problem, p.plan, p.job.engine.Seed)
	if p.Units <= nearEnough {
		steps := min(openingPasses*p.Entries(), longestOpening)
		meter.Within(steps, func() { p.search.Run(meter, p.bound) })
	}
	if p.search.BestScore() > p.score || p.search.BestScore() >= 0 && !p.obeys {
		p.adopt(p.search.Best())
	}
}

// adopt takes a plan that places every required unit.
func (p *piece) adopt(plan []int32) {
	p.plan = plan
	p.score = p.Score(plan)
	p.obeys = true
}

// firstPlan takes the draft of the whole if the piece is nearly all of it.
func (p *piece) firstPlan(meter *work.Meter, known hints) []int32 {
	if known.draft != nil && p.Stars() > known.stars-known.stars/draftSlack {
		return p.Lower(known.draft)
	}
	return local.Greedy(meter, p.Problem, nil, p.job.engine.Seed)
}

func (p *piece) solved() bool { return p.obeys && p.score >= p.bound }

// needsPartition reports whether any lesser plan of the piece is of no interest.
func (p *piece) needsPartition() bool { return p.job.stage == deciding && !p.job.listing.sampled }

// isRigid guesses that a partition is a matter of deduction, since shuffling stays far from one.
func (p *piece) isRigid() bool {
	if !p.needsPartition() || p.Units <= nearEnough || p.Size < p.Most {
		return false
	}
	missing := p.bound - p.score
	return rigidShortfall*missing > p.bound
}

// isWhollyListed reports whether the piece has every star that matters, so that what is proved of it holds.
func (p *piece) isWhollyListed() bool { return !p.job.listing.sampled }

// goal returns the least score that a plan needs to be of interest.
func (p *piece) goal() int {
	switch {
	case p.needsPartition():
		return p.bound
	case !p.obeys:
		return 0
	}
	return p.score + p.Form().Grain()
}

// memory returns the piece's share of the bytes for one kind of method.
func (p *piece) memory() int {
	const kinds = 2 // sweeps, and learning searches
	eachUnit := p.job.engine.Memory / kinds / p.job.engine.units
	return max(leastMemory, eachUnit*p.Units)
}

// appendLanes appends the lanes that still have work, and sets them up the first time.
func (p *piece) appendLanes(lanes []*portfolio.Lane) []*portfolio.Lane {
	if p.lanes == nil {
		p.startLanes()
	}
	return running(lanes, p.lanes)
}

func (p *piece) startLanes() {
	e := p.job.engine
	p.lanes = []*lane{}
	for m := range chosen[onPiece](e.Config, p) {
		l := &lane{track: track{solver: m.solver}, piece: p.Problem, seed: e.Seed, bound: p.bound}
		l.Start(e.ctx, func() { m.run(p, l) })
		p.lanes = append(p.lanes, l)
	}
}

// merge takes in what the lanes found.
func (p *piece) merge() {
	for _, l := range p.lanes {
		if l.offered && local.HasCrossover(p.Problem) && p.Score(l.plan) < p.bound {
			l.plan = local.Crossover(p.Problem, p.plan, l.plan)
		}
		if l.offered && (p.Score(l.plan) > p.score || !p.obeys) {
			p.adopt(l.plan)
			l.Gained()
			p.job.credit(l.solver)
		}
		l.plan = nil
		l.offered = false
		if l.bound < p.bound {
			p.bound = l.bound
			l.Gained()
			p.job.credit(l.solver)
		}
	}
	if p.solved() {
		p.stop()
		p.lanes = nil
		p.search = nil
	}
}

func (p *piece) stop() {
	for _, l := range slices.Backward(p.lanes) {
		l.Stop()
	}
}

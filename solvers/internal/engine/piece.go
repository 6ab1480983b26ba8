package engine

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// A piece is a part of a kernel that no star joins to another, with its best
// plan and bound. Lanes read those freely, since they change only between rounds.
type piece struct {
	cover.Sub
	job   *job
	plan  []int32
	obeys bool // the plan places every required unit
	bound int
	lanes []*lane
	// search is the opening's local search, for its lane to go on with.
	search *local.Weighting
}

// A lane is one method at work, and what it has found since the last merge.
type lane struct {
	*work.Lane
	*work.Meter
	method  string
	plan    []int32
	offered bool
	bound   int
	share   int // of the next round, in which fullShare is usual
}

// offer hands in a plan that places every required unit.
func (l *lane) offer(plan []int32) {
	if !l.offered || len(plan) > len(l.plan) {
		l.plan, l.offered = plan, true
	}
}

func (l *lane) prove(districts int) { l.bound = min(l.bound, districts) }

// newPiece plays the opening: a short try, which settles most pieces before any lane is set up.
func newPiece(j *job, sub cover.Sub, owner, draft []int32) *piece {
	p, e := &piece{Sub: sub, job: j, bound: sub.Units / sub.Size}, j.engine
	meter := work.New(e.ctx)
	if owner != nil {
		p.plan = sub.Lower(owner)
	}
	if e.Gentle && len(p.plan) > 0 {
		p.plan = local.Greedy(meter, p.Problem, p.plan, e.Seed)
		mender := window.New(p.Problem, p.plan)
		meter.Within(30*work.Millisecond, func() { mender.MendAll(meter, p.Units, 2, 15*work.Millisecond) })
		p.plan = p.Plan(mender.Owner)
	} else if fresh := p.firstPlan(meter, draft); len(fresh) > len(p.plan) && p.Obeys(fresh) {
		p.plan = fresh
	}
	if p.obeys = p.Obeys(p.plan); p.solved() || e.Only == Frontier {
		return p
	}
	p.search = local.NewWeighting(p.Problem, p.plan, e.Seed)
	if p.Units <= nearEnough {
		meter.Within(min(300*p.Entries(), 500*work.Microsecond), func() { p.search.Run(meter, p.bound) })
	}
	if p.search.Districts() >= 0 {
		p.plan, p.obeys = p.search.Best(), true
	}
	return p
}

// firstPlan takes the draft of the whole if the piece is nearly all of it.
func (p *piece) firstPlan(meter *work.Meter, draft []int32) []int32 {
	if whole := p.job.whole.Stars(); draft != nil && p.Stars() > whole-whole/8 {
		return p.Lower(draft)
	}
	return local.Greedy(meter, p.Problem, nil, p.job.engine.Seed)
}

func (p *piece) solved() bool { return p.obeys && len(p.plan) >= p.bound }

// isRigid guesses that a partition is a matter of deduction, since shuffling stays far from one.
func (p *piece) isRigid() bool {
	return p.job.stage == partitioning && !p.job.sampled && p.job.engine.Only != Frontier && p.Units > nearEnough && 60*(p.bound-len(p.plan)) > p.bound
}

// goal returns the fewest districts that a plan needs to be of interest.
func (p *piece) goal() int {
	switch {
	case p.job.stage == partitioning && !p.job.sampled:
		return p.bound
	case !p.obeys:
		return 0
	}
	return len(p.plan) + 1
}

// memory returns the piece's share of the bytes for one kind of method.
func (p *piece) memory() int { return max(1<<20, p.job.engine.Memory/2/p.job.engine.units*p.Units) }

func (p *piece) appendLanes(lanes []*lane) []*lane {
	for i := 0; i < len(methods) && len(p.lanes) < len(methods); i++ {
		m, l := methods[i], &lane{method: methods[i].name, bound: p.bound, share: fullShare}
		only := p.job.engine.Only
		l.Lane = work.NewLane(p.job.engine.ctx, func(meter *work.Meter) {
			if l.Meter = meter; (only == "" || only == m.name) && !(m.exact && p.job.sampled) {
				m.run(p, l)
			}
		})
		p.lanes = append(p.lanes, l)
	}
	for _, l := range p.lanes {
		if !l.Done() {
			lanes = append(lanes, l)
		}
	}
	return lanes
}

func (p *piece) merge() {
	for i, l := range p.lanes {
		if l.share = max(l.share*2/3, methods[i].onRigid); !p.isRigid() {
			l.share = fullShare
		}
		if l.offered && (len(l.plan) > len(p.plan) || !p.obeys) {
			p.plan, p.obeys, l.share = l.plan, true, fullShare
			p.job.credit(l.method)
		}
		if l.plan, l.offered = nil, false; l.bound < p.bound {
			p.bound = l.bound
			p.job.credit(l.method)
		}
	}
	if p.solved() {
		p.stop()
		p.lanes, p.search = nil, nil
	}
}

func (p *piece) stop() {
	for _, l := range slices.Backward(p.lanes) {
		l.Stop()
	}
}

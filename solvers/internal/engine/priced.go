package engine

// A sweep of a whole piece is a proof if it ends. Sweeps of small windows only improve, as large
// neighbourhood search does: each is replaced by another plan of the same units, no dearer.

import (
	"math/rand/v2"
	"sync"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/regroup"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// More steps and wider windows find gains that smaller ones miss, and make fewer tries in the time.
const (
	windowSteps = 100 * work.Millisecond
	firstSpan   = 3  // districts' worth of units
	spanGrowth  = 3  // after a pass without gain, a span grows by one part in so many
	passCover   = 4  // times that a pass covers its piece
	windowWalks = 20 // cutting a window out is charged as so many walks over it
)

// roundOff is the share of a cost below which a gain may be only an error of rounding.
const roundOff = 1e-12

// A pricedPiece is a factor of an improver's partitions, with its cheapest plan so far.
type pricedPiece struct {
	factor.Piece
	improver *Improver
	costs    sweep.Costs
	plan     []int32
	proved   bool
	lanes    []*pricedLane
}

// A pricedLane is a method at work on one, and what it has found since the last merge.
type pricedLane struct {
	track
	plan   []int32
	proved bool // no plan is cheaper than its own, or with none, than the piece's
}

func (im *Improver) newPiece(piece factor.Piece) *pricedPiece {
	p := &pricedPiece{Piece: piece, improver: im, costs: im.goal.costs(piece), plan: piece.Lower(im.plan)}
	for m := range chosen[goalOnPiece](im.Config, p) {
		l := &pricedLane{}
		l.Start(im.ctx, func() { m.run(p, l) })
		p.lanes = append(p.lanes, l)
	}
	return p
}

func (p *pricedPiece) merge() {
	for _, l := range p.lanes {
		if l.plan != nil && p.costs.Total(l.plan) < p.costs.Total(p.plan) {
			p.plan = l.plan
			l.Gained()
		}
		l.plan = nil
		p.proved = p.proved || l.proved
	}
	if p.proved {
		p.stop()
		p.lanes = nil
	}
}

func (p *pricedPiece) stop() {
	for _, l := range p.lanes {
		l.Stop()
	}
}

func (p *pricedPiece) memory() int { return p.improver.Memory / len(p.improver.listed.Pieces) }

func (p *pricedPiece) isOnNumber() bool { return p.improver.goal.isOnNumber() && p.Borders != nil }
func (p *pricedPiece) hasPrices() bool  { return !p.isOnNumber() }

// sweepToGoal starts again with twice the steps each time, under the ceiling of the best plan so far.
func sweepToGoal(p *pricedPiece, l *pricedLane) {
	l.Converging = true
	order := p.Arrange(l.Meter)
	costs := p.costs
	for steps := windowSteps; l.Running(); steps *= 2 {
		if costs.Worst || p.Borders != nil {
			costs.Ceiling = costs.Total(p.plan)
		}
		outcome := sweep.Stopped
		l.Within(steps, func() { l.plan, outcome = order.Cheapest(l.Meter, costs, p.memory()) })
		l.proved = outcome == sweep.Reached || outcome == sweep.Empty
		if outcome != sweep.Stopped {
			return
		}
	}
}

// polish solves random windows afresh, in passes that cover the piece a few times.
func polish(p *pricedPiece, l *pricedLane) {
	l.Converging = true
	mender := window.New(p.Problem, p.plan)
	random := rand.New(rand.NewPCG(p.improver.Seed, 1))
	span := firstSpan * p.Units / len(p.plan)
	for l.Running() {
		gained := false
		for range passCover*p.Units/span + 1 {
			if !l.Spend(windowWalks * span * p.StepsPerUnit()) {
				break
			}
			ball := mender.Ball(int32(random.IntN(p.Units)), span)
			sub := mender.Within(mender.WholeDistricts(ball))
			l.Within(windowSteps, func() { gained = p.cheapen(l.Meter, mender, sub) || gained })
		}
		if gained {
			l.plan = p.Plan(mender.Owner)
		} else {
			span = min(span+span/spanGrowth, p.Units)
		}
	}
}

// cheapen gives a window a cheaper plan, and reports whether it had one.
func (p *pricedPiece) cheapen(meter *work.Meter, mender *window.Mender, sub cover.Sub) bool {
	current := sub.Lift(sub.Lower(mender.Owner))
	cheaper := sweep.Costs{
		Star:    func(star int32) float64 { return p.costs.Star(sub.Star[star]) },
		Worst:   p.costs.Worst,
		Ceiling: p.costs.Total(current) * (1 - roundOff),
	}
	if p.Number != (sweep.Quota{}) {
		cheaper.Districts = sweep.Exactly(len(current))
	}
	return mender.Replace(meter, sub, cheaper)
}

// A turn's steps are for windows. Prices and the sweep of the whole piece get one
// part in so many besides. Fewer parts prove sooner, and improve a wide map more slowly.
const (
	firstTurn    = 20 * work.Millisecond
	pricingShare = 2
	provingShare = 4
)

// regroupByPrices is for the fewest or the most districts. Lagrangian prices bound their
// number, and tell each window, and the sweep of the whole piece, which districts are worth trying.
func regroupByPrices(p *pricedPiece, l *pricedLane) {
	im := p.improver
	aim := regroup.Fewest
	if im.goal.Aim == recombine.Most {
		aim = regroup.Most
	}
	var weights []float64
	if r := im.rules; r != nil && r.Weights != nil && (aim == regroup.Fewest || r.Least > 0) {
		for _, unit := range p.Origin {
			weights = append(weights, r.Weight(unit))
		}
	}
	search := regroup.New(p.Problem, p.Borders, weights, aim, p.plan, im.Seed)
	order := sync.OnceValue(func() *sweep.Order { return p.Arrange(l.Meter) })
	outcome := sweep.Stopped
	for steps := firstTurn; l.Running() && !l.proved; steps *= 2 {
		l.Within(steps/pricingShare, func() { search.Reprice(l.Meter) })
		if !search.IsAtBound() {
			l.Within(steps, func() { search.Improve(l.Meter) })
		}
		l.plan = search.Partition()
		if outcome != sweep.TooWide && !search.IsAtBound() && order() != nil {
			var plan []int32
			l.Within(steps/provingShare, func() { plan, outcome = order().Cheapest(l.Meter, search.Better(), p.memory()) })
			if outcome == sweep.Reached {
				l.plan = plan
			}
		}
		l.proved = search.IsAtBound() || outcome == sweep.Reached || outcome == sweep.Empty
	}
}

package local

// The weighting search never refuses a move, so it is never stuck. Its stars are
// always disjoint, but may be fewer than they were: the best plan is kept aside.

import (
	"math"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A Weighting search covers a free unit with the star that gains most weight,
// and evicts what that overlaps. A unit grows heavier each time it is found
// free, so the hard places end up served first.
type Weighting struct {
	state
	budgets
	units  []weighed
	moves  int32
	focus  int     // only free[focus:] is being served
	height []int32 // nil, or the slope that free units drift down
}

type weighed struct {
	weight   int32
	district int32 // the weight of its star: fixed, since only free units gain
	evicted  int32 // the last star that it lost
	at       int32 // and at which move
}

const (
	barredMoves   = 3       // before an evicted star may return: fewer go in circles, more forbid good moves
	maxWeight     = 1 << 20 // of a star, at which weights start afresh, well before a sum overflows
	urgency       = 8       // stars' worth of weight that a required unit gains: it is placed sooner, and upsets more
	slopeDiscount = 2       // steps downhill that are worth one of weight

	moveSteps = 80 // charged for a move,
	lookSteps = 6  // and for each entry that it looks at
)

// Keeping to a few free units saves cache misses, and wastes moves where those are stuck.
const (
	cachedUnits = 200_000 // about as many as fit the processor's cache
	focusSize   = 3       // the largest stars with which it pays
	focusRarity = 200     // it pays while at most one unit in so many is free
	focusUnits  = 64      // served at a time,
	focusMoves  = 2048    // for so long
)

// NewWeighting starts a search from a plan.
func NewWeighting(p *cover.Problem, plan []int32, seed uint64) *Weighting {
	w := &Weighting{state: newState(p, plan, seed), units: make([]weighed, p.Units)}
	w.resetWeights()
	return w
}

func (w *Weighting) resetWeights() {
	for u := range w.units {
		w.units[u] = weighed{weight: 1, evicted: cover.None}
		if w.owner[u] != cover.None {
			w.units[u].district = int32(len(w.Members(w.owner[u])))
		}
	}
}

// Run searches until the best plan scores the goal, or the meter stops.
func (w *Weighting) Run(meter *work.Meter, goal int) {
	for w.bestScore < goal && (len(w.free) > 0 || goal > w.Units) {
		if w.Quota > 0 {
			w.setBudgets(goal)
		}
		u := w.pick()
		if !meter.Spend(moveSteps + lookSteps*w.Size*len(w.Holding(u))) {
			return
		}
		w.serve(u)
	}
}

// pick draws a free unit. On a large map it keeps to a few for a while, and to
// those that they evict, so that their surroundings stay in the cache. With
// larger stars, or many free units, that costs more moves than it saves.
func (w *Weighting) pick() int32 {
	if len(w.free) == 0 {
		return int32(w.below(w.Units)) // the districts are too few, so one must be broken up
	}
	if w.Units <= cachedUnits || w.Size > focusSize || len(w.free) <= focusUnits || len(w.free) > w.Units/focusRarity {
		return w.free[w.below(len(w.free))]
	}
	if w.moves%focusMoves == 0 || len(w.free)-w.focus < focusUnits/2 {
		w.focus = len(w.free) - focusUnits
		from := w.below(w.focus)
		for i := range focusUnits {
			w.swapFree(from+i, w.focus+i)
		}
	}
	return w.free[w.focus+w.below(len(w.free)-w.focus)]
}

// serve makes a free unit heavier, and forces in its best star. Each of equals is as likely to win.
func (w *Weighting) serve(u int32) {
	w.moves++
	barred := w.owner[u]
	if barred == cover.None {
		w.burden(u)
		if w.moves-w.units[u].at <= barredMoves {
			barred = w.units[u].evicted
		}
	}
	best := int32(cover.None)
	most := math.MinInt
	ties := 0
	for _, star := range w.Holding(u) {
		gain := int(w.gain(star))
		if w.Quota > 0 {
			gain -= w.fine(star)
		}
		if w.height != nil {
			gain = slopeDiscount*gain + int(w.descent(star, u))
		}
		if gain < most || star == barred {
			continue
		}
		ties++
		if gain > most {
			ties = 1
		}
		if ties == 1 || w.below(ties) == 0 {
			best = star
			most = gain
		}
	}
	if best != cover.None {
		w.force(best)
	}
}

// burden makes a free unit heavier.
func (w *Weighting) burden(u int32) {
	w.units[u].weight++
	if w.Requires(u) {
		w.units[u].weight += int32(urgency * w.Size)
	}
	if int(w.units[u].weight) > maxWeight/w.Most {
		w.resetWeights()
	}
}

// gain returns the weight of a star's members, less that of the districts which it would evict.
func (w *Weighting) gain(star int32) (gain int32) {
	members := w.Members(star)
next:
	for i, u := range members {
		gain += w.units[u].weight
		for _, earlier := range members[:i] {
			if w.owner[earlier] == w.owner[u] {
				continue next // that district is counted already
			}
		}
		gain -= w.units[u].district
	}
	return gain
}

// force places a star and evicts those in its way.
func (w *Weighting) force(star int32) {
	var weight int32
	for _, u := range w.Members(star) {
		weight += w.units[u].weight
		if rival := w.owner[u]; rival != cover.None {
			w.evict(rival)
		}
	}
	if !w.HasRoom(w.districts + 1) {
		w.makeRoom()
	}
	w.add(star)
	for _, u := range w.Members(star) {
		w.units[u].district = weight
	}
	w.keepIfBest()
}

func (w *Weighting) evict(star int32) {
	w.remove(star)
	for _, u := range w.Members(star) {
		w.units[u] = weighed{weight: w.units[u].weight, evicted: star, at: w.moves}
	}
}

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
	focus  int       // only free[focus:] is being served
	height []int32   // nil, or the slope that free units drift down
	slope  int       // the weight that a step downhill is worth, or 0
	favour []int16   // nil, or what each star weighs besides its members
	live   [][]int32 // nil, or each unit's stars that a partition may have
	dead   []bool    // nil, or the other stars

	unblended int      // moves since the last blend
	counted   []uint32 // by center: the last look that counted its district
	looks     uint32
}

type weighed struct {
	weight   int32
	district int32 // the weight of its star: fixed, since only free units gain
	center   int32 // of that star
	evicted  int32 // the last star that it lost
	at       int32 // and at which move
}

const (
	notch       = 8       // the weight that a free unit gains. Favours are finer.
	barredMoves = 3       // before an evicted star may return: fewer go in circles, more forbid good moves
	maxWeight   = 1 << 23 // of a star, at which weights start afresh, well before a sum overflows
	urgency     = 8       // stars' worth of weight that a required unit gains: it is placed sooner, and upsets more

	// changesPerMove: a blend is due after one move for so many changed units. More catch more passing gains, at a cost.
	changesPerMove = 3

	moveSteps = 80 // charged for a move,
	lookSteps = 4  // and for each entry that it looks at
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
	w.counted = make([]uint32, p.Units)
	w.resetWeights()
	return w
}

func (w *Weighting) resetWeights() {
	for u := range w.units {
		w.units[u] = weighed{weight: notch, center: int32(u), evicted: cover.None}
		if star := w.owner[u]; star != cover.None {
			members := w.Members(star)
			w.units[u].district = notch*int32(len(members)) + w.favourOf(star)
			w.units[u].center = members[0]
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
		if !meter.Spend(moveSteps + lookSteps*w.Size*len(w.options(u))) {
			return
		}
		w.serve(u)
		w.unblended++
		if w.unblended*changesPerMove > len(w.changed) {
			w.unblended = 0
			w.blendIn(meter)
		}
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
	for _, star := range w.options(u) {
		gain, evicted := w.gain(star)
		if w.Quota > 0 {
			gain -= notch * w.fine(star)
		}
		if w.slope > 0 && evicted == 1 {
			gain += w.slope * int(w.descent(star, u))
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
	w.units[u].weight += notch
	if w.Requires(u) {
		w.units[u].weight += int32(notch * urgency * w.Size)
	}
	if int(w.units[u].weight) > maxWeight/w.Most {
		w.resetWeights()
	}
}

// gain returns the weight of a star's members, less that of the districts which it would evict.
// It also returns how many those are.
func (w *Weighting) gain(star int32) (gain, evicted int) {
	w.looks++
	look := w.looks
	units, counted := w.units, w.counted
	sum := int64(w.favourOf(star))
	for _, u := range w.Members(star) {
		unit := &units[u]
		lost := unit.district
		if counted[unit.center] == look {
			lost = 0
		}
		counted[unit.center] = look
		sum += int64(unit.weight - lost)
		evicted += int(uint32(-lost) >> 31) // one if it is above zero, without a branch
	}
	return int(sum), evicted
}

// force places a star and evicts those in its way.
func (w *Weighting) force(star int32) {
	for _, u := range w.Members(star) {
		if rival := w.owner[u]; rival != cover.None {
			w.evict(rival)
		}
	}
	if !w.HasRoom(w.districts + 1) {
		w.makeRoom()
	}
	w.add(star)
	w.weighDistrict(star)
	w.keepIfBest()
}

// weighDistrict tells the members of a placed star what it weighs.
func (w *Weighting) weighDistrict(star int32) {
	members := w.Members(star)
	weight := w.favourOf(star)
	for _, u := range members {
		weight += w.units[u].weight
	}
	for _, u := range members {
		w.units[u].district = weight
		w.units[u].center = members[0]
	}
}

func (w *Weighting) evict(star int32) {
	w.remove(star)
	for _, u := range w.Members(star) {
		w.units[u] = weighed{weight: w.units[u].weight, center: u, evicted: star, at: w.moves}
	}
}

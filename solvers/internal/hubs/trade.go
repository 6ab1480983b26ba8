package hubs

// A trade passes units between two districts, or between a district and the
// leftovers. It is made only if both stay stars of an allowed size and together
// cost no more, so trades that change nothing let the plan drift to where one gains.

import (
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// Steps charged for a trade that is tried, and for each unit of its two districts.
const (
	tradeSteps  = 150
	memberSteps = 40
)

// contenders are the districts drawn for a trade, of which the dearest makes it.
// More spend the time where the cost is, and leave the rest of the plan stiller.
const contenders = 3

// Terms say what a [Trader] is after.
type Terms struct {
	// Cost prices a district, center first. It is infinite for one that must not be made.
	Cost func(members []int) float64
	// Worst judges two districts by the dearer, and not by their sum.
	Worst bool
	// MayLeave says which units may be traded for a leftover. If it is nil, leftovers stay out of all trades.
	MayLeave func(unit int) bool
}

// A Trader lowers the cost of a plan of stars.
type Trader struct {
	Terms
	g         graph.View
	form      rules.Form
	rules     *rules.Rules
	random    *rand.Rand
	districts []district
	home      []int // each unit's district, or nobody
	mine      []int // the two districts as a trade would leave them
	theirs    []int
}

type district struct {
	members []int // center first
	cost    float64
}

// NewTrader starts from a plan.
func NewTrader(
	g graph.View, form rules.Form, r *rules.Rules, plan []graph.Star, terms Terms, random *rand.Rand,
) *Trader {
	t := &Trader{Terms: terms, g: g, form: form, rules: r, random: random}
	t.home = slices.Repeat([]int{nobody}, g.Len())
	for _, star := range plan {
		t.add(star)
	}
	return t
}

func (t *Trader) add(star graph.Star) {
	members := append([]int{star.Center}, star.Leaves...)
	t.districts = append(t.districts, district{})
	t.set(len(t.districts)-1, members, t.Cost(members))
}

func (t *Trader) set(at int, members []int, cost float64) {
	d := &t.districts[at]
	d.members = append(d.members[:0], members...)
	d.cost = cost
	for _, unit := range members {
		t.home[unit] = at
	}
}

// remove takes out a district, whose units must be given other homes.
func (t *Trader) remove(at int) {
	last := len(t.districts) - 1
	if at != last {
		t.set(at, t.districts[last].members, t.districts[last].cost)
	}
	t.districts = t.districts[:last]
}

// Stars returns the plan as it stands.
func (t *Trader) Stars() []graph.Star {
	stars := make([]graph.Star, len(t.districts))
	for i, d := range t.districts {
		stars[i] = graph.Around(d.members[0], d.members)
	}
	return stars
}

// Len returns the number of districts.
func (t *Trader) Len() int { return len(t.districts) }

// IsFree reports whether no district costs anything.
func (t *Trader) IsFree() bool {
	return !slices.ContainsFunc(t.districts, func(d district) bool { return d.cost > 0 })
}

// Pass tries about one trade for each unit, while the meter lasts.
func (t *Trader) Pass(meter *work.Meter) {
	for range t.home {
		at := t.pick()
		if !meter.Spend(tradeSteps + 2*memberSteps*len(t.districts[at].members)) {
			return
		}
		t.try(at)
	}
}

// pick returns a random district, more often a dear one.
func (t *Trader) pick() int {
	best := t.random.IntN(len(t.districts))
	for range contenders - 1 {
		if other := t.random.IntN(len(t.districts)); t.districts[other].cost > t.districts[best].cost {
			best = other
		}
	}
	return best
}

// try offers a district a random neighbour of its center for one of its own units.
// Within a range, one may also go for none, or for two: that changes sizes and hardly weights.
func (t *Trader) try(at int) {
	members := t.districts[at].members
	near := t.g.Neighbours(members[0])
	if len(near) == 0 {
		return
	}
	wanted := near[t.random.IntN(len(near))]
	other := t.home[wanted]
	if other == at || other == nobody && t.MayLeave == nil {
		return
	}
	given := members[t.random.IntN(len(members))]
	if other == nobody {
		t.takeLeftover(at, wanted, given)
		return
	}
	second := nobody
	if t.form.Least < t.form.Most {
		switch t.random.IntN(4) {
		case 0:
			given = nobody
		case 1:
			wanted = nobody
		case 2:
			second = members[t.random.IntN(len(members))]
		}
	}
	t.mine = exchange(t.mine, members, given, wanted)
	t.theirs = exchange(t.theirs, t.districts[other].members, wanted, given)
	if second != nobody && second != given {
		t.mine = exchange(t.mine, t.mine, second, nobody)
		t.theirs = append(t.theirs, second)
	}
	if !t.recenter(t.mine) || !t.recenter(t.theirs) {
		return
	}
	mine, theirs := t.Cost(t.mine), t.Cost(t.theirs)
	if t.both(mine, theirs) <= t.both(t.districts[at].cost, t.districts[other].cost) {
		t.set(at, t.mine, mine)
		t.set(other, t.theirs, theirs)
	}
}

// takeLeftover adds a leftover to a district that has room, at any finite cost, or else swaps it in.
func (t *Trader) takeLeftover(at, wanted, given int) {
	d := t.districts[at]
	hasRoom := len(d.members) < t.form.Most
	if hasRoom {
		given = nobody
	} else if !t.MayLeave(given) {
		return
	}
	t.mine = exchange(t.mine, d.members, given, wanted)
	if !t.recenter(t.mine) {
		return
	}
	cost := t.Cost(t.mine)
	if math.IsInf(cost, 1) || !hasRoom && cost > d.cost {
		return
	}
	if given != nobody {
		t.home[given] = nobody
	}
	t.set(at, t.mine, cost)
}

func (t *Trader) both(a, b float64) float64 {
	if t.Worst {
		return max(a, b)
	}
	return a + b
}

// exchange fills a buffer with the members, less one unit and plus another. Either may be nobody.
func exchange(buffer, members []int, out, in int) []int {
	buffer = buffer[:0]
	for _, unit := range members {
		if unit != out {
			buffer = append(buffer, unit)
		}
	}
	if in != nobody {
		buffer = append(buffer, in)
	}
	return buffer
}

// recenter puts a center first, and reports whether the units are a star of an allowed size.
func (t *Trader) recenter(members []int) bool {
	if !t.form.Fits(len(members)) {
		return false
	}
	hasPin := slices.ContainsFunc(members, t.rules.Pinned)
	canBeCenter := func(unit int) bool { return hasPin == t.rules.Pinned(unit) && graph.IsCenter(t.g, unit, members) }
	at := slices.IndexFunc(members, canBeCenter)
	if at < 0 {
		return false
	}
	members[0], members[at] = members[at], members[0]
	return true
}

// Window returns a random district and up to so many in all that border it or each other.
func (t *Trader) Window(districts int) []graph.Star {
	chosen := []int{t.pick()}
	for range districts * districts {
		members := t.districts[chosen[t.random.IntN(len(chosen))]].members
		near := t.g.Neighbours(members[t.random.IntN(len(members))])
		if len(near) == 0 || len(chosen) == districts {
			break
		}
		if at := t.home[near[t.random.IntN(len(near))]]; at != nobody && !slices.Contains(chosen, at) {
			chosen = append(chosen, at)
		}
	}
	window := make([]graph.Star, len(chosen))
	for i, at := range chosen {
		window[i] = graph.Around(t.districts[at].members[0], t.districts[at].members)
	}
	return window
}

// Replace puts other districts of the same units in a window's place.
func (t *Trader) Replace(window, stars []graph.Star) {
	for _, old := range window {
		t.remove(t.home[old.Center])
	}
	for _, star := range stars {
		t.add(star)
	}
}

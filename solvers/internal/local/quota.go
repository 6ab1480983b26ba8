package local

// A number of districts is two budgets. A star wastes the room that it has left,
// and uses up as many spare units as it has above the least size. A plan of all
// the units has the right number exactly when neither budget is overdrawn. Both
// show long before the last unit is placed, so the search can steer by them: an
// overdraft is fined, and the fine grows for as long as it lasts.

import (
	"slices"

	"districts/solvers/internal/cover"
)

const (
	// movesPerFine: a fine that grows sooner meets the number sooner, and breaks up more of the plan.
	movesPerFine = 16
	// evictionDraws units are drawn to find a district to give up. More find a smaller one, and take longer.
	evictionDraws = 8
)

// Budgets steer a search towards a number of districts.
type budgets struct {
	waste, spare int
	overdrawn    int // moves that began with an overdraft, less those that did not
}

// setBudgets aims at a partition if that is the goal, and else at one unit more than the best plan has.
func (w *Weighting) setBudgets(goal int) {
	wanted := max(w.bestScore, 0) + 1
	w.spare = w.Units
	if goal > w.Units {
		wanted = w.Units
		w.spare -= w.Quota * w.Size
	}
	w.waste = max(0, w.Quota*w.Most-wanted)
	if w.overdraft(w.districts, w.placed()) > 0 {
		w.overdrawn = min(w.overdrawn+1, maxWeight/notch)
	} else {
		w.overdrawn = max(w.overdrawn-1, 0)
	}
}

// overdraft returns by how much a plan of so many districts and units exceeds the budgets.
func (w *Weighting) overdraft(districts, placed int) int {
	wasted := districts*w.Most - placed
	spent := placed - districts*w.Size
	return max(0, wasted-w.waste) + max(0, spent-w.spare)
}

// fine returns what the overdraft would cost once a star is placed.
func (w *Weighting) fine(star int32) int {
	members := w.Members(star)
	districts := w.districts + 1
	placed := w.placed() + len(members)
	for i, u := range members {
		rival := w.owner[u]
		if rival != cover.None && !slices.ContainsFunc(members[:i], func(v int32) bool { return w.owner[v] == rival }) {
			districts--
			placed -= len(w.Members(rival))
		}
	}
	return (1 + w.overdrawn/movesPerFine) * w.overdraft(districts, placed)
}

// makeRoom gives up a small district, since the plan has all that it may. It spares required units if it can.
func (w *Weighting) makeRoom() {
	worst := int32(cover.None)
	least := 0
	for range evictionDraws {
		star := w.anyDistrict()
		worth := len(w.Members(star))
		if slices.ContainsFunc(w.Members(star), w.Requires) {
			worth += w.Most
		}
		if worst == cover.None || worth < least {
			worst = star
			least = worth
		}
	}
	w.evict(worst)
}

// anyDistrict returns the first district at or after a random unit. The plan must have one.
func (w *Weighting) anyDistrict() int32 {
	u := w.below(w.Units)
	for w.owner[u] == cover.None {
		u = (u + 1) % w.Units
	}
	return w.owner[u]
}

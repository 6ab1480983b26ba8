package hubs

// The exhaustive search takes the units in a fixed order. Each one that is still
// free gets each of its stars in turn, and is then left over. It knows every rule,
// so a search that runs to its end has proved its best plan the best there is.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

type exhauster struct {
	builder
	plan     [][]int // center first
	placed   int
	leftover int
}

func newExhauster(meter *work.Meter, q Question) *exhauster {
	return &exhauster{builder: builder{Question: q, meter: meter, owner: slices.Repeat([]int{free}, q.Graph.Len())}}
}

// Exhaust reports ever better plans and, if it ends, the bound that the last one meets.
func Exhaust(meter *work.Meter, q Question, report Report) {
	order := slices.DeleteFunc(slices.Collect(graph.Vertices(q.Graph)), q.requires)
	slices.SortStableFunc(order, func(a, b int) int { return q.Graph.Degree(a) - q.Graph.Degree(b) })
	e := newExhauster(meter, q)
	if e.settle(slices.Concat(q.Required, order), report) {
		report.Bound(report.Goal() - 1)
	}
}

// settle tries every way to place these units or leave them over, and reports whether it got to the end.
func (e *exhauster) settle(units []int, report Report) bool {
	if !e.meter.Spend(joinSteps) {
		return false
	}
	if e.mostScore() < report.Goal() {
		return true
	}
	at := slices.IndexFunc(units, e.isFree)
	if at < 0 {
		e.meter.Spend(recordSteps * e.Graph.Len())
		report.Plan(e.stars())
		return true
	}
	unit := units[at]
	rest := func() bool { return e.settle(units[at+1:], report) }
	if !e.withEachStar(unit, rest) {
		return false
	}
	if e.requires(unit) {
		return true
	}
	e.owner[unit] = nobody
	e.leftover++
	ended := rest()
	e.leftover--
	e.owner[unit] = free
	return ended
}

func (e *exhauster) isFree(unit int) bool { return e.owner[unit] == free }

func (e *exhauster) isFull() bool { return e.Form.Districts > 0 && len(e.plan) == e.Form.Districts }

// withEachStar adds each star of a unit to the plan in turn, and calls then, until that returns false.
func (e *exhauster) withEachStar(unit int, then func() bool) bool {
	if e.isFull() {
		return true
	}
	return e.eachStar(unit, func(members []int) bool {
		e.plan = append(e.plan, members)
		e.placed += len(members)
		goOn := then()
		e.placed -= len(members)
		e.plan = e.plan[:len(e.plan)-1]
		return goOn
	})
}

// mostScore bounds the score of every plan that adds to this one, by arithmetic alone.
func (e *exhauster) mostScore() int {
	units := e.Graph.Len()
	open := units - e.placed - e.leftover
	if e.isFull() {
		return e.Form.Score(units, e.placed, len(e.plan))
	}
	rest := e.Form
	rest.Districts = max(0, rest.Districts-len(e.plan))
	if e.leftover > 0 {
		return e.placed + rest.MostPlaced(open)
	}
	return e.placed + rest.RoundDown(open, rest.Perfect(open))
}

func (e *exhauster) stars() []graph.Star {
	stars := make([]graph.Star, len(e.plan))
	for i, members := range e.plan {
		stars[i] = graph.Around(members[0], members)
	}
	return stars
}

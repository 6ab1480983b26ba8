package maps

import (
	"errors"
	"fmt"
	"math"

	"districts/solvers"
)

// Describe returns a solver's error in the map's own names.
func (m *Map) Describe(err error) string {
	if refusal, ok := errors.AsType[*solvers.ClassError](err); ok {
		return refusal.Describe(m.Labels(refusal.Units))
	}
	return err.Error()
}

// Explain says why there is no partition, in the map's own names. The size is the least, if the question has a range.
func (m *Map) Explain(reason *solvers.Reason, size int) string {
	if !m.canExplain(reason) {
		return "there is no reason for this map"
	}
	e := explanation{m: m, Reason: reason, asked: m.questionAt(size)}
	units := m.Labels(reason.Units)
	sizes := e.asked.Sizes()
	switch reason.Cause {
	case solvers.Contradiction:
		return fmt.Sprintf("the constraints cannot hold: no plan with %s places %s%s", e.districts(), units, e.given())
	case solvers.Island:
		return units + " is an island, with no neighbour"
	case solvers.NoDistrict:
		return e.noDistrict()
	case solvers.Indivisible:
		return fmt.Sprintf("%s do not divide into districts of %s", e.piece(), sizes)
	case solvers.DeadEnds:
		hub := m.Label(m.graph.Neighbours(reason.Units[0])[0])
		return fmt.Sprintf("%s border only %s, whose district has room for %d of them", units, hub, e.asked.Most()-1)
	case solvers.Crowded:
		return fmt.Sprintf("the %d units %s border only %s, whose districts have room for %d of them",
			len(reason.Units), units, m.Labels(reason.Hubs), len(reason.Hubs)*(e.asked.Most()-1))
	case solvers.UnevenSides:
		return fmt.Sprintf("%s fall into two sets, like a chessboard's colours, of %d and %d; "+
			"a district takes 1 from one and %d from the other, and no mix of those adds up",
			e.piece(), reason.Sides[0], reason.Sides[1], size-1)
	case solvers.WrongNumber:
		return e.wrongNumber()
	case solvers.WrongWeight:
		return e.wrongWeight()
	case solvers.Pockets:
		return e.pockets()
	}
	return e.conflict()
}

// canExplain reports whether a reason has what its cause needs.
func (m *Map) canExplain(reason *solvers.Reason) bool {
	switch {
	case reason == nil:
		return false
	case reason.Cause == solvers.DeadEnds:
		return len(reason.Units) > 0 && len(m.graph.Neighbours(reason.Units[0])) > 0
	}
	return reason.Cause != solvers.Pockets || len(reason.Hubs) > 0
}

// An explanation is a reason with what is needed to put it in words.
type explanation struct {
	*solvers.Reason
	m     *Map
	asked Question
}

// piece names the reason's units as a whole.
func (e explanation) piece() string {
	if len(e.Units) < e.m.graph.Live() {
		return fmt.Sprintf("the %d units of a separate piece (%s)", len(e.Units), e.m.Labels(e.Units))
	}
	return fmt.Sprintf("the map's %d units", len(e.Units))
}

// given returns a clause with the constraints that bear on the units, if any do.
func (e explanation) given() string {
	if named := e.m.ListConstraints(e.Constraints); named != "" {
		return ", given " + named
	}
	return ""
}

func (e explanation) districts() string {
	if e.asked.Districts > 0 {
		return e.asked.Kind()
	}
	return "districts of " + e.asked.Sizes()
}

func (e explanation) noDistrict() string {
	unit := e.m.Labels(e.Units)
	_, most := e.m.question.populationLimits(e.m.idealPopulation(e.asked.Size))
	if population := e.m.Population(e.Units...); population > most {
		return fmt.Sprintf("%s alone has a population of %s, and a district may have %s",
			unit, people(population), people(most))
	}
	return fmt.Sprintf("no district of %s can hold %s%s", e.asked.Sizes(), unit, e.given())
}

func (e explanation) wrongNumber() string {
	q := e.asked
	units := e.m.graph.Live()
	switch {
	case q.Districts*q.Size > units:
		return fmt.Sprintf("%s need at least %d units, and the map has %d", q.Kind(), q.Districts*q.Size, units)
	case q.Districts*q.Most() < units:
		return fmt.Sprintf("%s hold at most %d units, and the map has %d", q.Kind(), q.Districts*q.Most(), units)
	case e.Numbers[0] <= q.Districts && q.Districts <= e.Numbers[1]:
		return e.conflict()
	}
	cause := "its separate pieces"
	if q.limitsPopulation() {
		cause = "its pieces and the limits on population"
	}
	if fewest := e.Numbers[0]; q.Districts < fewest {
		return fmt.Sprintf("the map needs at least %d districts, given %s, and not %d", fewest, cause, q.Districts)
	}
	return fmt.Sprintf("the map allows at most %d districts, given %s, and not %d", e.Numbers[1], cause, q.Districts)
}

func (e explanation) wrongWeight() string {
	least, most := e.m.question.populationLimits(e.m.idealPopulation(e.asked.Size))
	limits := people(least) + " to " + people(most)
	switch {
	case most == math.Inf(1):
		limits = "at least " + people(least)
	case least <= 0:
		limits = "at most " + people(most)
	}
	fewest, mostDistricts := e.Numbers[0], e.Numbers[1]
	if k := e.asked.Districts; k > 0 && len(e.Units) == e.m.graph.Live() {
		fewest, mostDistricts = k, k
	}
	number := fmt.Sprint(fewest)
	if mostDistricts > fewest {
		number += fmt.Sprint(" to ", mostDistricts)
	}
	return fmt.Sprintf("%s have a population of %s, which %s districts of %s each cannot share",
		e.piece(), people(e.m.Population(e.Units...)), number, limits)
}

func (e explanation) pockets() string {
	var behind []int
	for _, unit := range e.Units {
		if unit != e.Hubs[0] {
			behind = append(behind, unit)
		}
	}
	return fmt.Sprintf("%s reach the rest only through %s, in pockets too small to be districts, "+
		"and a district of %s has no room for all %d with it%s",
		e.m.Labels(behind), e.m.Label(e.Hubs[0]), e.asked.Sizes(), len(behind), e.given())
}

func (e explanation) conflict() string {
	in := ""
	if e.asked.Districts > 0 {
		in = " in " + e.asked.Kind()
	}
	if len(e.Units) == e.m.graph.Live() {
		return "the search ruled out every way to place " + e.piece() + in + e.given()
	}
	if len(e.Units) == 1 {
		return "no plan places " + e.m.Labels(e.Units) + in + e.given()
	}
	text := "no plan places all of " + e.m.Labels(e.Units) + in + e.given()
	if e.Minimal {
		text += "; any one fewer can be placed"
	}
	return text
}

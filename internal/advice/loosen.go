package advice

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// mostSingly is how many rules are worth dropping one at a time. More would find a milder remedy, and take longer.
const mostSingly = 4

// releases returns ways to drop the user's own constraints, the mildest first: each of those
// that the reason names, all of those, and all that there are.
func (c Case) releases() (remedies []Remedy) {
	m, q, named := c.Map, c.Question(), c.Reason.Constraints
	all := solvers.Constraints{Centers: q.Centers, Together: q.Together, Apart: q.Apart}
	isNoPin := func(unit int) bool { return !slices.Contains(q.Centers, unit) }
	named.Centers = slices.DeleteFunc(slices.Clone(named.Centers), isNoPin)
	named.Together = without(named.Together, without(named.Together, q.Together))
	named.Apart = without(named.Apart, without(named.Apart, q.Apart))
	each := singly(named)
	for _, one := range each[:min(len(each), mostSingly)] {
		remedies = append(remedies, release(m, one, "stop keeping "+m.ListConstraints(one)))
	}
	total := len(singly(all))
	if len(each) > 1 && len(each) < total {
		remedies = append(remedies, release(m, named, fmt.Sprintf("drop those %d constraints", len(each))))
	}
	if total > 1 {
		remedies = append(remedies, release(m, all, fmt.Sprintf("drop all %d constraints", total)))
	}
	if total == 1 && len(each) == 0 {
		remedies = append(remedies, release(m, all, "stop keeping "+m.ListConstraints(all)))
	}
	return remedies
}

func singly(c solvers.Constraints) (each []solvers.Constraints) {
	for _, pair := range slices.Backward(c.Together) {
		each = append(each, solvers.Constraints{Together: []graph.Edge{pair}})
	}
	for _, pair := range slices.Backward(c.Apart) {
		each = append(each, solvers.Constraints{Apart: []graph.Edge{pair}})
	}
	for _, unit := range slices.Backward(c.Centers) {
		each = append(each, solvers.Constraints{Centers: []int{unit}})
	}
	return each
}

func release(m *maps.Map, dropped solvers.Constraints, deed string) Remedy {
	q := m.Question()
	isDropped := func(unit int) bool { return slices.Contains(dropped.Centers, unit) }
	q.Centers = slices.DeleteFunc(slices.Clone(q.Centers), isDropped)
	q.Together = without(q.Together, dropped.Together)
	q.Apart = without(q.Apart, dropped.Apart)
	return asking(m, q, "", deed)
}

func without(pairs, dropped []graph.Edge) []graph.Edge {
	isDropped := map[graph.Edge]bool{}
	for _, pair := range dropped {
		isDropped[pair] = true
		isDropped[graph.Edge{A: pair.B, B: pair.A}] = true
	}
	return slices.DeleteFunc(slices.Clone(pairs), func(pair graph.Edge) bool { return isDropped[pair] })
}

// slacks are the percentages by which limits are loosened. Finer steps would loosen less, and take longer to try.
var slacks = []float64{0.1, 0.5, 1, 2, 5, 10, 20, 50}

// looserLimits returns ever wider limits on population, and last of all none.
func looserLimits(m *maps.Map) (remedies []Remedy) {
	q := m.Question()
	if q.MinPopulation == nil && q.MaxPopulation == nil && q.MaxDeviation == nil {
		return nil
	}
	for _, slack := range slacks {
		if looser, changes := loosened(q, slack); changes != nil {
			remedies = append(remedies, asking(m, looser, "", "allow "+strings.Join(changes, " and ")))
		}
	}
	q.MinPopulation = nil
	q.MaxPopulation = nil
	q.MaxDeviation = nil
	return append(remedies, asking(m, q, "", "drop the limits on population"))
}

// loosened raises the deviation to a percentage, and moves the other limits out by as much.
func loosened(q maps.Question, percent float64) (looser maps.Question, changes []string) {
	slack := percent / 100
	people := func(population float64) string { return draw.Grouped(fmt.Sprintf("%.0f", population)) }
	if q.MaxDeviation != nil && *q.MaxDeviation < slack {
		q.MaxDeviation = &slack
		changes = append(changes, fmt.Sprintf("a deviation of %g%%", percent))
	}
	if q.MinPopulation != nil {
		q.MinPopulation = new(math.Floor(*q.MinPopulation * (1 - slack)))
		changes = append(changes, "a population from "+people(*q.MinPopulation))
	}
	if q.MaxPopulation != nil {
		q.MaxPopulation = new(math.Ceil(*q.MaxPopulation * (1 + slack)))
		changes = append(changes, "a population up to "+people(*q.MaxPopulation))
	}
	return q, changes
}

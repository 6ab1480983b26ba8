package maps

import (
	"math"
	"strconv"
	"strings"

	"districts/solvers"
)

// questionAt returns the map's question at a size, which is the least if the question has a range.
func (m *Map) questionAt(size int) Question {
	q := m.question
	if q.MaxSize <= max(size, q.Size) {
		q.MaxSize = 0
	}
	q.Size = size
	return q
}

// Constraints returns the question as the solvers take it, for districts of a
// size, which is the least if the question has a range. Do not change its lists.
func (m *Map) Constraints(size int) solvers.Constraints {
	q := m.questionAt(size)
	c := solvers.Constraints{
		MaxSize:   q.MaxSize,
		Connected: q.Connected,
		Districts: q.Districts,
		Together:  q.Together,
		Apart:     q.Apart,
		Centers:   q.Centers,
	}
	c.Limits, _ = m.limits(size) // Ask has made them once
	if q.limitsPopulation() {
		c.Weights = m.weightOfEveryUnit()
		c.MinWeight, c.MaxWeight = q.populationLimits(m.idealPopulation(size))
	}
	return c
}

// populationLimits returns what all the limits together allow a district.
func (q Question) populationLimits(ideal float64) (least, most float64) {
	const roundOff = 1e-12 // so that a district right at a limit is within it
	most = math.Inf(1)
	if q.MaxDeviation != nil {
		slack := *q.MaxDeviation + roundOff
		least = ideal * (1 - slack)
		most = ideal * (1 + slack)
	}
	if q.MinPopulation != nil {
		least = max(least, *q.MinPopulation*(1-roundOff))
	}
	if q.MaxPopulation != nil {
		most = min(most, *q.MaxPopulation*(1+roundOff))
	}
	return least, most
}

// people writes a population with no more than two decimals.
func people(population float64) string {
	return strconv.FormatFloat(math.Round(population*100)/100, 'f', -1, 64)
}

// ListConstraints puts constraints in a phrase.
func (m *Map) ListConstraints(c solvers.Constraints) string {
	var phrases []string
	for _, unit := range c.Centers {
		phrases = append(phrases, m.Label(unit)+" as a center")
	}
	for _, pair := range c.Together {
		phrases = append(phrases, m.Labels([]int{pair.A, pair.B})+" together")
	}
	for _, pair := range c.Apart {
		phrases = append(phrases, m.Labels([]int{pair.A, pair.B})+" apart")
	}
	if c.Weights != nil {
		phrases = append(phrases, "the limit on population")
	}
	return strings.Join(phrases, "; ")
}

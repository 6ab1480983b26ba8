package core

import (
	"fmt"
	"strconv"

	"districts/maps"
	"districts/solvers"
)

// PinsAndTies returns those of a question.
func PinsAndTies(q maps.Question) solvers.Constraints {
	return solvers.Constraints{Centers: q.Centers, Together: q.Together, Apart: q.Apart}
}

// LimitsPopulation reports whether a question has any of the [PopulationLimits].
func LimitsPopulation(q maps.Question) bool {
	return q.MaxDeviation != nil || q.MinPopulation != nil || q.MaxPopulation != nil
}

// A PopulationLimit is a part of a question.
type PopulationLimit struct {
	Name, About string
	In          func(*maps.Question) **float64
	IsPercent   bool
}

// PopulationLimits has all three.
var PopulationLimits = []PopulationLimit{
	{"Max deviation", "Allow only districts within this percentage of the ideal population.",
		func(q *maps.Question) **float64 { return &q.MaxDeviation }, true},
	{"Least population", "Allow only districts of at least this population.",
		func(q *maps.Question) **float64 { return &q.MinPopulation }, false},
	{"Most population", "Allow only districts of at most this population.",
		func(q *maps.Question) **float64 { return &q.MaxPopulation }, false},
}

// Shown returns a question's limit as it is typed, or nothing.
func (l PopulationLimit) Shown(q maps.Question) string {
	value := *l.In(&q)
	switch {
	case value == nil:
		return ""
	case l.IsPercent:
		return fmt.Sprintf("%.10g%%", 100**value)
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}

package figures

import (
	"errors"
	"slices"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/core"
)

// These are the themes of votes and people. That of any other field is in fieldshades.go.

func shareByDistrict(d core.Document, election *audit.Election) (*shades, error) {
	if election == nil {
		return nil, errors.New(noVotes)
	}
	share := func(m measure) (float64, bool) { return m.share, m.hasVotes }
	return &shades{scale: election.Scale(d.Map), ofDistrict: share}, nil
}

func shareByUnit(d core.Document, election *audit.Election) (*shades, error) {
	if election == nil {
		return nil, errors.New(noVotes)
	}
	share := func(unit int) (float64, bool) { return election.Share([]int{unit}) }
	return &shades{scale: election.Scale(d.Map), ofUnit: share}, nil
}

// deviationSteps are the widths that a class can have. The least that holds most districts is used.
var deviationSteps = []float64{0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25}

// populationByDistrict shades by deviation or, where no ideal is known to deviate from, by population itself.
func populationByDistrict(d core.Document, _ *audit.Election) (*shades, error) {
	if !d.HasPopulation() {
		return nil, errors.New("there is no population yet; press , to set it")
	}
	value := func(m measure) (float64, bool) { return m.population, true }
	if d.Question().HasIdeal() {
		value = func(m measure) (float64, bool) { return m.deviation, true }
	}
	low, high := usualRange(overDistricts(d, value))
	if !d.Question().HasIdeal() {
		return &shades{scale: draw.RisingScale("District population", low, high, false), ofDistrict: value}, nil
	}
	const classesEachSide = 4
	at, _ := slices.BinarySearch(deviationSteps, max(-low, high)/classesEachSide)
	step := deviationSteps[min(at, len(deviationSteps)-1)]
	return &shades{scale: draw.DivergingScale("Deviation", 0, step), ofDistrict: value}, nil
}

func overDistricts(d core.Document, value func(measure) (float64, bool)) (values []float64) {
	for _, star := range d.Plan.Districts() {
		x, _ := value(measureOf(d, star, nil))
		values = append(values, x)
	}
	return values
}

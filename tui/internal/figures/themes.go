package figures

import (
	"errors"

	"districts/internal/score"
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
	return &shades{scale: score.DeviationScale(max(-low, high)), ofDistrict: value}, nil
}

func overDistricts(d core.Document, value func(measure) (float64, bool)) (values []float64) {
	for _, star := range d.Plan.Districts() {
		x, _ := value(measureOf(d, star, nil))
		values = append(values, x)
	}
	return values
}

package maps

import (
	"math"
	"slices"

	"districts/solvers/graph"
)

// Figures describe a plan, as GerryChain and redist define them. One that the
// map cannot give is nil.
type Figures struct {
	// CutEdges counts the borders between different districts.
	CutEdges int `json:"cut_edges"`
	// Deviation is the largest of the districts', without its sign.
	Deviation *float64 `json:"population_deviation,omitempty"`
	// Unweighed are the ids of the units with no population value, which count as 0.
	Unweighed []string `json:"no_population,omitempty"`
	// PolsbyPopper sums up the districts' own.
	PolsbyPopper *Spread           `json:"polsby_popper,omitempty"`
	Districts    []DistrictFigures `json:"districts"`
}

// A Spread sums up a figure over districts.
type Spread struct {
	Min  float64 `json:"min"`
	Mean float64 `json:"mean"`
	Max  float64 `json:"max"`
}

// DistrictFigures describe one district.
type DistrictFigures struct {
	Label      string   `json:"label"`
	Units      []string `json:"units"`
	Population *float64 `json:"population,omitempty"`
	// Deviation is (population - ideal) / ideal.
	Deviation *float64 `json:"deviation,omitempty"`
	// PolsbyPopper is 4π · area / perimeter².
	PolsbyPopper *float64 `json:"polsby_popper,omitempty"`
}

// Figures measures any districts. The ideal population is the total over their
// number, or over the number that the size would make if they leave units out.
func (m *Map) Figures(groups []Group, size int) Figures {
	groups = m.withinMap(groups)
	f := Figures{CutEdges: m.cutEdges(groups), Districts: make([]DistrictFigures, len(groups))}
	for i, group := range groups {
		f.Districts[i] = DistrictFigures{Label: group.Label, Units: m.IDs(group.Units)}
	}
	if blank := m.Unweighed(); len(blank) > 0 {
		f.Unweighed = m.IDs(blank)
	}
	if ideal := m.idealOf(groups, size); ideal > 0 {
		f.addPopulations(m, groups, ideal)
	}
	if measures, ok := m.Measure(); ok {
		f.addCompactness(measures, groups)
	}
	return f
}

func (m *Map) idealOf(groups []Group, size int) float64 {
	placed := 0
	for _, group := range groups {
		placed += len(group.Units)
	}
	if placed == m.graph.Live() && placed > 0 {
		return m.weights.total / float64(len(groups))
	}
	if !m.question.HasIdeal() && placed > 0 { // that of as many average units as these districts have
		return m.idealPopulation(placed) / float64(len(groups))
	}
	return m.idealPopulation(size)
}

func (f *Figures) addPopulations(m *Map, groups []Group, ideal float64) {
	for i, group := range groups {
		population := m.Population(group.Units...)
		deviation := population/ideal - 1
		f.Districts[i].Population = &population
		f.Districts[i].Deviation = &deviation
		if f.Deviation == nil || math.Abs(deviation) > *f.Deviation {
			f.Deviation = new(math.Abs(deviation))
		}
	}
}

func (f *Figures) addCompactness(measures Measures, groups []Group) {
	var scores []float64
	for i, group := range groups {
		if score := measures.polsbyPopper(group.Units); score != nil {
			f.Districts[i].PolsbyPopper = score
			scores = append(scores, *score)
		}
	}
	f.PolsbyPopper = spreadOf(scores)
}

// spreadOf returns nil for no scores.
func spreadOf(scores []float64) *Spread {
	if scores == nil {
		return nil
	}
	spread := &Spread{Min: slices.Min(scores), Max: slices.Max(scores)}
	for _, score := range scores {
		spread.Mean += score / float64(len(scores))
	}
	return spread
}

func (m Measures) polsbyPopper(units []int) *float64 {
	outline := m.Outline(units)
	if outline == 0 {
		return nil
	}
	area := 0.0
	for _, unit := range units {
		area += m.Area[unit]
	}
	return new(4 * math.Pi * area / outline / outline)
}

func (m *Map) cutEdges(groups []Group) (count int) {
	of := m.groupOf(groups)
	for border := range graph.Edges(m.graph) {
		if a, b := of[border.A], of[border.B]; a != b && a >= 0 && b >= 0 {
			count++
		}
	}
	return count
}

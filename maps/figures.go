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
	f, placed := Figures{CutEdges: m.cutEdges(groups), Districts: []DistrictFigures{}}, 0
	for _, group := range groups {
		placed += len(group.Units)
	}
	if blank := m.Unweighed(); len(blank) > 0 {
		f.Unweighed = m.IDs(blank)
	}
	ideal := m.idealPopulation(size)
	if placed == m.graph.Live() && placed > 0 {
		ideal = m.people / float64(len(groups))
	}
	measures, measured := m.Measure()
	var scores []float64
	for _, group := range groups {
		d := DistrictFigures{Label: group.Label, Units: m.IDs(group.Units)}
		if m.HasPopulation() && ideal > 0 {
			d.Population, d.Deviation = new(m.Population(group.Units...)), new(m.Population(group.Units...)/ideal-1)
			if f.Deviation == nil || math.Abs(*d.Deviation) > *f.Deviation {
				f.Deviation = new(math.Abs(*d.Deviation))
			}
		}
		if measured {
			if d.PolsbyPopper = measures.polsbyPopper(group.Units); d.PolsbyPopper != nil {
				scores = append(scores, *d.PolsbyPopper)
			}
		}
		f.Districts = append(f.Districts, d)
	}
	if scores != nil {
		f.PolsbyPopper = &Spread{Min: slices.Min(scores), Max: slices.Max(scores)}
		for _, score := range scores {
			f.PolsbyPopper.Mean += score / float64(len(scores))
		}
	}
	return f
}

func (m Measures) polsbyPopper(units []int) *float64 {
	area, outline := 0.0, m.Outline(units)
	for _, unit := range units {
		area += m.Area[unit]
	}
	if outline == 0 {
		return nil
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

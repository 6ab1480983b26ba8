package maps

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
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
	// PolsbyPopper and Reock sum up the districts' own.
	PolsbyPopper *Spread           `json:"polsby_popper,omitempty"`
	Reock        *Spread           `json:"reock,omitempty"`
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
	// Reock is the area over that of the smallest circle around the district. It needs shapes.
	Reock *float64 `json:"reock,omitempty"`
	// Seats are the members that it elects, if the map is [Map.WithSeats].
	Seats int `json:"seats,omitempty"`
}

// Figures measures any districts. The ideal population is the total over their
// number, or over the number that the size would make if they leave units out.
func (m *Map) Figures(groups []Group, size int) Figures {
	groups = m.withinMap(groups)
	f := Figures{CutEdges: m.cutEdges(groups), Districts: make([]DistrictFigures, len(groups))}
	for i, group := range groups {
		f.Districts[i] = DistrictFigures{Label: group.Label, Units: m.IDs(group.Units), Seats: m.Seats(group.Units)}
	}
	if blank := m.Unweighed(); len(blank) > 0 {
		f.Unweighed = m.IDs(blank)
	}
	if ideal := m.idealOf(groups, size); ideal > 0 {
		f.addPopulations(m, groups, ideal)
	}
	if measures, ok := m.Measure(); ok {
		f.addCompactness(m, measures, groups)
	}
	return f
}

func (m *Map) idealOf(groups []Group, size int) float64 {
	placed, seats := 0, 0
	for _, group := range groups {
		placed += len(group.Units)
		seats += max(1, m.Seats(group.Units))
	}
	if placed > 0 && (placed == m.graph.Live() || m.seats != nil) {
		return m.weights.total / float64(seats)
	}
	if !m.question.HasIdeal() && placed > 0 { // that of as many average units as these districts have
		return m.idealPopulation(placed) / float64(len(groups))
	}
	return m.idealPopulation(size)
}

func (f *Figures) addPopulations(m *Map, groups []Group, ideal float64) {
	for i, group := range groups {
		population := m.Population(group.Units...)
		deviation := population/(ideal*float64(max(1, m.Seats(group.Units)))) - 1
		f.Districts[i].Population = &population
		f.Districts[i].Deviation = &deviation
		if f.Deviation == nil || math.Abs(deviation) > *f.Deviation {
			f.Deviation = new(math.Abs(deviation))
		}
	}
}

func (f *Figures) addCompactness(m *Map, measures Measures, groups []Group) {
	var polsbyPoppers, reocks []*float64
	for i, group := range groups {
		district := &f.Districts[i]
		area, outline := m.areaAndOutline(measures, group.Units)
		if outline > 0 {
			district.PolsbyPopper = new(4 * math.Pi * area / outline / outline)
		}
		district.Reock = m.reock(measures, group.Units, area)
		polsbyPoppers = append(polsbyPoppers, district.PolsbyPopper)
		reocks = append(reocks, district.Reock)
	}
	f.PolsbyPopper = spreadOf(polsbyPoppers)
	f.Reock = spreadOf(reocks)
}

// spreadOf skips the figures that are nil, and returns nil if all are.
func spreadOf(figures []*float64) *Spread {
	var scores []float64
	for _, figure := range figures {
		if figure != nil {
			scores = append(scores, *figure)
		}
	}
	if scores == nil {
		return nil
	}
	spread := &Spread{Min: slices.Min(scores), Max: slices.Max(scores)}
	for _, score := range scores {
		spread.Mean += score / float64(len(scores))
	}
	return spread
}

// areaAndOutline are those of the outline that is written for some units. Adding up gives
// them, but for the units that overlap or leave slivers, whose shapes must be joined.
func (m *Map) areaAndOutline(measures Measures, units []int) (area, outline float64) {
	area, outline = measures.areaOf(units), measures.Outline(units)
	sloppy := slices.DeleteFunc(slices.Clone(units), func(unit int) bool { return !measures.sloppy[unit] })
	if len(sloppy) < 2 {
		return area, outline
	}
	merger := geo.Merger{Shapes: sloppy, Sloppy: true, Outline: measures.Outline(sloppy)}
	joined, faults := m.space.Dissolve(measures.shapes, []geo.Merger{merger}, Options{Snap: m.snap}.borders().Snap)
	if faults[0] != nil { // then no outline can be written either
		return area, outline
	}
	return area + m.space.Area(joined[0]) - measures.areaOf(sloppy), outline + m.space.Perimeter(joined[0]) - merger.Outline
}

func (m *Map) reock(measures Measures, units []int, area float64) *float64 {
	if measures.shapes == nil {
		return nil
	}
	var whole orb.MultiPolygon
	for _, unit := range units {
		whole = append(whole, measures.shapes[unit]...)
	}
	circle := m.space.CircleArea(whole)
	if circle == 0 {
		return nil
	}
	return new(min(1, area/circle))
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

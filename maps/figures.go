package maps

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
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
	cutEdges, _ := m.MeasureNamed("cut-edges") // any map has them
	f := Figures{CutEdges: int(cutEdges.Value(Members(groups))), Districts: make([]DistrictFigures, len(groups))}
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
	areas, outlines := m.areasAndOutlines(measures, groups)
	for i, group := range groups {
		district := &f.Districts[i]
		area, outline := areas[i], outlines[i]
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

// mostPointsToJoin is the size of a map whose districts are joined in about half a second.
const mostPointsToJoin = 100_000

// areasAndOutlines are those of the outlines that are written for districts. Adding up gives
// them, unless units overlap or leave slivers. Then the shapes must be joined: on a large map
// only those of the units known to be so, which misses hairline gaps elsewhere.
func (m *Map) areasAndOutlines(measures Measures, groups []Group) (areas, outlines []float64) {
	isSmall := m.HasOutlines() && m.cells == nil && pointsIn(measures.shapes) <= mostPointsToJoin
	var mergers []geo.Merger
	var joinedAt []int
	for at, group := range groups {
		areas = append(areas, measures.areaOf(group.Units))
		outlines = append(outlines, measures.Outline(group.Units))
		joined := slices.DeleteFunc(slices.Clone(group.Units), func(unit int) bool { return !measures.sloppy[unit] })
		isSloppy := len(joined) > 0
		if isSmall {
			joined = group.Units
		}
		if len(joined) > 1 {
			mergers = append(mergers, geo.Merger{Shapes: joined, Sloppy: isSloppy, Outline: measures.Outline(joined)})
			joinedAt = append(joinedAt, at)
		}
	}
	if mergers == nil {
		return areas, outlines
	}
	shapes, faults := m.space.Dissolve(measures.shapes, mergers, Options{Snap: m.snap}.borders().Snap)
	for i, at := range joinedAt {
		if faults[i] == nil { // else no outline can be written either
			areas[at] += m.space.Area(shapes[i]) - measures.areaOf(mergers[i].Shapes)
			outlines[at] += m.space.Perimeter(shapes[i]) - mergers[i].Outline
		}
	}
	return areas, outlines
}

func pointsIn(shapes []orb.MultiPolygon) (count int) {
	for _, shape := range shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				count += len(ring)
			}
		}
	}
	return count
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

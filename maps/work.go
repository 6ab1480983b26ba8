package maps

import (
	"districts/maps/internal/source"
	"districts/solvers"
	"districts/solvers/graph"
)

// Work is what a saved file holds besides the map, its edits and its constraints.
type Work struct {
	Size int
	Plan solvers.Plan
	// Solver is the one that the user picked, if any.
	Solver string
	// Colours has an entry for each district of Plan.Stars, or is nil.
	Colours []uint8
}

// SavedWork returns the work in the file that the map was read from, if it held any.
func (m *Map) SavedWork() (Work, bool) {
	saved := m.src.Saved
	if saved == nil || saved.Work == nil {
		return Work{}, false
	}
	stars := make([]graph.Star, len(saved.Work.Districts))
	for i, units := range saved.Work.Districts {
		stars[i] = graph.Around(units[0], units)
	}
	work := Work{Size: saved.Size, Plan: solvers.NewPlan(stars), Solver: saved.Work.Solver}
	for _, colour := range saved.Work.Colours {
		work.Colours = append(work.Colours, uint8(colour))
	}
	return work, true
}

// resumed applies the edits and constraints of saved work.
func (m *Map) resumed(work *source.Work) (_ *Map, err error) {
	m = m.Switch(false, work.Excluded...)
	m.constraints = solvers.Constraints{Together: source.Edges(work.Together), Apart: source.Edges(work.Apart), Centers: work.Centers}
	if work.Population != "" {
		m, err = m.WithPopulation(work.Population)
	}
	if err == nil && work.MaxDeviation != nil {
		m, err = m.WithMaxDeviation(*work.MaxDeviation)
	}
	return m, err
}

func (m *Map) describeWork(work Work) *source.Work {
	saved := &source.Work{
		Solver: work.Solver, Districts: [][]int{}, Population: m.populationField, MaxDeviation: m.maxDeviation,
		Together: source.Pairs(m.constraints.Together), Apart: source.Pairs(m.constraints.Apart), Centers: m.constraints.Centers,
	}
	for unit := range m.graph.Len() {
		if !m.graph.Has(unit) {
			saved.Excluded = append(saved.Excluded, unit)
		}
	}
	for _, star := range work.Plan.Districts() {
		saved.Districts = append(saved.Districts, append([]int{star.Center}, star.Leaves...))
	}
	for _, colour := range work.Colours {
		saved.Colours = append(saved.Colours, int(colour))
	}
	return saved
}

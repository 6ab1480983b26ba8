package maps

import (
	"cmp"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/source"
	"districts/solvers"
	"districts/solvers/graph"
)

// Work is what a saved file holds besides the map, its edits and its constraints.
type Work struct {
	// Size is saved in place of the question's, if it is not 0.
	Size int
	Plan solvers.Plan
	// Solver is the one that the user picked, if any.
	Solver string
	// Colours has an entry for each district of Plan.Stars, or is nil.
	Colours []uint8
	// Numbering labels the districts, or is nil if they are simply numbered in order.
	Numbering *Numbering
	// Elections are those whose votes were shown.
	Elections []SavedElection
	// PlanFields are the fields that plans were taken from.
	PlanFields []string
	// Refitted says what became of the work, if another program changed the file's features. It is not saved.
	Refitted string
}

// A SavedElection names the fields that hold each side's votes, and the seats of a district.
type SavedElection struct {
	Sides []string
	Seats int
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
	work := Work{Size: saved.Size, Plan: solvers.NewPlan(stars), Solver: saved.Work.Solver, Refitted: m.src.Refitted}
	for _, colour := range saved.Work.Colours {
		work.Colours = append(work.Colours, uint8(colour))
	}
	work.Numbering = savedNumbering(saved.Work, work.Plan)
	work.PlanFields = slices.Clone(saved.Work.PlanFields)
	for _, election := range saved.Work.Elections {
		work.Elections = append(work.Elections, SavedElection(election))
	}
	return work, true
}

func savedNumbering(saved *source.Work, plan solvers.Plan) *Numbering {
	if !slices.ContainsFunc(saved.Labels, func(label string) bool { return label != "" }) {
		return nil
	}
	groups := make([]Group, len(saved.Labels))
	for i, label := range saved.Labels {
		groups[i] = Group{label, saved.Districts[i]}
	}
	return new(NewNumbering(groups).Follow(plan))
}

// IsAddedField reports whether districts itself wrote a field into the map's file, to show the plan of that time.
func (m *Map) IsAddedField(field string) bool {
	return m.src.Saved != nil && slices.Contains(m.src.Saved.Added, field)
}

// savedQuestion returns the districts that a file is meant for.
func savedQuestion(src *source.Source) Question {
	q := Question{Size: cmp.Or(src.Size, defaultSize)}
	if saved := src.Saved; saved != nil {
		q.MaxSize = saved.MaxSize
		q.Connected = saved.Connected
		q.Districts = saved.Districts
	}
	return q
}

// describeForm records the question's districts, unless they are what any map starts with.
func (m *Map) describeForm(saved *source.Saved) {
	q := m.question
	if m.src.Size == 0 && q.IsPlain() {
		return
	}
	saved.Size = q.Size
	if q.Most() > q.Size {
		saved.MaxSize = q.MaxSize
	}
	saved.Connected = q.Connected
	saved.Districts = q.Districts
}

// resumed takes up how a saved map was read, and the edits and constraints of saved work.
func (m *Map) resumed(options Options) *Map {
	m.snap = options.Snap
	saved := m.src.Saved
	if saved == nil {
		return m
	}
	if m.src.Graph != nil {
		m.queen = m.queen || saved.Queen
		m.snap = cmp.Or(options.Snap, saved.Snap)
		if options.Snap != nil {
			m.src.Notef("the file lists its borders, so %s changes only how they are measured", setting.Snap)
		}
	}
	work := saved.Work
	if work == nil {
		return m
	}
	m = m.Switch(false, work.Excluded...)
	m.question.Together = source.Edges(work.Together)
	m.question.Apart = source.Edges(work.Apart)
	m.question.Centers = work.Centers
	if work.Population == "" {
		return m
	}
	weighed, err := m.WithPopulation(work.Population)
	if err != nil {
		cause := strings.TrimPrefix(err.Error(), m.name+": ")
		m.src.Notef("the saved population, and any limit on it, is left out: %s", cause)
		return m
	}
	if blank := weighed.Unweighed(); len(blank) > 0 {
		m.src.Notef("units with no %s, which count as 0 (%d): %s", work.Population, len(blank), m.Labels(blank))
	}
	q := weighed.question
	q.MinPopulation = work.MinPopulation
	q.MaxPopulation = work.MaxPopulation
	q.MaxDeviation = work.MaxDeviation
	limited, err := weighed.Ask(q)
	if err != nil {
		m.src.Notef("the saved limits on population are left out: %v", err)
		return weighed
	}
	return limited
}

// describeWork returns the part of the work that does not grow with the map.
// Fields that are written under other names go by those.
func (m *Map) describeWork(work Work, renamed map[string]string) *source.Work {
	q := m.question
	written := func(fields ...string) (names []string) {
		for _, field := range fields {
			names = append(names, cmp.Or(renamed[field], field))
		}
		return names
	}
	var elections []source.Election
	for _, election := range work.Elections {
		elections = append(elections, source.Election{Sides: written(election.Sides...), Seats: election.Seats})
	}
	return &source.Work{
		Solver:        work.Solver,
		Population:    cmp.Or(renamed[q.Population], q.Population),
		MinPopulation: q.MinPopulation,
		MaxPopulation: q.MaxPopulation,
		MaxDeviation:  q.MaxDeviation,
		Together:      source.Pairs(q.Together),
		Apart:         source.Pairs(q.Apart),
		Centers:       q.Centers,
		Elections:     elections,
		PlanFields:    written(work.PlanFields...),
	}
}

// describeDistricts returns the plan's districts by their centers.
func (w Work) describeDistricts() map[int]*source.SavedDistrict {
	districts := make(map[int]*source.SavedDistrict, w.Plan.Len())
	if w.Numbering != nil {
		w.Numbering = new(w.Numbering.Follow(w.Plan))
	}
	for number, star := range w.Plan.Districts() {
		district := &source.SavedDistrict{Units: append([]int{star.Center}, star.Leaves...)}
		if len(w.Colours) == w.Plan.Len() {
			district.Colour = new(int(w.Colours[number-1]))
		}
		if w.Numbering != nil {
			district.Label = w.Numbering.Of(star.Center)
		}
		districts[star.Center] = district
	}
	return districts
}

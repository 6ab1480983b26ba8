// Package score gives the figures of any plan, valid or not, and sets plans side by side.
// The command line, the reports and the editor all show a [Card].
package score

import (
	"cmp"
	"math"
	"slices"

	"districts/internal/measure"
	"districts/internal/parallel"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// A Card is the figures of one plan. Lists by district are in the order of the plan's groups.
type Card struct {
	Name string
	// Map has the rules that the problems are of.
	Map  *maps.Map
	Plan maps.Assignment
	maps.Figures
	Problems   []maps.Problem
	Unassigned int
	// Range is the largest population less the smallest, over the ideal. It is nil if there are none.
	Range     *float64
	Pieces    []int
	Regions   []Splits
	Groups    []Majorities
	Elections []*Election
	// Change is nil unless the plan is set beside another.
	Change *Change
}

// Splits are those of one field's regions.
type Splits struct {
	Field  string   `json:"-"`
	Splits int      `json:"splits"`
	Split  []string `json:"split"`
	// Among has the labels of the districts that share each of those. Regions is how many there are in all.
	Among   [][]string `json:"-"`
	Regions int        `json:"-"`
}

// Majorities are those of one group.
type Majorities struct {
	Name     string `json:"-"`
	Majority int    `json:"majority"`
	// Shares has NaN for a district with none of the total.
	Shares []float64 `json:"-"`
}

// New scores a plan. Its districts are put in order of their labels.
func New(m *maps.Map, name string, plan maps.Assignment, elections []*audit.Election) *Card {
	plan.Groups = slices.Clone(plan.Groups)
	slices.SortStableFunc(plan.Groups, func(a, b maps.Group) int { return draw.CompareLabels(a.Label, b.Label) })
	c := &Card{Name: name, Map: m, Plan: plan, Unassigned: m.Graph().Live()}
	size := m.Question().Size
	parallel.All(
		func() { c.Figures = m.Figures(plan.Groups, size) },
		func() { _, c.Problems = m.Check(plan, size) },
		c.addMeasures,
	)
	least, most := math.Inf(1), math.Inf(-1)
	for at, group := range plan.Groups {
		c.Unassigned -= len(group.Units)
		if deviation := c.Districts[at].Deviation; deviation != nil {
			least, most = min(least, *deviation), max(most, *deviation)
			c.Range = new(most - least)
		}
	}
	for _, election := range elections {
		c.Elections = append(c.Elections, NewElection(m, election, plan.Groups))
	}
	return c
}

// ledger measures the plan by something that its question has, and so cannot fail.
func (c *Card) ledger(name string) *measure.Ledger {
	measured, _ := c.Map.MeasureNamed(name)
	return measured.NewLedger(maps.Members(c.Plan.Groups))
}

func (c *Card) addMeasures() {
	c.Pieces = pieces(c.Map.Graph(), c.Plan.Groups)
	for _, field := range c.Map.Question().Regions {
		c.Regions = append(c.Regions, c.splits(field))
	}
	for _, share := range c.Map.Question().Shares {
		ledger := c.ledger(measure.Majority + ":" + share.Name)
		group := Majorities{Name: share.Name, Majority: int(ledger.Value())}
		for at := range c.Plan.Groups {
			group.Shares = append(group.Shares, ledger.Own(ledger.TallyOf(at)))
		}
		c.Groups = append(c.Groups, group)
	}
}

// pieces counts the connected parts of each group.
func pieces(g graph.View, groups []maps.Group) []int {
	counts := make([]int, len(groups))
	unseenIn := make([]int, g.Len()) // from 1
	for at, group := range groups {
		for _, unit := range group.Units {
			unseenIn[unit] = at + 1
		}
		for _, first := range group.Units {
			if unseenIn[first] == 0 {
				continue
			}
			counts[at]++
			unseenIn[first] = 0
			for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
				for _, next := range g.Neighbours(queue[0]) {
					if unseenIn[next] == at+1 {
						unseenIn[next] = 0
						queue = append(queue, next)
					}
				}
			}
		}
	}
	return counts
}

func (c *Card) splits(field string) Splits {
	ledger := c.ledger(measure.Splits + ":" + field)
	s := Splits{Field: field, Splits: int(ledger.Value()), Split: []string{}}
	among := map[string][]string{}
	ledger.Overlaps(func(region, district int, _ float64) {
		name := ledger.RegionNames[region]
		among[name] = append(among[name], c.Plan.Groups[district].Label)
		if len(among[name]) == 2 {
			s.Split = append(s.Split, name)
		}
	})
	slices.SortFunc(s.Split, draw.CompareLabels)
	for _, name := range s.Split {
		s.Among = append(s.Among, among[name])
	}
	s.Regions = len(among)
	return s
}

// An Election is how one plan treats the sides of one.
type Election struct {
	Votes []string `json:"votes"`
	audit.Figures
	// Sides has the seats of each.
	Sides map[string]int `json:"sides"`
	// Shares are the first side's, by district. One with no votes has none.
	Shares []*float64 `json:"shares"`

	Of *audit.Election `json:"-"`
	// AllSeats are those of all the districts, and Share is the first side's of all their votes, or NaN.
	AllSeats int     `json:"-"`
	Share    float64 `json:"-"`
}

// NewElection counts the votes in any districts.
func NewElection(m *maps.Map, election *audit.Election, districts []maps.Group) *Election {
	e := &Election{
		Votes:   election.Sides(),
		Figures: election.Figures(districts),
		Sides:   map[string]int{},
		Shares:  make([]*float64, len(districts)),
		Of:      election,
		Share:   math.NaN(),
	}
	for side, seats := range election.Seats(districts) {
		e.Sides[e.Votes[side]] = seats
	}
	for i, district := range districts {
		e.AllSeats += cmp.Or(m.Seats(district.Units), election.SeatsEach())
		if share, ok := election.Share(district.Units); ok {
			e.Shares[i] = &share
		}
	}
	if share, ok := election.Share(slices.Concat(maps.Members(districts)...)); ok {
		e.Share = share
	}
	return e
}

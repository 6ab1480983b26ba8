package measure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/solvers/graph"
)

// cutEdges are the borders between placed units, less those inside each district.
func cutEdges(m *Measure, of Map, _ string) error {
	m.Borders = func(unit int) ([]int, []float64) { return of.Graph.Neighbours(unit), nil }
	m.Base = func(placed Tally) float64 { return placed.Inside }
	m.Part = func(t Tally) float64 { return -t.Inside }
	m.Sums[0] = make([]float64, of.Graph.Len())
	for unit := range graph.Vertices(of.Graph) {
		m.Sums[0][unit] = float64(len(of.Graph.Neighbours(unit)))
	}
	m.Own, m.Cost = Outline, Outline
	if of.IsSizeFixed { // the pairs that do not border: a cost of 0 then proves a plan best
		m.Cost = func(t Tally) float64 { return float64(t.Units*(t.Units-1)/2) - t.Inside }
	}
	return nil
}

// Outline is for a measure whose first sum is each unit's whole border.
func Outline(t Tally) float64 { return max(0, t.Sums[0]-2*t.Inside) }

func perimeter(m *Measure, of Map, _ string) error {
	ground := of.Ground()
	if ground == nil {
		return fmt.Errorf("%s: the map has no shapes or lengths, so no %s; try cut-edges", of.Name, m.Title)
	}
	m.Sums[0], m.Borders, m.Part = ground.Perimeter, ground.borders, Outline
	return nil
}

func polsbyPopper(m *Measure, of Map, _ string) error {
	if err := perimeter(m, of, ""); err != nil {
		return err
	}
	m.Sums[1] = of.Ground().Area
	m.Part = func(t Tally) float64 { return 4 * math.Pi * t.Sums[1] / (Outline(t) * Outline(t)) }
	m.Cost = func(t Tally) float64 {
		if score := m.Part(t); score >= 0 {
			return max(0, 1-score)
		}
		return 1
	}
	return nil
}

func balance(m *Measure, of Map, _ string) error {
	switch {
	case of.People == nil:
		return setting.Say("the goal balance needs %s", setting.Population.As("FIELD"))
	case !of.IsNumberFixed:
		return setting.Say("with a range of sizes, the goal balance needs %s, which fixes the ideal population",
			setting.Districts.As("N"))
	}
	m.Sums[0], m.Target = of.People, of.Ideal
	m.Part = func(t Tally) float64 {
		if of.Ideal <= 0 {
			return 0
		}
		return math.Abs((t.Sums[0] - of.Ideal) / of.Ideal)
	}
	return nil
}

// splits are the regions that each district lies in, less those that there are.
func splits(m *Measure, of Map, field string) (err error) {
	m.Regions, m.RegionNames, err = of.Regions(field)
	m.Title += " of " + field
	m.Suffix = " of " + field
	m.Part = func(t Tally) float64 { return float64(t.Regions) }
	m.Base = func(placed Tally) float64 { return -m.Part(placed) }
	return err
}

func number(m *Measure, of Map, _ string) error {
	if of.IsNumberFixed {
		return setting.Say("the goal %s needs a range such as %s, and no set number, or the number of districts cannot vary",
			m.Name, setting.Size.To("2-4"))
	}
	m.Part = func(Tally) float64 { return 1 }
	return nil
}

// change has the earlier districts as its regions. A district's part is what lies outside the one that
// it has most of. The parts add up to the value unless two districts have most of the same one, and else to less.
func change(m *Measure, of Map, _ string) error {
	if of.Earlier == nil {
		return setting.Say("the goal change needs a plan to start from: give a PLAN file, or %s", setting.PlanField.As("FIELD"))
	}
	m.Regions, m.Sums[0] = of.Earlier, of.People
	if of.People == nil {
		m.Sums[0] = slices.Repeat([]float64{1}, of.Graph.Len())
		m.Title = "number of units moved"
	}
	m.Part = func(t Tally) float64 { return max(0, t.Sums[0]-t.Core) }
	return nil
}

// majority counts the districts where a group's share is over a threshold. One with no people of the total has no share.
func majority(m *Measure, of Map, argument string) (err error) {
	isNamed := func(g Group) bool { return g.Name == argument }
	m.Target, m.Suffix = 0.5, " with a "+argument+" majority"
	if at := strings.LastIndex(argument, "@"); at >= 0 && !slices.ContainsFunc(of.Groups, isNamed) {
		share := argument[at+1:]
		argument = argument[:at]
		m.Suffix = " over " + share + " " + argument
		if m.Target, err = setting.ParseShare(share); err != nil || m.Target >= 1 {
			return fmt.Errorf("%s: after the @, give a share under 100%%, such as 45%%", m.Name)
		}
	}
	at := slices.IndexFunc(of.Groups, isNamed)
	if at < 0 {
		var names []string
		for _, group := range of.Groups {
			names = append(names, group.Name)
		}
		return setting.Say("%s: there is no group %q (the groups are: %s); define it with %s",
			m.Name, argument, cmp.Or(strings.Join(names, ", "), "none"), setting.Group.As(argument+"=FIELD/TOTAL"))
	}
	m.Title = "districts" + m.Suffix
	m.Sums = [MostSums][]float64{of.Groups[at].Part, of.Groups[at].Total}
	m.Own = func(t Tally) float64 {
		if t.Sums[1] <= 0 {
			return math.NaN()
		}
		return t.Sums[0] / t.Sums[1]
	}
	const tie = 1e-12 // fractions of people add up with errors
	m.Part = func(t Tally) float64 { return float64(count(m.Own(t) > m.Target+tie)) }
	m.Cost = func(t Tally) float64 { return float64(t.Units) - m.Part(t) }
	return nil
}

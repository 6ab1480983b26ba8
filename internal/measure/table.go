package measure

import (
	"fmt"
	"math"
	"strings"

	"districts/internal/setting"
	"districts/solvers/graph"
)

// A Row is a kind of measure.
type Row struct {
	// Key is what its name starts with. Argument is the form of what follows a colon, if anything does.
	Key, Argument string
	// Title names it in a sentence, Noun is what it counts, if it is a count, and Best says what a goal seeks.
	Title, Noun, Best string
	Combination       Combination
	// IsShare says that it is shown as a percentage, and IsGreater that more is better.
	IsShare, IsGreater bool

	build func(m *Measure, of Map, argument string) error
}

// Table has every measure.
var Table = []Row{
	{Key: "cut-edges", Title: "cut edges", Noun: "cut edge", Best: "fewest borders between districts", build: cutEdges},
	{Key: "perimeter", Title: "perimeter", Best: "shortest outlines", build: perimeter},
	{Key: "balance", Title: "population deviation", Best: "most even population",
		Combination: Worst, IsShare: true, build: balance},
	{Key: "splits", Argument: "FIELD", Title: "splits", Noun: "split", Best: "whole counties or towns", build: splits},
	{Key: "fewest-districts", Title: "districts", Best: "with a range of sizes", build: number},
	{Key: "most-districts", Title: "districts", Best: "with a range of sizes", IsGreater: true, build: number},
}

// A Map is what measures read.
type Map struct {
	Name  string
	Graph graph.View
	// Column returns each unit's value of a field.
	Column func(field string) ([]string, error)
	// Ground returns nil if the map has no shapes or lengths.
	Ground func() *Ground
	// People is nil if units have no weights.
	People []float64
	// Ideal is a district's population, if IsNumberFixed.
	Ideal float64
	// IsNumberFixed says that all partitions have as many districts, and IsSizeFixed that those are stars of one size.
	IsNumberFixed, IsSizeFixed bool
}

// Ground is a map's areas and lengths, by unit.
type Ground struct {
	Area, Perimeter []float64
	Neighbours      [][]int
	Lengths         [][]float64
}

func (g *Ground) borders(unit int) ([]int, []float64) { return g.Neighbours[unit], g.Lengths[unit] }

// Form returns how the row is named, such as splits:FIELD.
func (r Row) Form() string { return strings.TrimSuffix(r.Key+":"+r.Argument, ":") }

// Forms lists those of the rows that pass a test.
func Forms(passes func(Row) bool) (forms []string) {
	for _, row := range Table {
		if passes == nil || passes(row) {
			forms = append(forms, row.Form())
		}
	}
	return forms
}

// New returns the measure of a name.
func New(name string, of Map) (*Measure, error) {
	key, argument, hasArgument := strings.Cut(name, ":")
	for _, row := range Table {
		if row.Key == key && hasArgument == (row.Argument != "") {
			m := &Measure{Name: name, Row: row}
			if hasArgument {
				m.Title += " of " + argument
			}
			return m, row.build(m, of, argument)
		}
	}
	return nil, fmt.Errorf("there is no goal %q; the goals are %s", name, strings.Join(Forms(nil), ", "))
}

// cutEdges are the borders between placed units, less those inside each district.
func cutEdges(m *Measure, of Map, _ string) error {
	m.Borders = func(unit int) ([]int, []float64) { return of.Graph.Neighbours(unit), nil }
	m.Base = func(placed Tally) float64 { return placed.Inside }
	m.Part = func(t Tally) float64 { return -t.Inside }
	if of.IsSizeFixed { // the pairs that do not border: a cost of 0 then proves a plan best
		m.Cost = func(t Tally) float64 { return float64(t.Units*(t.Units-1)/2) - t.Inside }
		return nil
	}
	m.Sums[0] = make([]float64, of.Graph.Len())
	for unit := range graph.Vertices(of.Graph) {
		m.Sums[0][unit] = float64(len(of.Graph.Neighbours(unit)))
	}
	m.Cost = outline
	return nil
}

// outline is for a measure whose first sum is each unit's whole border.
func outline(t Tally) float64 { return max(0, t.Sums[0]-2*t.Inside) }

func perimeter(m *Measure, of Map, _ string) error {
	ground := of.Ground()
	if ground == nil {
		return fmt.Errorf("%s: the map has no shapes or lengths, so no %s; try cut-edges", of.Name, m.Title)
	}
	m.Sums[0], m.Borders, m.Part = ground.Perimeter, ground.borders, outline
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
	m.Sums[0] = of.People
	m.Part = func(t Tally) float64 {
		if of.Ideal <= 0 {
			return 0
		}
		return math.Abs((t.Sums[0] - of.Ideal) / of.Ideal)
	}
	return nil
}

// splits are the regions that each district lies in, less those that there are. An empty value is no region.
func splits(m *Measure, of Map, field string) error {
	values, err := of.Column(field)
	numbers := map[string]int32{"": -1}
	for _, value := range values {
		if _, known := numbers[value]; !known {
			numbers[value] = int32(len(numbers) - 1)
		}
		m.Regions = append(m.Regions, numbers[value])
	}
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

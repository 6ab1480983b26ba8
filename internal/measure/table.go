package measure

import (
	"fmt"
	"strings"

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
	// IsMatched says that its value comes from [Ledger.Match], and does not add up over districts.
	IsMatched bool

	build func(m *Measure, of Map, argument string) error
}

// The keys of the rows.
const (
	CutEdges        = "cut-edges"
	Perimeter       = "perimeter"
	PolsbyPopper    = "polsby-popper"
	Balance         = "balance"
	Splits          = "splits"
	Change          = "change"
	Majority        = "majority"
	FewestDistricts = "fewest-districts"
	MostDistricts   = "most-districts"
)

// Table has every measure.
var Table = []Row{
	{Key: CutEdges, Title: "cut edges", Noun: "cut edge", Best: "fewest borders between districts", build: cutEdges},
	{Key: Perimeter, Title: "perimeter", Best: "shortest outlines", build: perimeter},
	{Key: PolsbyPopper, Title: "mean Polsby-Popper", Best: "roundest districts",
		Combination: Mean, IsGreater: true, build: polsbyPopper},
	{Key: Balance, Title: "population deviation", Best: "most even population",
		Combination: Worst, IsShare: true, build: balance},
	{Key: Splits, Argument: "FIELD", Title: "splits", Noun: "split", Best: "whole counties or towns", build: splits},
	{Key: Change, Title: "number of people moved", Best: "nearest the earlier plan", IsMatched: true, build: change},
	{Key: Majority, Argument: "GROUP", Noun: "district", Best: "most districts for a group", IsGreater: true, build: majority},
	{Key: FewestDistricts, Title: "districts", Noun: "district", Best: "with a range of sizes", build: number},
	{Key: MostDistricts, Title: "districts", Noun: "district", Best: "with a range of sizes", IsGreater: true, build: number},
}

// A Group is some of the people of each unit, among a total.
type Group struct {
	Name        string
	Part, Total []float64
}

// A Map is what measures read.
type Map struct {
	Name  string
	Graph graph.View
	// Regions numbers the values of a field, and returns each unit's, or [None] for an empty one.
	Regions func(field string) (of []int32, names []string, err error)
	Groups  []Group
	// Earlier has each unit's district in a plan to compare with, or is nil.
	Earlier []int32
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

// Forms lists those of all the rows.
func Forms() (forms []string) {
	for _, row := range Table {
		forms = append(forms, row.Form())
	}
	return forms
}

// New returns the measure of a name.
func New(name string, of Map) (*Measure, error) {
	key, argument, hasArgument := strings.Cut(name, ":")
	for _, row := range Table {
		if row.Key == key && hasArgument == (row.Argument != "") {
			m := &Measure{Name: name, Row: row, graph: of.Graph}
			return m, row.build(m, of, argument)
		}
	}
	return nil, fmt.Errorf("there is no goal %q; the goals are %s", name, strings.Join(Forms(), ", "))
}

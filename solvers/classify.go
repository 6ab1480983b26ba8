package solvers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/solvers/graph"
	"districts/solvers/internal/planar"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/recognise"
)

// A class test takes a connected graph, unless it is for the whole.
type classTest struct {
	name  string
	whole bool
	// within is a class that holds this one, and is tested before it.
	within string
	holds  func(*graph.Graph) bool
}

func passes[Structure any](test func(*graph.Graph) (Structure, *recognise.Obstacle)) func(*graph.Graph) bool {
	return func(g *graph.Graph) bool {
		_, obstacle := test(g)
		return obstacle == nil
	}
}

var classTests = []classTest{
	{name: "planar", holds: planar.Is},
	{name: "series-parallel", within: "planar", holds: passes(recognise.SeriesParallel)},
	{name: "forest", within: "series-parallel", holds: passes(recognise.Tree)},
	{name: "bipartite", holds: passes(recognise.Bipartite)},
	{name: "bipartite-permutation", within: "bipartite", holds: passes(recognise.BipartitePermutation)},
	{name: "chordal", holds: func(g *graph.Graph) bool { return recognise.Chordal(g) == nil }},
	{name: "split", whole: true, within: "chordal", holds: passes(recognise.Split)},
	{name: "interval", within: "chordal", holds: passes(recognise.Interval)},
	{name: "unit-interval", within: "interval", holds: passes(recognise.UnitInterval)},
	{name: "cograph", holds: passes(recognise.Cograph)},
	{name: "trivially-perfect", within: "cograph", holds: passes(recognise.TriviallyPerfect)},
	{name: "threshold", whole: true, within: "trivially-perfect", holds: passes(recognise.Split)},
}

// Classify returns the names of the classes that g is in, of these: planar,
// series-parallel (no K4 minor), forest, bipartite, bipartite-permutation,
// chordal, split, interval, unit-interval, cograph, trivially-perfect, threshold.
func Classify(g graph.View) []string {
	classes := []string{}
	components := graph.Components(g)
	for _, test := range classTests {
		if test.within != "" && !slices.Contains(classes, test.within) {
			continue
		}
		pieces := components
		if test.whole {
			pieces = []graph.Piece{graph.Whole(g)}
		}
		if !slices.ContainsFunc(pieces, func(p graph.Piece) bool { return !test.holds(p.Graph) }) {
			classes = append(classes, test.name)
		}
	}
	return classes
}

// Advice says how [Solve] would go about a graph.
type Advice struct {
	// Solvers are the polynomial ones that fit some component.
	Solvers []SolverCost `json:"solvers"`
	// Complexity is "polynomial" if every component has such a solver. Otherwise
	// it is what the paper gives for the largest that has none: "NP-hard", "open"
	// or "unsettled".
	Complexity string `json:"complexity"`
	// Text puts the complexity in a sentence.
	Text string `json:"text"`
}

// A SolverCost is a solver's name and its running time on n units and m borders.
type SolverCost struct {
	Name string `json:"name"`
	Cost string `json:"cost"`
}

// Advise says which solvers fit g at a size.
func Advise(g graph.View, size int) Advice {
	advice := Advice{
		Solvers:    []SolverCost{},
		Complexity: "polynomial",
		Text:       fmt.Sprintf("polynomial at size %d", size),
	}
	var hard []graph.Piece
	for _, piece := range graph.Components(g) {
		if size == 1 || piece.Len() < size {
			continue
		}
		solver, _, ok := polynomial.Choose(piece.Graph, size)
		if !ok {
			hard = append(hard, piece)
			continue
		}
		fit := SolverCost{Name: solver.Name, Cost: solver.Cost}
		if !slices.Contains(advice.Solvers, fit) {
			advice.Solvers = append(advice.Solvers, fit)
		}
	}
	if len(hard) > 0 {
		largest := slices.MaxFunc(hard, func(a, b graph.Piece) int { return cmp.Compare(a.Len(), b.Len()) })
		advice.Complexity, advice.Text = complexity(Classify(largest), size)
	}
	return advice
}

// AdviseWith is [Advise] for a question with constraints, a range of sizes, a shape or a number of districts.
func AdviseWith(g graph.View, size int, c Constraints) Advice {
	form := c.form(size)
	r := c.compile(g)
	unsettled := Advice{Solvers: []SolverCost{}, Complexity: "unsettled"}
	switch {
	case suitsStarFactor(form, r):
		return Advice{
			Solvers:    []SolverCost{{Name: starFactor, Cost: "O(nm)"}},
			Complexity: "polynomial",
			Text:       fmt.Sprintf("polynomial on any map at sizes 2 to %d", form.Most),
		}
	case !form.IsPlain():
		unsettled.Text = "the paper's algorithms take only stars of one size, with no number of districts"
	case r != nil:
		unsettled.Text = "the paper's algorithms take no constraints"
	default:
		return Advise(g, size)
	}
	return unsettled
}

// complexity claims only what the paper states. Hardness at size 3 says nothing of other sizes.
func complexity(classes []string, size int) (word, text string) {
	among := func(names ...string) string {
		held := slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(classes, name) })
		return strings.Join(held, " and on ")
	}
	switch {
	case size == 3 && among("planar", "bipartite", "chordal") != "":
		return "NP-hard", "NP-hard on " + among("planar", "bipartite", "chordal") + " graphs at size 3"
	case size > 3 && among("split") != "":
		return "NP-hard", "NP-hard on split graphs at size 4 and more"
	case size > 3 && among("interval") != "":
		return "open", "an open problem on interval graphs at size 4 and more"
	}
	return "unsettled", fmt.Sprintf("not settled in the paper for these classes at size %d", size)
}

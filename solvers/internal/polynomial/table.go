// Package polynomial holds the polynomial algorithms of "Partitioning Perfect
// Graphs into Stars" (van Bevern et al.), and those that it cites. Each is one
// file and one row of [Solvers], and takes a connected graph.
package polynomial

import (
	"math"

	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
	"districts/solvers/internal/work"
)

// An Answer is what an algorithm found. If it is no partition and the meter is
// still running, there is none.
type Answer struct {
	Stars []graph.Star
	// Optimal says that no plan has more stars.
	Optimal bool
	// Unplaceable is a minimal set that no plan places in full, where one is known.
	Unplaceable []int
}

// A Run solves a graph whose structure is already known.
type Run func(meter *work.Meter, size int) Answer

// A Recogniser tests a graph, and returns either how to solve it or why not.
type Recogniser func(g *graph.Graph) (Run, *recognise.Obstacle)

// A Solver is an algorithm with the test for its class.
type Solver struct {
	Name, Cost string
	// MinSize and MaxSize are the sizes that it takes.
	MinSize, MaxSize int
	Recognise        Recogniser
}

// Takes reports whether the solver handles a size.
func (s Solver) Takes(size int) bool { return s.MinSize <= size && size <= s.MaxSize }

// AnySize is the MaxSize of a solver that has none.
const AnySize = math.MaxInt

// Solvers are in the order to try them: cheap tests, and fuller answers, first.
var Solvers = []Solver{
	{"forest", "O(n)", 1, AnySize, join(recognise.Tree, forest)},
	{"matching", "O(nm)", 2, 2, func(g *graph.Graph) (Run, *recognise.Obstacle) { return pairs(g), nil }},
	{"trivially-perfect", "O(n + m)", 1, AnySize, renumbered(join(recognise.TriviallyPerfect, triviallyPerfect))},
	{"unit-interval", "O(n + m)", 1, AnySize, renumbered(join(recognise.UnitInterval, unitInterval))},
	{"split", "O(nm)", 3, 3, join(recognise.Split, split)},
	{"interval", "O(n log n + m)", 3, 3, renumbered(join(recognise.Interval, interval))},
	{
		"bipartite-permutation", "O(n²)", 3, AnySize,
		renumbered(join(recognise.BipartitePermutation, bipartitePermutation)),
	},
	{"series-parallel", "O(n) at a fixed size", 1, AnySize, renumbered(join(recognise.SeriesParallel, seriesParallel))},
	{"cograph", "O(kn + m) for k districts", 1, AnySize, join(recognise.Cograph, cograph)},
}

// An instance is what every algorithm is given beside its structure.
type instance struct {
	*graph.Graph
	size  int
	meter *work.Meter
}

// join makes a recogniser from a class's test and the algorithm that uses its structure.
func join[Structure any](
	test func(*graph.Graph) (Structure, *recognise.Obstacle), solve func(instance, Structure) Answer,
) Recogniser {
	return func(g *graph.Graph) (Run, *recognise.Obstacle) {
		structure, obstacle := test(g)
		return func(meter *work.Meter, size int) Answer {
			if size == 1 {
				return Singles(g)
			}
			return solve(instance{g, size, meter}, structure)
		}, obstacle
	}
}

// fitsCache is the most vertices at which renumbering costs more than the misses that it saves.
const fitsCache = 2000

// renumbered puts a large graph in breadth-first order first. Users' vertices
// come in any order, and each later pass would otherwise miss the cache at every step.
func renumbered(recogniser Recogniser) Recogniser {
	return func(g *graph.Graph) (Run, *recognise.Obstacle) {
		if g.Len() <= fitsCache {
			return recogniser(g)
		}
		piece := inBreadthFirstOrder(g)
		run, obstacle := recogniser(piece.Graph)
		if obstacle != nil {
			piece.Lift(obstacle.Units)
		}
		return func(meter *work.Meter, size int) Answer {
			answer := run(meter, size)
			piece.LiftStars(answer.Stars)
			return answer
		}, obstacle
	}
}

// inBreadthFirstOrder copies a connected graph, numbering each vertex as the copy first meets it.
func inBreadthFirstOrder(g *graph.Graph) graph.Piece {
	order := make([]int, 1, g.Len()) // vertex 0 is first
	number := make([]int32, g.Len()) // from 1
	number[0] = 1
	copied := graph.FromRows(g.Len(), g.EdgeCount(), func(v int, row []int) []int {
		for _, w := range g.Neighbours(order[v]) {
			if number[w] == 0 {
				order = append(order, w)
				number[w] = int32(len(order))
			}
			row = append(row, int(number[w]-1))
		}
		return row
	})
	return graph.Piece{Graph: copied, Origin: order}
}

// Singles is the partition at size 1.
func Singles(g *graph.Graph) Answer {
	stars := make([]graph.Star, g.Len())
	for v := range stars {
		stars[v].Center = v
	}
	return Answer{Stars: stars, Optimal: true}
}

// sampleSize is enough of a map to show most obstacles.
const (
	// sampleSize is enough of a map to show most obstacles. More shows more, and costs every large map more.
	sampleSize = 100
	// worthSampling is the most vertices at which a patch saves less than it costs.
	worthSampling = 4 * sampleSize
)

// Choose returns the first solver that fits a graph and a size. Every class is
// closed under removing vertices, so a large graph is first tried on a small
// patch, and does not pay for classes that it is plainly not in.
func Choose(g *graph.Graph, size int) (solver Solver, run Run, ok bool) {
	var patch *graph.Graph
	if g.Len() > worthSampling {
		near, _ := recognise.BreadthFirst(g, g.Len()/2, sampleSize)
		patch = graph.Induced(g, near).Graph
	}
	for _, solver := range Solvers {
		if !solver.Takes(size) {
			continue
		}
		if patch != nil {
			if _, obstacle := solver.Recognise(patch); obstacle != nil {
				continue
			}
		}
		if run, obstacle := solver.Recognise(g); obstacle == nil {
			return solver, run, true
		}
	}
	return Solver{}, nil, false
}

// starsOf groups links, each from a center to a leaf, into stars.
func starsOf(n int, links []graph.Edge) (stars []graph.Star) {
	place := make([]int, n) // from 1
	for _, link := range links {
		if place[link.A] == 0 {
			stars = append(stars, graph.Star{Center: link.A})
			place[link.A] = len(stars)
		}
		star := &stars[place[link.A]-1]
		star.Leaves = append(star.Leaves, link.B)
	}
	return stars
}

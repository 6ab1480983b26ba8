package solvers

import (
	"districts/solvers/graph"
	"districts/solvers/internal/recognise"
)

// Models show that a graph is in some classes, and are what a drawing of it needs.
// Each is nil if the graph is not in its class.
type Models struct {
	// Intervals give each vertex a first and a last place. Two share a place exactly when they are adjacent.
	Intervals [][2]int
	// Rows hold the two sides of each component of a bipartite permutation graph, in a strong ordering.
	Rows [][2][]int
	// InClique parts a split graph into its clique and the rest.
	InClique []bool
}

// ModelsOf finds the models of a graph, in about linear time.
func ModelsOf(g *graph.Graph) Models {
	components := graph.Components(g)
	inClique, _ := recognise.Split(g)
	return Models{Intervals: intervalsOf(components, g.Len()), Rows: rowsOf(components), InClique: inClique}
}

// intervalsOf sets the components' models end to end.
func intervalsOf(components []graph.Piece, n int) [][2]int {
	intervals := make([][2]int, n)
	free := 0 // the first place that no interval has
	for _, piece := range components {
		model, obstacle := recognise.Interval(piece.Graph)
		if obstacle != nil {
			return nil
		}
		start := free
		for v, places := range model {
			intervals[piece.Origin[v]] = [2]int{start + places.First, start + places.Last}
			free = max(free, start+places.Last+1)
		}
	}
	return intervals
}

func rowsOf(components []graph.Piece) (rows [][2][]int) {
	for _, piece := range components {
		ordering, obstacle := recognise.BipartitePermutation(piece.Graph)
		if obstacle != nil {
			return nil
		}
		rows = append(rows, [2][]int{piece.Lift(ordering.Sides[0]), piece.Lift(ordering.Sides[1])})
	}
	return rows
}

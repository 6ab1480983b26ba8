package reduce_test

import (
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

func sets(piece cover.Sub) (stars []testgraph.Set) {
	for star := range int32(piece.Stars()) {
		var set testgraph.Set
		for _, u := range piece.Members(star) {
			set |= 1 << u
		}
		stars = append(stars, set)
	}
	return stars
}

func TestKernelsKeepWhatTheyPromise(t *testing.T) {
	meter := work.New(t.Context())
	for seed := range 1500 {
		random := testgraph.Seeded(seed)
		size := 2 + random.IntN(3)
		g := testgraph.Sparse(size*(2+random.IntN(14/size-1)), random)
		p := cover.List(meter, g, size, nil)
		stars := testgraph.Stars(g, size)

		partitions := 0
		if kernel, possible := reduce.ForPartition(meter, g, p); possible {
			partitions = 1
			for _, piece := range kernel.Pieces {
				partitions *= len(testgraph.Partitions(piece.Units, sets(piece)))
			}
		}
		kernel := reduce.ForPacking(meter, p)
		most := len(kernel.Fixed)
		for _, piece := range kernel.Pieces {
			most += testgraph.MostPlacing(piece.Units, sets(piece), 0)
		}
		if partitions != len(testgraph.Partitions(g.Len(), stars)) || most != testgraph.MostPlacing(g.Len(), stars, 0) {
			t.Fatalf("seed %d: %d partitions, at most %d districts", seed, partitions, most)
		}
		if pieces := graph.Components(g); len(pieces) == 1 {
			if _, uneven := reduce.UnevenSides(g, size); uneven && partitions > 0 {
				t.Fatalf("seed %d: the sides do add up", seed)
			}
		}
	}
}

func TestShortenedPathsKeepTheAnswer(t *testing.T) {
	shortened := 0
	for seed := range 600 {
		random := testgraph.Seeded(seed)
		source := testgraph.Sparse(3*(1+random.IntN(3)), random)
		n := source.Len()
		var ends []int
		for e := range graph.Edges(source) {
			for range 3 * random.IntN(3) {
				ends = append(ends, e.A, n)
				e.A = n
				n++
			}
			ends = append(ends, e.A, e.B)
		}
		g := testgraph.Shuffled(testgraph.FromPairs(n, ends...), random)
		short := reduce.ShortenPaths(g)
		if short == nil {
			continue
		}
		shortened++
		result, _ := solvers.Solve(t.Context(), short.Graph, 3, solvers.Options{Solver: "frontier"})
		stars := short.Restore(result.Plan.Stars())
		wantPartition := 3*testgraph.Most(source, 3) == source.Len()
		if err := solvers.Verify(g, 3, stars); err != nil || (3*len(stars) == n) != wantPartition {
			t.Fatalf("seed %d: %d districts on %d units: %v", seed, len(stars), n, err)
		}
	}
	if shortened < 200 {
		t.Errorf("only %d were shortened", shortened)
	}
}

package gadgets_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

func canonical(answer gadgets.Answer) string {
	var groups []string
	for _, group := range answer {
		groups = append(groups, fmt.Sprint(slices.Sorted(slices.Values(group))))
	}
	slices.Sort(groups)
	return fmt.Sprint(groups)
}

// try checks one gadget against all its source's answers, and reports whether there is one.
func try(t *testing.T, g *gadgets.Gadget, err error, class string, answers []gadgets.Answer) bool {
	t.Helper()
	if err != nil || !slices.Contains(solvers.Classify(g.Graph), class) {
		t.Fatalf("not %s: %v", class, err)
	}
	result, err := solvers.Solve(t.Context(), g.Graph, g.Size, solvers.Options{Solver: "search", Decide: true})
	if err != nil || (result.Verdict == solvers.Partition) != (answers != nil) {
		t.Fatalf("%s, but the answers are %v: %v", result.Verdict, answers, err)
	}
	if _, err := g.Decode(result.Plan.Stars()); (err == nil) != (answers != nil) {
		t.Fatalf("decoding %s: %v", result.Verdict, err)
	}
	for _, answer := range answers[:min(len(answers), 5)] {
		partition, err := g.Encode(answer)
		back, backErr := g.Decode(partition)
		if err != nil || backErr != nil || canonical(back) != canonical(answer) {
			t.Fatalf("%v came back as %v: %v, %v", answer, back, err, backErr)
		}
		if _, err := g.Encode(answer[1:]); err == nil {
			t.Fatalf("part of %v was taken for an answer", answer)
		}
	}
	return answers != nil
}

func covers(sets [][]int) (answers []gadgets.Answer) {
	var masks []testgraph.Set
	for _, set := range sets {
		masks = append(masks, testgraph.SetOf(set...))
	}
	for _, cover := range testgraph.Partitions(slices.Max(slices.Concat(sets...))+1, masks) {
		var answer gadgets.Answer
		for _, set := range cover {
			answer = append(answer, set.Vertices())
		}
		answers = append(answers, answer)
	}
	return answers
}

func wantBoth(t *testing.T, seen map[bool]int) {
	if seen[true] < 15 || seen[false] < 15 {
		t.Errorf("yes and no sources: %v", seen)
	}
}

func TestTriples(t *testing.T) {
	seen := map[bool]int{}
	for seed := range 150 {
		random := testgraph.Seeded(seed)
		q := 1 + random.IntN(3)
		var triples [][]int
		for range 1 + random.IntN(9) {
			triples = append(triples, []int{3 * random.IntN(q), 3*random.IntN(q) + 1, 3*random.IntN(q) + 2})
		}
		g, err := gadgets.Bipartite(triples)
		try(t, g, err, "bipartite", covers(triples))
		g, err = gadgets.Chordal(triples)
		seen[try(t, g, err, "chordal", covers(triples))]++
	}
	wantBoth(t, seen)
}

func TestExactCover(t *testing.T) {
	seen := map[bool]int{}
	for seed := range 150 {
		random := testgraph.Seeded(seed)
		s := 3 + random.IntN(3)
		elements := s*(1+random.IntN(3)) + seed%5/4
		var sets [][]int
		if seed%2 == 0 {
			sets = slices.Collect(slices.Chunk(random.Perm(elements/s*s), s))
		}
		for range 1 + random.IntN(6) {
			sets = append(sets, random.Perm(elements)[:s])
		}
		g, err := gadgets.Split(sets)
		seen[try(t, g, err, "split", covers(sets))]++
	}
	wantBoth(t, seen)
}

// subcubic draws chords above and below a line, often leaving bridges and islands.
func subcubic(n, tries int, random *rand.Rand) *graph.Graph {
	var pages [2][]graph.Edge
	degree := make([]int, n)
	for range tries {
		a := random.IntN(n)
		page := &pages[random.IntN(2)]
		b := a + 1 + int(3*random.ExpFloat64())
		clashes := func(e graph.Edge) bool {
			repeats := e.A == a && e.B == b
			crosses := a < e.A && e.A < b && b < e.B || e.A < a && a < e.B && e.B < b
			return repeats || crosses
		}
		if b < n && degree[a] < 3 && degree[b] < 3 && !slices.ContainsFunc(*page, clashes) {
			*page = append(*page, graph.Edge{A: a, B: b})
			degree[a]++
			degree[b]++
		}
	}
	return testgraph.Shuffled(graph.New(n, append(pages[0], pages[1]...)), random)
}

// wantSubdivision checks that cells touch only where the source has an edge.
func wantSubdivision(t *testing.T, g *gadgets.Gadget, source *graph.Graph) {
	t.Helper()
	for unit, role := range g.Roles {
		want := 2
		if role.Kind == gadgets.Vertex {
			want = source.Degree(role.Element)
		}
		cell := g.Cells[unit]
		degree := g.Graph.Degree(unit)
		if degree != want || cell.Row > 4*source.Len() || cell.Column > 8*source.Len() {
			t.Fatalf("%v: cell %v has degree %d, not %d", slices.Collect(graph.Edges(source)), cell, degree, want)
		}
	}
}

func TestGrid(t *testing.T) {
	seen := map[bool]int{}
	for seed := range 300 {
		random := testgraph.Seeded(seed)
		n := 3*(1+random.IntN(4)) + seed%7/6
		source := subcubic(n, n*(2+random.IntN(10)), random)
		var answers []gadgets.Answer
		for _, partition := range testgraph.Partitions(n, testgraph.Stars(source, 3)) {
			var answer gadgets.Answer
			for _, set := range partition {
				star, _ := graph.StarOn(source, set.Vertices())
				answer = append(answer, []int{star.Leaves[0], star.Center, star.Leaves[1]})
			}
			answers = append(answers, answer)
		}
		g, err := gadgets.Grid(source)
		seen[try(t, g, err, "planar", answers)]++
		wantSubdivision(t, g, source)
	}
	wantBoth(t, seen)
}

func TestLargeGridsAreSubdivisions(t *testing.T) {
	for seed := range 20 {
		source := subcubic(150, 200+100*seed, testgraph.Seeded(seed))
		g, err := gadgets.Grid(source)
		if err != nil {
			t.Fatal(err)
		}
		wantSubdivision(t, g, source)
	}
}

func TestGridRefusesWrongSources(t *testing.T) {
	k33 := testgraph.Where(6, func(a, b int) bool { return (a+b)%2 == 1 })
	if _, err := gadgets.Grid(k33); !errors.Is(err, gadgets.ErrNotPlanar) {
		t.Errorf("K3,3: %v", err)
	}
	_, err := gadgets.Grid(testgraph.Rectangle(3, 3))
	if refusal, ok := errors.AsType[*gadgets.DegreeError](err); !ok || refusal.Vertex != 4 {
		t.Errorf("degree 4: %v", err)
	}
}

// BenchmarkGrid takes a brick wall of 300 vertices.
func BenchmarkGrid(b *testing.B) {
	wall := testgraph.Where(300, func(v, w int) bool { return w == v+1 && w%20 != 0 || w == v+20 && (v+v/20)%2 == 0 })
	source := testgraph.Shuffled(wall, testgraph.Seeded(1))
	g, _ := gadgets.Grid(source)
	b.Run("build", func(b *testing.B) {
		for b.Loop() {
			gadgets.Grid(source)
		}
		b.ReportMetric(float64(g.Graph.Len()), "cells")
	})
	b.Run("solve", func(b *testing.B) {
		for b.Loop() {
			result, _ := solvers.Solve(b.Context(), g.Graph, 3, solvers.Options{Solver: "search", Decide: true})
			if result.Verdict != solvers.Partition {
				b.Fatal(result.Verdict)
			}
		}
	})
}

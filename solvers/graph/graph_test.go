package graph_test

import (
	"fmt"
	"slices"
	"testing"

	"districts/solvers/graph"
)

func wantEdges(t *testing.T, g graph.View, want string) {
	t.Helper()
	if got := fmt.Sprint(slices.Collect(graph.Edges(g))); got != want {
		t.Errorf("edges %s, want %s", got, want)
	}
}

func TestNewDropsLoopsAndRepeats(t *testing.T) {
	g := graph.New(4, []graph.Edge{{A: 2, B: 0}, {A: 0, B: 2}, {A: 3, B: 3}, {A: 0, B: 1}, {A: 3, B: 2}})
	wantEdges(t, g, "[{0 1} {0 2} {2 3}]")
	wantEdges(t, graph.Induced(g, []int{3, 0, 2}), "[{0 1} {1 2}]")
}

func TestEditsLeaveEarlierVersionsWhole(t *testing.T) {
	path := graph.Layer(graph.New(3, []graph.Edge{{A: 0, B: 1}, {A: 1, B: 2}}))
	cut := path.Switch(false, 1)
	grown := cut.Grow(1).Link(true, graph.Edge{A: 3, B: 0}, graph.Edge{A: 3, B: 1})
	back := grown.Switch(true, 1).Link(false, graph.Edge{A: 1, B: 0})
	wantEdges(t, path, "[{0 1} {1 2}]")
	wantEdges(t, cut, "[]")
	wantEdges(t, grown, "[{0 3}]")
	wantEdges(t, graph.Whole(grown), "[{0 2}]")
	wantEdges(t, back, "[{0 3} {1 2} {1 3}]")
	if cut.Live() != 2 || back.Live() != 4 {
		t.Errorf("live vertices: %d and %d, want 2 and 4", cut.Live(), back.Live())
	}
}

package mapview

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// unreached counts the units that arrow keys cannot lead to from the first, or back from.
func unreached(scene *draw.Scene) (count int) {
	n := scene.Map.Graph().Len()
	forward, backward := make([][]int, n), make([][]int, n)
	for unit := range n {
		for _, way := range [][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			next := Step(scene, unit, way[0], way[1])
			forward[unit] = append(forward[unit], next)
			backward[next] = append(backward[next], unit)
		}
	}
	for _, steps := range [][][]int{forward, backward} {
		seen := map[int]bool{0: true}
		for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
			for _, next := range steps[queue[0]] {
				if !seen[next] {
					seen[next] = true
					queue = append(queue, next)
				}
			}
		}
		count += n - len(seen)
	}
	return count
}

func wantAllReached(t *testing.T, m *maps.Map, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for _, view := range draw.Views(draw.NewScene(m)) {
		if count := unreached(view.Scene()); count > 0 {
			t.Errorf("%s as %s: %d units are out of reach", m.Name(), view.Name, count)
		}
	}
}

func TestArrowsReachEveryUnitInEveryView(t *testing.T) {
	for _, sample := range maps.Samples() {
		m, err := maps.Load(sample.Name, maps.Options{})
		if err != nil || m.Cells() == nil { // on a lattice the cursor walks from cell to cell
			wantAllReached(t, m, err)
		}
	}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		var edges []graph.Edge
		for v := 1; v < 60; v++ {
			for range 1 + seed%3 {
				edges = append(edges, graph.Edge{A: v, B: random.IntN(v)})
			}
		}
		var text strings.Builder
		for _, e := range edges {
			fmt.Fprintf(&text, "v%d v%d\n", e.A, e.B)
		}
		m, err := maps.Read(fmt.Sprint(seed, ".edges"), strings.NewReader(text.String()), maps.Options{})
		wantAllReached(t, m, err)
	}
}

package draw

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"districts/maps"
	"districts/solvers/graph"
)

// shuffledMap reads the graph of a relation from an edge list in random order.
func shuffledMap(t testing.TB, random *rand.Rand, n int, borders func(a, b int) bool) *maps.Map {
	t.Helper()
	var lines []string
	for a := range n {
		for b := range a {
			if borders(a, b) {
				lines = append(lines, fmt.Sprintf("v%d v%d\n", a, b))
			}
		}
	}
	if len(lines) == 0 { // an empty list is no map
		lines = []string{"x y\n"}
	}
	random.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	m, err := maps.Read("shuffled.edges", strings.NewReader(strings.Join(lines, "")), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func eachSeed(t *testing.T, test func(random *rand.Rand, n int)) {
	t.Helper()
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 18))
		test(random, 2+random.IntN(40))
		if t.Failed() {
			t.Fatal("with seed", seed)
		}
	}
}

func viewNamed(t *testing.T, m *maps.Map, name string) *Scene {
	t.Helper()
	for _, view := range classViews(m) {
		if view.Name == name {
			return view.Scene()
		}
	}
	t.Fatalf("no view %q", name)
	return nil
}

func sampleMap(t *testing.T, name string) *maps.Map {
	t.Helper()
	m, err := maps.Load(name, maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func eachPair(s *Scene, test func(a, b int, borders bool)) {
	for a := range s.Map.Graph().Len() {
		for b := range a {
			test(a, b, graph.Adjacent(s.Map.Graph(), a, b))
		}
	}
}

func wantBarsApart(t *testing.T, s *Scene) {
	t.Helper()
	eachPair(s, func(a, b int, _ bool) {
		if s.Box(a).Intersects(s.Box(b)) {
			t.Errorf("the bars of %d and %d touch", a, b)
		}
	})
}

func TestBarsOverlapJustWhereUnitsBorder(t *testing.T) {
	eachSeed(t, func(random *rand.Rand, n int) {
		spans := make([][2]int, n)
		stray := 1 + 9*random.IntN(2) // half the graphs have intervals of one length
		for i := range spans {
			start := random.IntN(2 * n)
			spans[i] = [2]int{start, start + 4 + random.IntN(stray)}
		}
		meet := func(a, b int) bool { return spans[a][0] <= spans[b][1] && spans[b][0] <= spans[a][1] }
		m := shuffledMap(t, random, n, meet)
		s := viewNamed(t, m, "intervals")
		wantBarsApart(t, s)
		eachPair(s, func(a, b int, borders bool) {
			if overlap := s.Box(a).Left() <= s.Box(b).Right() && s.Box(b).Left() <= s.Box(a).Right(); overlap != borders {
				t.Errorf("%d and %d: overlap %v, border %v", a, b, overlap, borders)
			}
		})
		if ticks := s.Ticks(s.Bound().Left(), s.Bound().Right(), 5); ticks != nil {
			t.Errorf("a graph has no times, but got %v", ticks)
		}
	})
}

// crossings calls a function for each two lines that cross, with the upper end of each as A.
func crossings(s *Scene, found func(e, f graph.Edge)) {
	lines := slices.Clone(s.Lines())
	for i, line := range lines {
		if s.Anchor(line.A)[1] < s.Anchor(line.B)[1] {
			lines[i] = graph.Edge{A: line.B, B: line.A}
		}
	}
	for _, e := range lines {
		for _, f := range lines {
			areLevel := s.Box(e.A).Top() == s.Box(f.A).Top()
			if areLevel && s.Anchor(e.A)[0] < s.Anchor(f.A)[0] && s.Anchor(e.B)[0] > s.Anchor(f.B)[0] {
				found(e, f)
			}
		}
	}
}

func wantLinesOneRowDown(t *testing.T, s *Scene, rowGap float64) {
	t.Helper()
	if len(s.Lines()) != s.Map.BorderCount() {
		t.Errorf("%d lines for %d borders", len(s.Lines()), s.Map.BorderCount())
	}
	for _, line := range s.Lines() {
		if rise := s.Box(line.A).Top() - s.Box(line.B).Top(); max(rise, -rise) != rowGap {
			t.Errorf("%v rises by %v", line, rise)
		}
	}
}

func TestTwoRowsAreTheSidesInStrongOrder(t *testing.T) {
	eachSeed(t, func(random *rand.Rand, n int) {
		places := make([]int, n) // units of unlike parity border if they are near
		for i := range places {
			places[i] = random.IntN(2 * n)
		}
		near := func(a, b int) bool { return (a+b)%2 == 1 && max(places[a]-places[b], places[b]-places[a]) < 7 }
		m := shuffledMap(t, random, n, near)
		s := viewNamed(t, m, "two rows")
		wantBarsApart(t, s)
		wantLinesOneRowDown(t, s, twoRowGap)
		if height := s.boxAround(slices.Collect(graph.Vertices(m.Graph()))); height.Bottom() != -twoRowGap-barHeight {
			t.Errorf("the rows fill %v", height)
		}
		crossings(s, func(e, f graph.Edge) {
			if !graph.Adjacent(m.Graph(), e.A, f.B) || !graph.Adjacent(m.Graph(), f.A, e.B) {
				t.Errorf("%v and %v cross, and are not joined straight across", e, f)
			}
		})
	})
}

func TestLinesOfTreesDoNotCross(t *testing.T) {
	eachSeed(t, func(random *rand.Rand, n int) {
		parents := make([]int, n)
		for i := range parents {
			parents[i] = random.IntN(i + 1) // itself, for a root
		}
		s := viewNamed(t, shuffledMap(t, random, n, func(a, b int) bool { return parents[a] == b }), "trees")
		wantBarsApart(t, s)
		wantLinesOneRowDown(t, s, treeRowGap)
		crossings(s, func(e, f graph.Edge) { t.Errorf("%v crosses %v", e, f) })
	})
}

func TestSplitGraphIsCliqueOverRest(t *testing.T) {
	eachSeed(t, func(random *rand.Rand, n int) {
		clique := 1 + random.IntN(n)
		m := shuffledMap(t, random, n, func(a, b int) bool { return a < clique || b < clique && random.IntN(4) == 0 })
		s := viewNamed(t, m, "clique and rest")
		wantBarsApart(t, s)
		eachPair(s, func(a, b int, borders bool) {
			areLevel := s.Box(a).Top() == s.Box(b).Top()
			if areLevel && borders != (s.Box(a).Top() == 0) {
				t.Errorf("%d and %d are in the wrong row", a, b)
			}
			if slices.Contains(s.Lines(), graph.Edge{A: b, B: a}) != (borders && !areLevel) {
				t.Errorf("%d and %d have the wrong line", a, b)
			}
		})
	})
}

func viewNames(m *maps.Map) string {
	var names []string
	for _, view := range classViews(m) {
		names = append(names, view.Name)
	}
	return strings.Join(names, "; ")
}

func TestTheFirstViewIsTheUsualScene(t *testing.T) {
	path := shuffledMap(t, rand.New(rand.NewPCG(1, 1)), 40, func(a, b int) bool { return a == b+1 })
	for m, want := range map[*maps.Map]string{
		sampleMap(t, "river"):     "trees; network",
		sampleMap(t, "zipper"):    "two rows; network",
		sampleMap(t, "threshold"): "clique and rest; intervals; network",
		sampleMap(t, "circuit"):   "network",
		sampleMap(t, "split-no"):  "the gadget's parts; clique and rest; network",
		path:                      "intervals; two rows; trees; network",
	} {
		if got := viewNames(m); got != want {
			t.Errorf("%s: got %q, want %q", m.Name(), got, want)
		}
		if !slices.Equal(NewScene(m).anchors, classViews(m)[0].Scene().anchors) {
			t.Errorf("%s: the first view is another scene", m.Name())
		}
	}
}

func border(t *testing.T, m *maps.Map, pair string) graph.Edge {
	t.Helper()
	a, b, err := m.LookupPair(pair)
	if err != nil {
		t.Fatal(err)
	}
	return graph.Edge{A: a, B: b}
}

func TestCaptionsNameTheEditsThatBreakThem(t *testing.T) {
	m := sampleMap(t, "hubs")
	edited := m.Link(false, border(t, m, "A,B")).Link(true, border(t, m, "a,g"), border(t, m, "A,g"))
	for _, s := range []*Scene{NewScene(m).For(edited), NewScene(edited)} {
		captions := s.Captions()
		if !strings.Contains(captions[0].Text, "but for A–B") || !strings.Contains(captions[1].Text, "but for a–g") {
			t.Errorf("got %v", captions)
		}
		if !slices.Contains(s.Lines(), border(t, m, "a,g")) || !slices.Contains(s.Lines(), border(t, m, "A,g")) {
			t.Error("a new border has no line")
		}
		if undone := s.For(m).Captions(); !slices.Equal(undone, NewScene(m).Captions()) {
			t.Errorf("after undoing, got %v", undone)
		}
	}
	if got := viewNames(edited); got != "clique and rest, as opened; network" {
		t.Errorf("got the views %q", got)
	}
}

func reopened(t *testing.T, m *maps.Map) *maps.Map {
	t.Helper()
	var file bytes.Buffer
	w := bufio.NewWriter(&file)
	if err := m.WriteGeoJSON(w, maps.GeoJSONOptions{Work: &maps.Work{}, Place: NewScene(m).Anchor}); err != nil {
		t.Fatal(err)
	}
	w.Flush()
	again, err := maps.Read("work.geojson", &file, maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return again
}

func TestSavedDiagramsOpenAsTheyWere(t *testing.T) {
	isNear := func(a, b orb.Point) bool { return a.Bound().Pad(1e-3).Contains(b) }
	river := sampleMap(t, "river")
	cycle := river.Link(true, border(t, river, "a,l"))
	for _, m := range []*maps.Map{river, cycle, sampleMap(t, "hubs"), sampleMap(t, "zipper"), sampleMap(t, "chordal-no")} {
		before, after := NewScene(m), NewScene(reopened(t, m))
		if !slices.EqualFunc(before.anchors, after.anchors, isNear) || !slices.Equal(before.Lines(), after.Lines()) {
			t.Errorf("%s opens as another drawing", m.Name())
		}
	}
}

func TestAnEditedGadgetIsNotIntact(t *testing.T) {
	for _, name := range []string{"grid-yes", "bipartite-no", "chordal-yes", "split-no"} {
		m := sampleMap(t, name)
		if !NewScene(m).Gadget().IsIntact || !NewScene(reopened(t, m)).Gadget().IsIntact {
			t.Errorf("%s is not intact", name)
		}
		cut := m.Link(false, graph.Edge{A: 0, B: m.Graph().Neighbours(0)[0]})
		for _, edited := range []*maps.Map{cut, m.Switch(false, 3), m.Link(true, graph.Edge{A: 0, B: m.Graph().Len() - 1})} {
			s := NewScene(m).For(edited)
			if s.Gadget().IsIntact || NewScene(reopened(t, edited)).Gadget().IsIntact || !s.For(m).Gadget().IsIntact {
				t.Errorf("%s: an edit, or undoing it, went unseen", name)
			}
		}
	}
}

func BenchmarkDiagram(b *testing.B) {
	zipped := func(a, b int) bool { return (a-b)%2 == 1 && a-b < 6 }
	m := shuffledMap(b, rand.New(rand.NewPCG(1, 1)), mostDrawnUnits, zipped)
	b.Run("lay out", func(b *testing.B) {
		for b.Loop() {
			NewScene(m)
		}
	})
	b.Run("edit", func(b *testing.B) {
		s := NewScene(m)
		for b.Loop() {
			s.For(m.Switch(false, 7))
		}
	})
}

package editor

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"districts/grid"
	"districts/maps"
	"districts/maps/audit"
	"districts/tui/internal/core"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// strips are nine rectangles of unequal width in three rows, a gap apart. The first has no population.
func strips(gap float64, options maps.Options) *maps.Map {
	var features []string
	for i := range 9 {
		left, right := []float64{0, 7, 20}[i%3], []float64{7, 20, 29}[i%3]-gap
		bottom := float64(i / 3 * 10)
		people := fmt.Sprint(90 + i)
		if i == 0 {
			people = `"n/a"`
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"id":"u%d","district":%s},"geometry":`+
			`{"type":"Polygon","coordinates":[[[%[3]v,%[5]v],[%[4]v,%[5]v],[%[4]v,%[6]v],[%[3]v,%[6]v]]]}}`,
			i, people, left, right, bottom, bottom+10))
	}
	return must(maps.Read("strips.geojsonl", strings.NewReader(strings.Join(features, "\n")), options))
}

// measuredRing is a graph file that gives areas and lengths.
func measuredRing() *maps.Map {
	var nodes, links []string
	for i := range 9 {
		nodes = append(nodes, fmt.Sprintf(`{"id":"n%d","area":%d,"boundary_perim":%d}`, i, 5+i, 8+i))
		links = append(links, fmt.Sprintf(`{"source":"n%d","target":"n%d","shared_perim":%d}`, i, (i+1)%9, 1+i%3))
	}
	file := `{"nodes":[` + strings.Join(nodes, ",") + `],"links":[` + strings.Join(links, ",") + `]}`
	return must(maps.Read("ring.json", strings.NewReader(file), maps.Options{}))
}

func election(m *maps.Map, seats int, sides ...string) *audit.Election {
	return must(audit.NewElection(m, seats, sides...))
}

func inForm(m *maps.Map, text string) *maps.Map {
	return must(m.Ask(must(core.FormOf(m.Question()).Parse(text)).On(m.Question())))
}

// savedFacts lists all that saving must keep, a fact a line.
func savedFacts(w *workspace) []string {
	c := w.Held().Constraints(w.LeastSize())
	facts := []string{
		fmt.Sprint("form and solver ", core.FormOf(w.Question()), w.Solver),
		fmt.Sprint("plan ", w.Plan.Stars(), w.Colours.List(w.Plan)),
		fmt.Sprintf("labels %#v", w.Groups()),
		fmt.Sprint("constraints ", c.Together, c.Apart, c.Centers),
		fmt.Sprintf("weights %.6f to %.6f, none for %v", c.MinWeight, c.MaxWeight, w.Unweighed()),
		fmt.Sprint("kind ", w.Scene.Kind, w.Space()),
		fmt.Sprint(w.Timeline()),
	}
	for unit := range w.Graph().Len() {
		facts = append(facts, fmt.Sprint("unit ", w.Label(unit), w.Graph().Has(unit), w.Graph().AllNeighbours(unit),
			w.Population(unit), w.Shape(unit).Bound()))
	}
	for _, election := range w.Elections {
		facts = append(facts, fmt.Sprint("election ", election.Sides(), election.SeatsEach(), election.Seats(w.Groups())))
	}
	if cells := w.Cells(); cells != nil { // the next cell painted gets the same borders
		topLeft, _ := cells.Bounds()
		grown := w.Grow(grid.Cell{Row: topLeft.Row - 1, Column: topLeft.Column + 1})
		facts = append(facts, fmt.Sprint("next cell ", grown.Graph().AllNeighbours(cells.Len())))
	}
	figures := w.Figures(maps.Groups(w.Plan), w.LeastSize())
	facts = append(facts, fmt.Sprint("cut edges ", figures.CutEdges))
	for _, district := range figures.Districts {
		for _, figure := range []*float64{district.Population, district.PolsbyPopper} {
			if figure != nil {
				facts = append(facts, fmt.Sprintf("district %s: %.6f", district.Label, *figure))
			}
		}
	}
	return facts
}

func TestAnyEditsComeBackFromASavedFile(t *testing.T) {
	house := must(load(t, "house").WithPopulation("pop"))
	gapped := strips(1, maps.Options{Snap: new(2.0)})
	weighedStrips := must(strips(0, maps.Options{}).Switch(false, 0).WithPopulation("district"))
	limited := core.Form{Least: 1, Most: 4}.On(weighedStrips.Question())
	limited.MinPopulation = new(95.0)
	limited.MaxPopulation = new(290.5)
	starts := map[string]*maps.Map{
		"labelled, with votes": wantSameAfterSaving(votingShires(t)),
		"grid":                 load(t, "grid:4x5"),
		"queen's grid":         must(maps.Load("grid:4x4", maps.Options{Queen: true})),
		"limited polygons":     must(house.WithMaxDeviation(0.1)),
		"weighed hexagons":     must(must(house.Tessellate(grid.Hex, 20)).WithMaxDeviation(0.6)),
		"snapped polygons":     gapped,
		"a unit of no size":    weighedStrips,
		"timeline":             load(t, "shifts"),
		"network":              load(t, "river"),
		"measured graph":       measuredRing(),
		"range":                inForm(load(t, "grid:4x4"), "2-4"),
		"number of stars":      inForm(load(t, "grid:3x4"), "2-5 k=4"),
		"connected":            inForm(load(t, "grid:4x4"), "4-5 connected"),
		"any size":             must(inForm(weighedStrips, "connected k=2").WithMaxDeviation(0.3)),
		"population limits":    must(weighedStrips.Ask(limited)),
	}
	stood := map[rune]int{}
	for name, start := range starts {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(3) {
				random := rand.New(rand.NewPCG(seed, 1))
				m := start
				for range 2 { // the second time on what the first saved
					d := drive(t, m, 100, 30, termenv.Ascii)
					if _, saved := m.Size(); saved {
						d.run(d.show(d.newWorkspace(d.options.open(m)), false))
					}
					for range 8 {
						d.editAtRandom(random)
						d.editAtRandom(random)
						verb := rune("gmw"[random.IntN(3)])
						if d.drawAtRandom(verb, random) {
							stood[verb]++
						}
					}
					m = wantSameAfterSaving(d.settle())
				}
			}
		})
	}
	if len(stood) < 3 {
		t.Errorf("some kind of drawing never stood: %v", stood)
	}
}

func (d *driver) editAtRandom(random *rand.Rand) {
	edits := []string{
		" ", " ", " ", "c", "x", "X", "tl\r", "aj\r", "bll\r", "bk\r", "]p", "[", "+", "-", "u", "\x12", "r",
		"1\r", "2\r", "3\r", "4\r",
	}
	d.typed(strings.Repeat(string("hjkl"[random.IntN(4)]), random.IntN(4)))
	d.typed(edits[random.IntN(len(edits))] + "j\x1b\x1b")
}

// drawAtRandom groups, moves or swaps a unit with some near it, and reports whether that stood.
func (d *driver) drawAtRandom(verb rune, random *rand.Rand) bool {
	unit := random.IntN(d.Graph().Len())
	if !d.Graph().Has(unit) || len(d.Graph().Neighbours(unit)) == 0 {
		return false
	}
	near := slices.Clone(d.Graph().Neighbours(unit))
	random.Shuffle(len(near), reflect.Swapper(near))
	revision := d.Revision
	d.typed("1").Place(unit)
	if verb == 'g' {
		d.typed("\r")
		for _, other := range near[:min(len(near), d.LeastSize()-1)] {
			d.Place(other)
			d.typed("\r")
		}
		d.typed("g")
	} else {
		d.typed(string(verb)).Place(near[0])
		d.typed("\r")
	}
	d.typed("\x1b\x1b")
	wantDistinctLabels(d)
	return d.Revision != revision
}

func TestAnySettingsComeBackFromASavedFile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	d := driveStreet(t)
	for _, s := range everySetting {
		d.set(s.name, s.keys).typed("\x1b")
		wantSameAfterSaving(d)
		if d.drawAtRandom(rune("gmw"[random.IntN(3)]), random) {
			wantSameAfterSaving(d.settle())
			d.typed("u").settle()
		}
	}
	if len(d.Elections) != 2 || !slices.Equal(d.labels(), []string{"7", "12"}) {
		t.Errorf("%d elections, and the labels %q", len(d.Elections), d.labels())
	}
}

func votingShires(t *testing.T) *driver {
	d := driveShires(t, "ROW")
	d.Elections = []*audit.Election{election(d.Map, 1, "A", "B"), election(d.Map, 3, "B", "A")}
	return d
}

func wantSameAfterSaving(d *driver) *maps.Map {
	d.t.Helper()
	path := filepath.Join(d.t.TempDir(), "work.geojson")
	d.typed("S" + path + "\r").until(func() bool { return d.SavePath() == path })
	m := load(d.t, path)
	wantDistinctLabels(d)
	again := d.newWorkspace(d.options.open(m))
	want, got := savedFacts(d.workspace), savedFacts(again)
	for i := range min(len(want), len(got)) {
		if got[i] != want[i] {
			d.t.Fatalf("%s\nbecame\n%s", want[i], got[i])
		}
	}
	if len(got) != len(want) || again.Warnings != nil {
		d.t.Fatalf("%d facts became %d; %s", len(want), len(got), again.Warnings)
	}
	return m
}

func wantDistinctLabels(d *driver) {
	d.t.Helper()
	seen := map[string]bool{"": true}
	for _, star := range d.Plan.Districts() {
		label := d.LabelOf(star.Center)
		if seen[label] {
			d.t.Fatalf("the labels are %q", d.labels())
		}
		seen[label] = true
	}
}

func TestUnitsWithNoPopulationAreShown(t *testing.T) {
	m := must(strips(0, maps.Options{}).Switch(false, 0).WithPopulation("district")).Switch(true, 0)
	screen := drive(t, m, 120, 40, termenv.Ascii).View()
	if !strings.Contains(screen, "no population 1 unit") || !strings.Contains(screen, "no value, so 0") {
		t.Error(screen)
	}
}

func TestWorkChangedElsewhereSaysSo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "work.geojson")
	d := drive(t, load(t, "grid:3x3"), 100, 30, termenv.Ascii)
	if err := d.Exportable().Save(path, ""); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(must(os.ReadFile(path))), "\n")
	if err := os.WriteFile(path, []byte(strings.Join(slices.Delete(lines, 1, 2), "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	again := drive(t, load(t, path), 200, 30, termenv.Ascii)
	if again.Dialog == nil || !strings.Contains(again.View(), "gone") || again.BorderCount() != 10 {
		t.Error(again.View())
	}
}

func TestSizeIsPartOfTheQuestionAndOfUndo(t *testing.T) {
	d := drive(t, load(t, "grid:3x4"), 80, 24, termenv.Ascii)
	for _, step := range []struct {
		keys string
		size int
	}{{"+", 4}, {"u", 3}, {"\x12", 4}} {
		d.typed(step.keys).settle()
		if got := d.Question().Size; got != step.size {
			t.Errorf("after %q the size is %d, want %d", step.keys, got, step.size)
		}
	}
}

func TestAPlanBetteredAfterSavingIsUnsaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "work.geojson")
	d := driveDrawn(t, "3", halfRows)
	d.run(d.accept(core.Proposal{Plan: d.Plan.With([]int{0}, nil)}))
	d.settle().typed("S" + path + "\r").until(func() bool { return !d.IsUnsaved() })
	for _, d := range []*driver{drive(t, load(t, path), 80, 24, termenv.Ascii), d} {
		wasUnsaved := d.IsUnsaved()
		d.typed("s").settle()
		if wasUnsaved || !d.IsPartition(d.Plan) || !d.IsUnsaved() {
			t.Error(d.View())
		}
	}
	d.typed("\x13").until(func() bool { return !d.IsUnsaved() })
}

package editor

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
)

var update = flag.Bool("update", false, "rewrite the golden screens")

// A driver stands in for Bubble Tea's loop.
type driver struct {
	*Editor
	t        testing.TB
	messages chan tea.Msg
}

func drive(t testing.TB, m *maps.Map, columns, rows int, profile termenv.Profile) *driver {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	options := Options{Map: m, Size: 3, Time: time.Minute, Seed: 1}
	if m != nil && !m.Question().IsPlain() {
		options.Size = 0
	}
	d := &driver{Editor: New(options, canvas.NewPalette(profile)), t: t, messages: make(chan tea.Msg, 1<<16)}
	t.Cleanup(func() { d.Close() })
	d.run(d.Init())
	d.send(tea.WindowSizeMsg{Width: columns, Height: rows})
	return d.settle()
}

func load(t testing.TB, name string) *maps.Map {
	m, err := maps.Load(name, maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (d *driver) run(cmd tea.Cmd) {
	if cmd != nil {
		go func() { d.messages <- cmd() }()
	}
}

func (d *driver) send(msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			d.run(cmd)
		}
		return
	}
	_, cmd := d.Update(msg)
	d.run(cmd)
}

func (d *driver) until(holds func() bool) *driver {
	d.t.Helper()
	for !holds() {
		select {
		case msg := <-d.messages:
			d.send(msg)
		case <-time.After(time.Minute):
			d.t.Fatalf("stuck at:\n%s", d.View())
		}
	}
	return d
}

func (d *driver) settle() *driver {
	return d.until(func() bool { return d.workspace == nil || !d.worker.Busy && !d.settings.IsBusy() })
}

var namedKeys = map[rune]tea.KeyType{'\r': tea.KeyEnter, '\x1b': tea.KeyEsc, '\x12': tea.KeyCtrlR, '\x13': tea.KeyCtrlS}

func (d *driver) typed(keys string) *driver {
	for _, r := range keys {
		if named, ok := namedKeys[r]; ok {
			d.send(tea.KeyMsg{Type: named})
		} else {
			d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
	return d
}

func (d *driver) shows(text string) *driver {
	return d.until(func() bool { return strings.Contains(ansi.Strip(d.View()), text) })
}

func TestGoldenScreens(t *testing.T) {
	for name, c := range map[string]struct{ sample, keys string }{
		"start":    {"", ""},
		"polygons": {"iowa", ""},
		"grid":     {"garden", "j x"},
		"reason":   {"cross", "n"},
		"timeline": {"shifts", ""},
		"trees":    {"river", ""},
		"network":  {"circuit", ""},
		"keys":     {"cross", "?"},
		"unsaved":  {"cross", " q"},
	} {
		t.Run(name, func(t *testing.T) {
			var m *maps.Map
			if c.sample != "" {
				m = load(t, c.sample)
			}
			d := drive(t, m, 80, 24, termenv.Ascii).typed(c.keys).settle()
			if m != nil && d.Reason() != nil {
				d.remedied()
			}
			screen := ansi.Strip(d.View()) + "\n"
			path := filepath.Join("testdata", name+".txt")
			if *update {
				os.WriteFile(path, []byte(screen), 0o666)
			}
			if want, _ := os.ReadFile(path); string(want) != screen {
				t.Errorf("%s differs; if this is right, run with -update:\n%s", path, screen)
			}
		})
	}
}

func TestNamesNeitherSteerNorStretchTheScreen(t *testing.T) {
	const table = "id,start,end\n" +
		"\"東京\x1b]0;x\a都\",1,9\n" +
		"大阪府大阪市大阪府大阪市大阪府大阪市,2,3\n" +
		"\"a\nb\",4,6\n"
	m, err := maps.Read("wide.csv", strings.NewReader(table), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range [][2]int{{30, 8}, {71, 9}, {80, 24}, {200, 60}} {
		d := drive(t, m, size[0], size[1], termenv.TrueColor)
		for _, keys := range []string{"", "z", "/", "\x1b?", "\x1b q"} {
			lines := strings.Split(d.typed(keys).View(), "\n")
			misbehaves := func(line string) bool {
				steers := strings.Contains(line, "\x1b]") || strings.Contains(line, "\a")
				return steers || ansi.StringWidth(line) > size[0]
			}
			if len(lines) != size[1] || slices.ContainsFunc(lines, misbehaves) {
				t.Fatalf("at %v after %q:\n%s", size, keys, strings.Join(lines, "\n"))
			}
		}
	}
}

func TestAnyKeysKeepThePlanValidAndUndoable(t *testing.T) {
	for seed, sample := range []string{"grid:7x7", "iowa", "shifts", "hubs"} {
		d := drive(t, load(t, sample), 90, 30, termenv.ANSI)
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		first := d.Plan.Stars()
		const keys = "hjklhjkl   p[]cxXtabgmmw1234\x1b\r\r\rzZfn+-ru\x12"
		for range 300 {
			d.typed(string(keys[random.IntN(len(keys))])).View()
			if random.IntN(4) == 0 && len(d.messages) > 0 {
				d.send(<-d.messages)
			}
			if err := solvers.Verify(d.Graph(), d.LeastSize(), d.Plan.Stars()); err != nil {
				t.Fatalf("%s: %v", sample, err)
			}
		}
		for d.CanUndo() {
			d.typed("u")
		}
		d.settle()
		if !reflect.DeepEqual(d.Plan.Stars(), first) || d.IsUnsaved() {
			t.Errorf("%s: undo did not bring the first plan back", sample)
		}
	}
}

func TestPlansAreCountedDrawnOptimisedAndImported(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	os.WriteFile(path, []byte("r1c1,a\nr1c2,a\nr1c3,a\nr2c1,b\nr2c2,b\nr3c4,b\n"), 0o666)
	d := drive(t, load(t, "grid:3x4"), 200, 24, termenv.Ascii).shows("plans 23")
	d.typed("R").shows("drawn uniformly").typed("B\r").shows("cut-edges 9, proved best")
	d.typed("i" + path + "\r").shows("kept 1 of its 2 districts; district b has no center")
	d.typed("c").settle()
	if d.Plans == "23" || d.Plan.Len() != 4 {
		t.Errorf("with a pin: %s plans, %d districts", d.Plans, d.Plan.Len())
	}
}

func TestAnotherPlanDiffers(t *testing.T) {
	for _, sample := range []string{"grid:2x3", "grid:30x30", "texas"} {
		d := drive(t, load(t, sample), 80, 24, termenv.Ascii)
		before := d.Plan
		d.typed("r").settle()
		if d.Plan.Len() != before.Len() || reflect.DeepEqual(d.Plan.Stars(), before.Stars()) {
			t.Errorf("%s: %d districts after %d; %s", sample, d.Plan.Len(), before.Len(), d.Notice.Text)
		}
	}
}

func TestUntouchedDistrictsKeepTheirColour(t *testing.T) {
	d := drive(t, load(t, "texas"), 80, 24, termenv.ANSI256)
	before := d.Document
	d.typed(" l l ").settle()
	for border := range graph.Edges(d.Graph()) {
		a, b := d.Plan.District(border.A), d.Plan.District(border.B)
		if a != nil && b != nil && a != b && d.Colours.Of(border.A) == d.Colours.Of(border.B) {
			t.Errorf("%v has one colour on both sides", border)
		}
		if a != nil && before.Plan.Holds(*a) && before.Colours.Of(border.A) != d.Colours.Of(border.A) {
			t.Errorf("unit %d changed colour", border.A)
		}
	}
}

func TestSavedWorkOpensWhole(t *testing.T) {
	for _, sample := range []string{"grid:6x6", "iowa", "shifts", "hubs"} {
		path := filepath.Join(t.TempDir(), "work.geojson")
		d := drive(t, load(t, sample), 200, 24, termenv.Ascii).typed("xjj kkkk llcjajl\rbjh\r").settle()
		d.typed("\x13" + path + "\r").shows("saved /")
		again := drive(t, load(t, path), 80, 24, termenv.Ascii)
		facts := func(d *driver) string {
			return fmt.Sprint(d.LeastSize(), d.Plan.Stars(), d.Colours.List(d.Plan), d.Constraints(d.LeastSize()), d.Scene.Kind,
				slices.Collect(graph.Edges(d.Graph())),
				d.IDs(slices.Collect(graph.Vertices(d.Graph()))), d.Graph().Len())
		}
		if facts(again) != facts(d) || d.IsUnsaved() {
			t.Errorf("%s:\n%s\nbecame\n%s", sample, facts(d), facts(again))
		}
	}
}

func TestWritesAskFirstAndFailuresKeepTheWork(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	os.WriteFile(path, []byte("precious"), 0o666)
	d := drive(t, load(t, "grid:3x3"), 200, 24, termenv.Ascii).typed(" e" + path + "\r").shows("Overwrite").typed("n")
	if kept, _ := os.ReadFile(path); string(kept) != "precious" {
		t.Errorf("overwritten: %s", kept)
	}
	d.typed("\x13" + path + "/no/such.geojson\r").shows("cannot write")
	if !d.IsUnsaved() {
		t.Error("a failed save counted as saved")
	}
	d.typed("\re" + path + "\ry").shows("wrote")
	if written, _ := os.ReadFile(path); strings.Count(string(written), "\n") != 9 {
		t.Errorf("wrote %s", written)
	}
}

// BenchmarkFrame scrolls, so that every frame is drawn from nothing. $DISTRICTS_MAPS may list more maps.
func BenchmarkFrame(b *testing.B) {
	more := filepath.SplitList(os.Getenv("DISTRICTS_MAPS"))
	for _, name := range append([]string{"texas", "grid:99x102", "grid:999x1002"}, more...) {
		for _, zoom := range []string{"", "zzzzzzz"} {
			b.Run(fmt.Sprint(filepath.Base(name), "/zoom-", len(zoom)), func(b *testing.B) {
				d := drive(b, load(b, name), 200, 60, termenv.TrueColor).typed(zoom)
				for i := 0; b.Loop(); i++ {
					d.typed("HL"[i%2 : i%2+1]).View()
				}
			})
		}
	}
}

// BenchmarkKeyToFrame toggles a cell of 10,000 and draws the repaired plan.
func BenchmarkKeyToFrame(b *testing.B) {
	d := drive(b, load(b, "grid:99x102"), 200, 60, termenv.TrueColor)
	random := rand.New(rand.NewPCG(1, 1))
	var times []time.Duration
	for b.Loop() {
		d.Place(random.IntN(d.Graph().Len()))
		began := time.Now()
		d.typed(" ").View()
		times = append(times, time.Since(began))
	}
	slices.Sort(times)
	b.ReportMetric(1e3*times[len(times)/2].Seconds(), "median-ms")
	b.ReportMetric(1e3*times[len(times)*99/100].Seconds(), "p99-ms")
}

func TestTheSmallestScreenShowsEveryAnswer(t *testing.T) {
	d := drive(t, load(t, "grid:3x3"), minColumns, minRows, termenv.Ascii).typed(" q")
	wantPhrases(t, ansi.Strip(d.View()), "unsaved work", "s save first", "y discard it", "esc back")
}

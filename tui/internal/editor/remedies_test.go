package editor

import (
	"path/filepath"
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
	"districts/tui/internal/core"
)

// remedied waits until all remedies have been tried.
func (d *driver) remedied() *driver {
	return d.settle().until(func() bool { return d.remedies.isDone })
}

func (d *driver) deeds() (deeds []string) {
	for _, offer := range d.offers() {
		deeds = append(deeds, describeRemedy(offer))
	}
	return deeds
}

func savedWithLock(t *testing.T, name string, locked graph.Star) *maps.Map {
	work := core.Open(load(t, name), time.Minute)
	work.TakeUp(core.Proposal{Plan: solvers.NewPlan([]graph.Star{locked})})
	work.Locks = []*graph.Star{&locked}
	path := filepath.Join(t.TempDir(), "locked.geojson")
	must(work.Save(path))
	return load(t, path)
}

func troubledMaps(t *testing.T) map[string]*maps.Map {
	ring := must(maps.Read("lake.edges", strings.NewReader("a b\nb c\nc 09ZZZ\n"), maps.Options{}))
	return map[string]*maps.Map{
		"allow sizes 3-4":                 load(t, "texas"),
		"switch off 09ZZZ":                ring,
		"stop keeping r1c1 and r3c3":      load(t, "grid:3x3").Tie(maps.Together, graph.Edge{A: 0, B: 8}),
		"allow a deviation of":            must(must(load(t, "house").WithPopulation("POP")).WithMaxDeviation(0)),
		"make 6 star districts of 2 to 3": inForm(load(t, "grid:3x4"), "2-3 k=9"),
		"allow sizes 3-4, releasing all":  savedWithLock(t, "grid:4x4", graph.Star{Center: 1, Leaves: []int{0, 2}}),
	}
}

func TestTheFirstRemedyIsInViewAndIsOneStep(t *testing.T) {
	for want, m := range troubledMaps(t) {
		t.Run(want, func(t *testing.T) {
			d := drive(t, m, 80, 24, termenv.Ascii).remedied()
			if deeds := d.deeds(); len(deeds) == 0 || !strings.HasPrefix(deeds[0], want) {
				t.Fatalf("the remedies are %q", deeds)
			}
			if screen := ansi.Strip(d.View()); !strings.Contains(screen, "│ y "+strings.Fields(want)[0]) {
				t.Errorf("it is not in view:\n%s", screen)
			}
			before := d.Document
			d.typed("y").settle()
			if !d.IsPartition(d.Plan) {
				t.Errorf("no partition:\n%s", d.View())
			}
			d.typed("u")
			if d.Map != before.Map || d.Plan.Placed() != before.Plan.Placed() {
				t.Error("one undo did not take it back")
			}
		})
	}
}

func TestRemediesClaimOnlyWhatHolds(t *testing.T) {
	troubled := troubledMaps(t)
	troubled["cross"] = load(t, "cross")
	for name, m := range troubled {
		d := drive(t, m, 80, 24, termenv.Ascii).remedied()
		for _, offer := range d.offers() {
			d.applyRemedy(offer)
			changed := d.Held()
			d.Undo()
			result := must(changed.Solve(t.Context(), solvers.Options{Decide: true}))
			if offer.Verdict != solvers.Undecided && result.Verdict != offer.Verdict {
				t.Errorf("%s: %s is %v", name, offer.Deed, result.Verdict)
			}
		}
	}
}

func TestALockThatShutsOutAPartitionIsReleased(t *testing.T) {
	middle := graph.Star{Center: 2, Leaves: []int{1, 3}}
	d := drive(t, savedWithLock(t, "grid:1x6", middle), 80, 24, termenv.Ascii).remedied()
	if deeds := d.deeds(); !strings.HasPrefix(deeds[0], "release") {
		t.Fatalf("the remedies are %q", deeds)
	}
	d.typed("y").settle()
	if !d.IsPartition(d.Plan) || len(d.Locks) > 0 {
		t.Errorf("still held:\n%s", d.View())
	}
}

func TestAnyRemedyCanBePicked(t *testing.T) {
	d := drive(t, load(t, "texas"), 80, 24, termenv.Ascii).remedied()
	at := slices.Index(d.deeds(), "switch off what is left over (2 units)")
	d.typed("Y").shows("do not divide").typed(strings.Repeat("j", at) + "\r").settle()
	if d.Graph().Live() != 252 || !d.IsPartition(d.Plan) {
		t.Errorf("%d units:\n%s", d.Graph().Live(), d.View())
	}
}

func TestARemedyThatIsAskedForEarlyComesWhenFound(t *testing.T) {
	d := drive(t, load(t, "grid:2x2"), 80, 24, termenv.Ascii).typed("y")
	d.until(func() bool { return d.IsPartition(d.Plan) })
	d.typed("y")
	if d.Notice.Text != nothingToRemedy || d.Revision != 1 {
		t.Errorf("%d steps, and %q", d.Revision, d.Notice.Text)
	}
}

func TestCloseStopsTheSearchForRemedies(t *testing.T) {
	d := drive(t, load(t, "texas"), 80, 24, termenv.Ascii)
	d.Close()
	if d.remedies.worker.Busy {
		t.Error("it goes on")
	}
}

func TestAClickInThePanelAppliesARemedy(t *testing.T) {
	d := drive(t, load(t, "cross"), 80, 24, termenv.Ascii).remedied()
	lines := strings.Split(ansi.Strip(d.View()), "\n")
	row := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "y allow sizes") })
	d.send(tea.MouseMsg{X: 60, Y: row, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
	d.settle().wantOnScreen("✓ partition")
}

func TestAnIslandIsOfferedABorder(t *testing.T) {
	d := drive(t, load(t, "grid:1x5"), 80, 24, termenv.Ascii).at(1, " ").settle()
	wantPhrases(t, ansi.Strip(d.View()), "is an island", "b give it a border")
}

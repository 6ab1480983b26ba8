package editor

import (
	"fmt"
	"math/rand/v2"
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
	"districts/tui/internal/core"
)

// driveDrawn opens a grid whose plan is drawn with a letter for each district.
func driveDrawn(t *testing.T, form, picture string) *driver {
	rows := strings.Fields(picture)
	d := driveForm(t, fmt.Sprintf("grid:%dx%d", len(rows), len(rows[0])), form)
	members := map[rune][]int{}
	for unit, letter := range strings.Join(rows, "") {
		members[letter] = append(members[letter], unit)
	}
	var stars []graph.Star
	for _, units := range members {
		star, _ := d.District(units)
		stars = append(stars, star)
	}
	d.run(d.accept(core.Proposal{Plan: solvers.NewPlan(stars)}))
	return d.settle()
}

// at presses keys with the cursor on a unit.
func (d *driver) at(unit int, keys string) *driver {
	d.Place(unit)
	return d.typed(keys)
}

func (d *driver) wantDistrict(units ...int) {
	d.t.Helper()
	if star := d.Plan.District(units[0]); star == nil || !slices.Equal(star.Members(), units) {
		d.t.Errorf("no district of %v in %v; %s", units, d.Plan.Stars(), d.Notice.Text)
	}
}

func (d *driver) wantNotice(text string) {
	d.t.Helper()
	if !strings.Contains(d.Notice.Text, text) {
		d.t.Errorf("the notice is %q, without %q", d.Notice.Text, text)
	}
}

const halfRows = "aaabbb cccddd eeefff"

func TestAMoveIsMendedInTheSameFrameAndIsOneStep(t *testing.T) {
	d := driveDrawn(t, "3", halfRows)
	before := d.Plan.Stars()
	d.at(0, "m").at(7, "\r")
	d.wantDistrict(0, 6, 7)
	d.wantDistrict(1, 2, 8)
	d.wantNotice("r1c1 moved to district " + d.LabelOf(0) + ", pushing out r2c3; 1 other district changed")
	d.typed("u")
	if !reflect.DeepEqual(d.Plan.Stars(), before) || len(d.Question().Centers) > 0 {
		t.Errorf("undo left %v", d.Plan.Stars())
	}
}

func TestWithRoomAMoveChangesOnlyItsUnit(t *testing.T) {
	for _, form := range []string{"2-4", "2-4 k=3", "2-4 connected", "connected k=3"} {
		d := driveDrawn(t, form, "abb abc acc").at(4, "m").at(3, "m")
		d.wantDistrict(0, 3, 4, 6)
		d.wantDistrict(1, 2)
		d.wantDistrict(5, 7, 8)
	}
}

func TestWhatIsDrawnHoldsUntilItIsRedrawnOrReleased(t *testing.T) {
	d := driveDrawn(t, "3", halfRows).at(0, "\rj\rj\rg")
	for _, keys := range []string{"r", "R", "s", "B\r"} {
		d.typed(keys).settle().wantDistrict(0, 6, 12)
	}
	d.at(17, " ").settle().wantDistrict(0, 6, 12)
	d.typed("u").at(0, "\rl\rl\rg").wantDistrict(0, 1, 2)
	d.settle().typed("X")
	if q := d.Question(); len(q.Centers)+len(q.Together)+len(q.Apart) > 0 {
		t.Errorf("still held: %+v", q)
	}
}

func TestTheUsersRulesOutliveADrawingAndItsSaving(t *testing.T) {
	path := filepath.Join(t.TempDir(), "work.geojson")
	d := driveDrawn(t, "3", halfRows).at(1, "cth\r").at(0, "\rl\rl\rg").settle()
	d.typed("\x13" + path + "\r").until(func() bool { return !d.IsUnsaved() })
	again := drive(t, load(t, path), 80, 24, termenv.Ascii)
	again.typed("X").wantNotice("released 1 district")
	if q := again.Question(); len(q.Centers) != 1 || len(q.Together) != 1 {
		t.Errorf("left %+v", q)
	}
}

func TestADrawingThatCannotStandSaysWhyAndChangesNothing(t *testing.T) {
	for why, c := range map[string]struct{ form, rules, drawing string }{
		"r1c1, r1c2 and r2c3 are no star":              {"3", "", "\rl\rjl\rg"},
		"that makes 2 units, and a district has 3":     {"3", "", "\rl\rg"},
		"r2c3 would not be connected":                  {"3 connected", "", "\rl\rjl\rg"},
		"r1c1 and r1c2 are kept together":              {"3", "tl\r", "\rj\rj\rg"},
		"r1c1 and r2c1 are kept apart":                 {"3", "aj\r", "mj\r"},
		"r1c2 is pinned as a center":                   {"3", "lc", "l\rj\rj\rg"},
		"r1c1 would be cut off":                        {"3", "", "l\rj\rh\rg"},
		"would remain, for 5 more districts of 3 to 4": {"3-4 k=6", "", "jl\rh\rll\rkh\rg"},
		"that district does not border r1c1":           {"3", "", "mjj\r"},
		"r1c1 and r1c2 are in the same district":       {"3", "", "wl\r"},
		"r1c1 is in that district already":             {"3", "", "ml\r"},
		"select the units of the district first":       {"3", "", "g"},
		"X releases the locked districts in the way":   {"3", "jjx", "l\rj\rl\rg"},
	} {
		d := driveDrawn(t, c.form, halfRows).at(0, c.rules).settle()
		before := d.Revision
		d.at(0, c.drawing).wantNotice(why)
		if d.Revision != before {
			t.Errorf("%s: the plan changed", why)
		}
	}
}

func TestADrawingKeepsTheLimitOnPopulation(t *testing.T) {
	const table = "id,start,end,people\na,1,9,40\nb,1,9,40\nc,1,9,10\nd,1,9,10\n"
	m := must(maps.Read("towns.csv", strings.NewReader(table), maps.Options{}))
	most := 60.0
	q := maps.Question{Size: 2, MaxSize: 3, Population: "people", MaxPopulation: &most}
	d := drive(t, must(m.Ask(q)), 80, 24, termenv.Ascii)
	d.at(0, "\r").at(1, "\rg").wantNotice("would have 80 people, and the most is 60")
}

func TestADrawingWithNoCompletionSaysSoAndOffersUndo(t *testing.T) {
	// What is left is in one piece of six cells, but has no partition.
	d := driveDrawn(t, "3", "aab abb ccc")
	d.run(d.edit(d.Tie(maps.Apart, graph.Edge{A: 3, B: 6}).Tie(maps.Apart, graph.Edge{A: 3, B: 4}), 3))
	d.settle().at(0, "\rl\rl\rg").wantNotice("mending the rest")
	d.settle().wantNotice("but no partition has all that is drawn; u undoes")
}

func TestTargetsAreWhereAMoveIsMendedAtOnce(t *testing.T) {
	d := drive(t, load(t, "iowa"), 80, 24, termenv.Ascii)
	marked := 0
	for unit := 0; unit < d.Graph().Len(); unit += 7 {
		d.typed("\x1b\x1b").at(unit, "\r").until(func() bool { return d.targets.known })
		targets := d.frame().Targets
		for _, host := range d.Graph().Neighbours(unit) {
			before := d.Revision
			d.typed("\x1b\x1b").at(unit, "m").at(host, "\r")
			moved := d.Revision != before
			if targets.At(host) != (moved && d.IsPartition(d.Plan)) {
				t.Errorf("%s to %s: marked %t; %s", d.Label(unit), d.Label(host), targets.At(host), d.Notice.Text)
			}
			if moved {
				marked++
				d.typed("u")
			}
		}
	}
	if marked == 0 {
		t.Error("nothing could move")
	}
}

func TestAnyDrawingKeepsThePlanValidAndTheLocksWhole(t *testing.T) {
	forms := []string{"3", "4", "2-4", "2-4 k=12", "3 connected", "4-6 connected", "connected k=4"}
	for seed, form := range forms {
		d := driveForm(t, "grid:6x6", form)
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		steps := []string{"m", "m", "w", "\r", "\r", "g", "x", " ", "u", "\x1b", "X"}
		for range 400 {
			keys := steps[random.IntN(len(steps))]
			d.typed(keys + string("hjkl"[random.IntN(4)]))
			if !d.Graph().Has(d.Cursor) {
				d.Place(random.IntN(36))
			}
			if random.IntN(2) == 0 {
				d.typed("\r").View()
			}
			if random.IntN(3) == 0 && len(d.messages) > 0 {
				d.send(<-d.messages)
			}
			free := d.Document.Map.Question()
			strays := len(free.Centers) + len(free.Together) + len(free.Apart)
			err := solvers.Verify(d.Graph(), 3, d.Plan.Stars())
			if d.Keep(d.Plan).Len() != d.Plan.Len() || strays > 0 || form == "3" && err != nil {
				t.Fatalf("%s, after %q: %v under %+v", form, keys, d.Plan.Stars(), d.Question())
			}
		}
	}
}

func TestAClickSelectsAndNeverEdits(t *testing.T) {
	d := drive(t, load(t, "iowa"), 80, 24, termenv.Ascii)
	for _, action := range []tea.MouseAction{tea.MouseActionPress, tea.MouseActionRelease} {
		d.send(tea.MouseMsg{X: 25, Y: 10, Button: tea.MouseButtonLeft, Action: action})
	}
	if d.IsUnsaved() || !d.frame().Selected.At(d.Cursor) {
		t.Error(d.View())
	}
}

func TestABlankGridStartsWithThePaintTool(t *testing.T) {
	d := drive(t, nil, 80, 24, termenv.Ascii)
	d.run(d.openBlank())
	d.shows("[4 paint]")
}

func TestHelpListsEveryKeyOnce(t *testing.T) {
	d := drive(t, load(t, "cross"), 80, 24, termenv.Ascii).typed("?")
	var pages string
	for range 5 {
		pages += ansi.Strip(d.View())
		d.typed(" ")
	}
	shownAs := strings.NewReplacer("left", "←", "right", "→", "up", "↑", "down", "↓", "shift+", "", " ", "space")
	taken := map[string]bool{}
	for _, b := range bindings() {
		help := b.Help().Key + " " + b.Help().Desc
		for _, name := range b.Keys() {
			if taken[name] || !strings.Contains(help, shownAs.Replace(name)) {
				t.Errorf("%q is bound twice, or missing from %q", name, help)
			}
			taken[name] = true
		}
		if !strings.Contains(pages, b.Help().Key+" ") {
			t.Errorf("%q is on no page", help)
		}
	}
}

// BenchmarkMoveToFrame moves or swaps a cell of 10,000 and draws the mended plan. What is drawn piles up.
func BenchmarkMoveToFrame(b *testing.B) {
	cases := []struct{ form, key string }{{"3", "m"}, {"3", "w"}, {"2-4", "m"}, {"1100-1400 connected k=8", "m"}}
	for _, c := range cases {
		b.Run(c.form+"/"+c.key, func(b *testing.B) {
			d := drive(b, load(b, "grid:99x102"), 200, 60, termenv.TrueColor).typed("d" + c.form + "\r")
			d.until(func() bool { return d.IsPartition(d.Plan) })
			random := rand.New(rand.NewPCG(1, 1))
			var times []time.Duration
			for b.Loop() {
				for before := d.Revision; d.Revision == before; {
					unit := random.IntN(d.Graph().Len())
					near := d.within(3, unit)
					other := near[random.IntN(len(near))]
					if d.Plan.District(unit) == d.Plan.District(other) {
						continue
					}
					d.typed("\x1b").at(unit, c.key)
					began := time.Now()
					d.at(other, "\r").View()
					if d.Revision != before { // a refusal is quicker
						times = append(times, time.Since(began))
					}
				}
			}
			slices.Sort(times)
			b.ReportMetric(1e3*times[len(times)/2].Seconds(), "median-ms")
			b.ReportMetric(1e3*times[len(times)*99/100].Seconds(), "p99-ms")
		})
	}
}

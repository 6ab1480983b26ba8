package editor

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/worker"
)

// votingGrid is a grid of squares with votes A, B and C, people, a text, a signed number, and a field with gaps.
func votingGrid(t testing.TB, rows, columns int) *maps.Map {
	random := rand.New(rand.NewPCG(1, 2))
	var features []string
	for unit := range rows * columns {
		x, y := unit%columns, -unit/columns
		gappy := fmt.Sprint(unit)
		if unit%5 == 4 {
			gappy = "null"
		}
		properties := fmt.Sprintf(`"id":"u%d","A":%d,"B":%d,"C":%d,"PEOPLE":%d,"SOIL":%q,"SWING":%d,"GAPPY":%s`,
			unit, random.IntN(100), random.IntN(100), random.IntN(100), 900+random.IntN(200),
			[]string{"clay", "sand", "peat"}[unit%3], unit%9-4, gappy)
		ring := fmt.Sprintf("[[%d,%d],[%d,%d],[%d,%d],[%d,%d],[%d,%d]]", x, y, x+1, y, x+1, y+1, x, y+1, x, y)
		features = append(features, fmt.Sprintf(
			`{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon","coordinates":[%s]}}`, properties, ring))
	}
	text := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
	m, err := maps.Read("votes.geojson", strings.NewReader(text), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err = m.WithPopulation("PEOPLE")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// voting adds an election, and waits for its tally.
func (d *driver) voting(seats int, sides ...string) *driver {
	election, err := audit.NewElection(d.Map, seats, sides...)
	if err != nil {
		d.t.Fatal(err)
	}
	d.Elections = append(d.Elections, election)
	return d.nudged().tallied()
}

// nudged lets the figures follow a change that a test made by hand.
func (d *driver) nudged() *driver {
	d.send(worker.Event(func() tea.Cmd { return nil }))
	return d
}

func (d *driver) tallied() *driver {
	return d.until(func() bool { return !d.worker.Busy && !d.figures.IsBusy() })
}

// switching is an edit of the map, whichever tool is in hand.
func (d *driver) switching(units ...int) *driver {
	d.run(d.edit(d.Switch(!d.Graph().Has(units[0]), units...), units...))
	return d.nudged()
}

func (d *driver) panelText() string {
	panel, _ := d.panel(d.panelColumns()-ruleColumns, d.rows-headerRows-footerRows)
	return strings.Join(strings.Fields(ansi.Strip(strings.Join(panel, " "))), " ")
}

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, part := range wanted {
		if !strings.Contains(ansi.Strip(text), part) {
			t.Errorf("no %q in:\n%s", part, ansi.Strip(text))
		}
	}
}

func wantNone(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, part := range unwanted {
		if strings.Contains(ansi.Strip(text), part) {
			t.Errorf("%q in:\n%s", part, ansi.Strip(text))
		}
	}
}

// wantStanding checks the panel against a fresh audit.
func (d *driver) wantStanding(t *testing.T, election, side int) {
	t.Helper()
	ensemble, _ := audit.NewEnsemble(d.Map)
	found, err := ensemble.Audit(t.Context(), audit.Request{Elections: d.Elections}, solvers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	standing := found.Tallies[election][side].Place(maps.Assignment{Groups: d.Groups()})
	wantAll(t, d.panelText(), draw.Count(standing.Seats, "seat")+" of",
		draw.Percent(standing.AsFew)+" of all plans give as few, "+draw.Percent(standing.AsMany)+" as many")
}

func TestSeatsAndGapFollowEveryEditAtOnce(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 120, 40, termenv.Ascii).voting(1, "A", "B")
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		switch random.IntN(5) {
		case 0:
			d.typed("u")
		case 1:
			d.typed("r").settle()
		default:
			d.switching(random.IntN(36))
		}
		want := d.Elections[0].Figures(d.Groups())
		gap, ok := d.figures.Returns.EfficiencyGap()
		if d.figures.Returns.Seats()[0] != want.Seats || ok && math.Abs(gap-*want.EfficiencyGap) > 1e-12 {
			t.Fatalf("%d seats and a gap of %v, want %d and %v", d.figures.Returns.Seats()[0], gap, want.Seats, *want.EfficiencyGap)
		}
	}
}

func TestTheTallyIsKeptWhileTheRulesStandAndNeverShownStale(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 120, 40, termenv.Ascii).voting(1, "A", "B")
	d.wantStanding(t, 0, 0)
	first := d.figures.Tally()
	for _, keys := range []string{"r", "x", "u"} {
		atOnce := d.typed(keys).figures.Tally()
		later := d.settle().figures.Tally()
		if atOnce != first || later != first {
			t.Fatalf("%q made a new tally", keys)
		}
		d.wantStanding(t, 0, 0)
	}

	d.switching(3, 4, 5)
	wantAll(t, d.View(), "tallying")
	wantNone(t, d.View(), "as few", "this plan")
	d.tallied().wantStanding(t, 0, 0)
	d.typed("u")
	if d.figures.Tally() != first {
		t.Error("undo made a new tally")
	}

	d.typed("c")
	wantNone(t, d.View(), "as few")
	d.tallied().wantStanding(t, 0, 0)
}

func TestNoPlaceIsClaimedWithoutAPartitionOrATally(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 160, 48, termenv.Ascii).voting(1, "A", "B")
	d.Plan = d.Plan.With([]int{0}, nil)
	wantAll(t, d.nudged().panelText(), "so far", "Not a partition")
	wantNone(t, d.View(), "as few", "this plan")

	wantAll(t, d.switching(0).tallied().panelText(), "so far", "no partition, so no plans to tally")

	d.SearchTime = 0
	wantAll(t, d.switching(1, 2).tallied().panelText(), "too wide to tally")
	wantNone(t, d.View(), "as few", "this plan")
}

func TestEveryPartyOfEveryElectionCanBeShown(t *testing.T) {
	d := drive(t, votingGrid(t, 3, 6), 160, 48, termenv.Ascii).voting(1, "A", "B").voting(3, "C", "A", "B")
	for _, want := range []struct {
		name           string
		election, side int
	}{{"B", 0, 1}, {"C", 1, 0}, {"A", 1, 1}, {"B", 1, 2}, {"A", 0, 0}} {
		wantAll(t, d.typed("E").tallied().panelText(), "Votes for "+want.name)
		d.wantStanding(t, want.election, want.side)
	}
}

func TestAUnitWithNoVotesIsPointedOut(t *testing.T) {
	d := drive(t, votingGrid(t, 1, 7).Switch(false, 4), 120, 40, termenv.Ascii).voting(1, "A", "GAPPY")
	wantNone(t, d.View(), "no votes for")
	d.Place(4)
	wantAll(t, d.switching(4).panelText(), "no votes for 1 unit, counted as 0", "votes no value, so 0")
	wantAll(t, d.figures.InBrief(false), "no votes for 1 unit")
}

func TestThePanelHoldsWhatMattersAtEverySize(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 80, 24, termenv.Ascii)
	wantAll(t, d.panelText(), ", set votes")
	d.voting(1, "A", "B")
	wantAll(t, d.panelText(), "u0", "District "+d.LabelOf(0), "share", "population", "efficiency gap", "█", "this plan")
	for rows := 5; rows < 60; rows++ {
		lines, _ := d.panel(26, rows)
		if used := strings.TrimRight(strings.Join(lines, "\n"), "\n"); strings.Count(used, "\n") >= rows {
			t.Errorf("more than %d rows:\n%s", rows, used)
		}
	}

	d.switching(0).tallied().until(func() bool { return d.remedies.isDone })
	wantAll(t, d.panelText(), "No partition", "all remedies")

	d.typed("u").tallied().send(tea.WindowSizeMsg{Width: 69, Height: 24})
	wantAll(t, d.View(), draw.Count(d.figures.Returns.Seats()[0], "seat"), "% of plans give as few")
}

func TestShadesAreThoseOfTheUnitOrItsDistrict(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 160, 48, termenv.TrueColor).voting(1, "A", "B")
	members := func(unit int) []int { return d.Plan.District(unit).Members() }
	share := func(units ...int) float64 {
		share, _ := d.Elections[0].Share(units)
		return share
	}
	for _, c := range []struct {
		choice, legend string
		want           func(unit int) float64
	}{
		{"share by district", "Share of A", func(unit int) float64 { return share(members(unit)...) }},
		{"share by unit", "50%", func(unit int) float64 { return share(unit) }},
		{"deviation", "Deviation", func(unit int) float64 { return d.Deviation(members(unit), 3) }},
		{"SWING", "-2", func(unit int) float64 { return float64(unit%9 - 4) }},
		{"SOIL", "peat", func(unit int) float64 { return []float64{0, 2, 1}[unit%3] }},
	} {
		d.typed("C" + c.choice + "\r").tallied().typed("r").tallied()
		wantAll(t, strings.Join(d.figures.Legend(100, d.rows), "\n"), c.legend)
		wantNone(t, d.View(), "no value")
		for unit := range graph.Vertices(d.Graph()) {
			if got, ok := d.frame().Shading.Value(unit); !ok || got != c.want(unit) {
				t.Errorf("%s: unit %d has %v, want %v", c.choice, unit, got, c.want(unit))
			}
		}
	}
	wantAll(t, d.typed("CGAPPY\r").tallied().View(), "no value")
	d.typed("C\r")
	if d.frame().Shading != nil || d.figures.Legend(100, d.rows) != nil {
		t.Error("the colours of districts did not come back")
	}
}

func TestShadingSaysWhatItLacks(t *testing.T) {
	d := drive(t, load(t, "grid:3x3"), 160, 24, termenv.Ascii)
	for choice, want := range map[string]string{"vote": "no votes", "devi": "no population", "zzz": "no field"} {
		wantAll(t, d.typed("C"+choice+"\r").tallied().View(), want)
		if d.frame().Shading != nil {
			t.Errorf("%s shaded the map", choice)
		}
	}
}

func TestLegendAndTableFitEveryScreen(t *testing.T) {
	for _, size := range [][2]int{{30, 8}, {71, 9}, {80, 24}, {160, 48}} {
		d := drive(t, votingGrid(t, 6, 6), size[0], size[1], termenv.ANSI).voting(1, "A", "B")
		for _, keys := range []string{"Cvote\r", "CSOIL\r", "CGAPPY\r", "Cid\r", "T", "lllll", "\x1b\t"} {
			screen := d.typed(keys).tallied().View()
			lines := strings.Split(screen, "\n")
			for _, line := range lines {
				if len(lines) != size[1] || ansi.StringWidth(line) > size[0] {
					t.Fatalf("at %v after %q:\n%s", size, keys, screen)
				}
			}
		}
	}
}

func TestAPlanFieldIsNotShownAsCurrentOnceThePlanChanges(t *testing.T) {
	d := drive(t, load(t, "house"), 120, 40, termenv.Ascii).set("Plan from a field", "SENATE\r")
	d.shows("started from the field").typed("\x1b").tallied()
	wantNone(t, d.typed("CSENATE\r").tallied().View(), "old plan")
	d.typed("r").tallied()
	wantAll(t, strings.Join(d.figures.Legend(90, d.rows), "\n"), "old plan: SENATE")
	wantAll(t, d.typed("CSEN").View(), "▸ old plan: SENATE")
}

func TestSwapsAndMovesChangeTheSeatsAndKeepTheTally(t *testing.T) {
	d := drive(t, votingGrid(t, 3, 6), 120, 40, termenv.Ascii).voting(1, "A", "B")
	first := d.figures.Tally()
	seen := map[int]bool{}
	for border := range graph.Edges(d.Graph()) {
		for _, key := range []string{"w", "m"} {
			d.typed("\x1b\x1bX").settle().Place(border.A)
			d.typed(key).Place(border.B)
			d.typed("\r")
			if d.figures.Tally() != first {
				t.Fatalf("%s across %v made a new tally", key, border)
			}
			if d.IsPartition(d.Plan) {
				d.wantStanding(t, 0, 0)
				seen[d.figures.Returns.Seats()[0]] = true
			}
		}
	}
	if len(seen) < 2 {
		t.Errorf("the seats never changed: %v", seen)
	}
}

func TestMoreTimeRetriesATallyThatRanOut(t *testing.T) {
	d := drive(t, votingGrid(t, 3, 4), 80, 24, termenv.Ascii)
	d.SearchTime = time.Nanosecond
	if excuse := d.voting(1, "A", "B").panelText(); !strings.Contains(excuse, "in the time") {
		t.Fatalf("the excuse is %q", excuse)
	}
	if d.set("Search time", "90\r").tallied().figures.Tally() == nil {
		t.Error(d.panelText())
	}
}

func TestTheStatusLineNeverCutsAFigure(t *testing.T) {
	d := drive(t, votingGrid(t, 6, 6), 80, 24, termenv.Ascii).voting(1, "A", "B")
	for d.columns = minColumns; d.columns <= 80; d.columns++ {
		line, _ := d.status(1)
		if ansi.StringWidth(line) > d.columns || !strings.Contains(line, d.figures.SeatsInBrief()) {
			t.Errorf("in %d columns: %q", d.columns, line)
		}
	}
}

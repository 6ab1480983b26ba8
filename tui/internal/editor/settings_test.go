package editor

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/maps/audit"
	"districts/tui/internal/canvas"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/settings"
)

// streetFolder moves to a folder with a street of six houses, and a table of them whose twin column runs backwards.
func streetFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"street.edges": "a b\nb c\nc d\nd e\ne f\n",
		"facts.csv": "id,twin,BLUE,RED,GREEN,POP,WARD,GAPS\n" +
			"a,f,9,1,2,10,7,1\nb,e,8,2,2,11,7,\nc,d,7,3,2,12,7,1\nd,c,1,9,2,13,12,1\ne,b,2,8,2,14,12,1\nf,a,3,7,2,15,12,1\n",
		"strangers.csv": "code,N\nx,1.5\ny,2.5\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func driveStreet(t *testing.T) *driver {
	streetFolder(t)
	return drive(t, must(maps.Load("street.edges", maps.Options{Fingerprint: true})), 80, 24, termenv.Ascii)
}

// atSetting opens the list if need be, and goes to a row.
func (d *driver) atSetting(name string) *driver {
	d.t.Helper()
	if d.Dialog == nil {
		d.typed(",")
	}
	at := slices.IndexFunc(d.settings.Rows(), func(s settings.Row) bool { return s.Name == name })
	list, isOpen := d.Dialog.(*dialog.Menu)
	if at < 0 || !isOpen {
		d.t.Fatalf("no row %q:\n%s", name, d.View())
	}
	for list.Selected != at {
		d.typed("j")
	}
	return d
}

// set types without waiting for any reading, as a quick user does.
func (d *driver) set(name, keys string) *driver {
	return d.atSetting(name).typed("\r" + keys).settle()
}

func (d *driver) clearSetting(name string) *driver {
	d.atSetting(name).send(tea.KeyMsg{Type: tea.KeyDelete})
	return d.settle()
}

func (d *driver) settingValues() (values []string) {
	for _, s := range d.settings.Rows() {
		values = append(values, s.Value)
	}
	return values
}

func (d *driver) settingValue(name string) string {
	return d.settingValues()[slices.IndexFunc(d.settings.Rows(), func(s settings.Row) bool { return s.Name == name })]
}

var everySetting = []struct{ name, keys, want string }{
	{"Join a table", "facts\r", "facts.csv"},
	{"Key of the join", "id=id\r", "id=id"},
	{"Votes", "BLUE\rRED\r\r", "BLUE against RED"},
	{"Plan from a field", "WARD\r", "started from the field WARD"},
	{"Population", "pop\r", "POP"},
	{"Districts", "2-3 k=2\r", "2 star districts of 2 to 3"},
	{"Max deviation", "12.5\r", "12.5%"},
	{"Least population", "30\r", "30"},
	{"Most population", "1,000\r", "1000"},
	{"Seats a district", "3\r", "3"},
	{"More elections", "RED, BLUE, GREEN\r", "RED against BLUE against GREEN"},
	{"Solver", "search\r", "search"},
	{"Search time", "90\r", "1m30s"},
}

func TestEachSettingIsOneStepThatCanBeClearedAndUndone(t *testing.T) {
	d := driveStreet(t)
	for _, s := range everySetting {
		before := d.settingValues()
		if got := d.set(s.name, s.keys).settingValue(s.name); got != s.want {
			t.Fatalf("%s is %q:\n%s", s.name, got, d.View())
		}
		if screen := ansi.Strip(d.View()); !strings.Contains(screen, s.want) || !d.IsPartition(d.Plan) {
			t.Errorf("after %s:\n%s", s.name, screen)
		}
		after := d.settingValues()
		if got := d.typed("u").settingValues(); !slices.Equal(got, before) {
			t.Errorf("undoing %s left %q", s.name, got)
		}
		d.typed("\x12").settle()
		if s.name == "Districts" {
			continue // which the limits that follow need, and which is cleared below
		}
		if got := d.clearSetting(s.name).settingValue(s.name); got != "" {
			t.Errorf("%s was cleared to %q", s.name, got)
		}
		if got := d.typed("u").settle().settingValues(); !slices.Equal(got, after) {
			t.Errorf("undoing the clearing of %s left %q", s.name, got)
		}
	}
	d.clearSetting("Population").clearSetting("Districts")
	if !d.Question().IsPlain() || core.LimitsPopulation(d.Question()) {
		t.Errorf("the question is %+v", d.Question())
	}
}

func TestFactsLeaveThePlanAndRulesMendIt(t *testing.T) {
	d := drive(t, load(t, "house"), 80, 24, termenv.Ascii)
	stars := fmt.Sprint(d.Plan.Stars())
	d.set("Votes", "BLUE,RED\r").set("Population", "POP\r").set("Districts", "3-4\r")
	if got := fmt.Sprint(d.Plan.Stars()); got != stars {
		t.Errorf("%s became %s", stars, got)
	}
	d.clearSetting("Districts").set("Max deviation", "1\r")
	if kept := d.Keep(d.Plan); kept.Len() != d.Plan.Len() {
		t.Errorf("%d of %d districts keep the limit", kept.Len(), d.Plan.Len())
	}
}

func TestVotesAndPopulationFollowTheJoin(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r").shows("joined 6 of the 6 rows")
	d.set("Key of the join", "id=id\r").set("Votes", "BLUE,RED\r").set("Population", "POP\r")
	d.set("Key of the join", "\r").clearSetting("Key of the join").set("Key of the join", "id=twin\r")
	if votes := d.Elections[0].Votes([]int{0}); !slices.Equal(votes, []float64{3, 7}) || d.Population(0) != 15 {
		t.Errorf("the first unit has votes %v and %v people", votes, d.Population(0))
	}
	d.clearSetting("Join a table").shows("its votes went too")
	if len(d.Elections) > 0 || d.HasPopulation() || len(d.Fields()) > 0 || len(d.Inputs()) != 1 {
		t.Errorf("something stayed: %v", d.settingValues())
	}
}

func TestBadSettingsAreRefusedInTheEditorsWords(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r").set("Population", "POP\r").set("Votes", "BLUE,RED\r")
	d.set("Most population", "50\r").set("Districts", "2-3\r")
	for _, bad := range []struct{ name, keys, want string }{
		{"Join a table", "nowhere.csv\r", "nowhere.csv"},
		{"Join a table", "strangers\r", "so give the key"},
		{"Key of the join", "id=lost\r", "the key id=lost"},
		{"Votes", "BLUE,GAPS\r", "the space bar, on b"},
		{"Votes", "BLUE,BLUE\r", "named twice"},
		{"Plan from a field", "POP\r", "set Districts first"},
		{"Population", "nobody\r", "nobody"},
		{"Districts", "0\r", "give size 1 or more"},
		{"Max deviation", "5\r", "k=N under Districts"},
		{"Least population", "60\r", "the least population 60 is above the most population 50"},
		{"Most population", "many\r", "such as 5000"},
		{"Seats a district", "0\r", "from 1 to 1000 seats"},
		{"Search time", "-1\r", "above zero"},
	} {
		revision := d.Revision
		said := d.set(bad.name, bad.keys).Notice
		if !said.Bad || !strings.Contains(said.Text, bad.want) || strings.Contains(said.Text, "--") {
			t.Errorf("%s %q: %s", bad.name, bad.keys, said.Text)
		}
		d.typed("\x1b")
		if d.Revision != revision {
			t.Errorf("%s %q changed the work", bad.name, bad.keys)
		}
	}
}

func TestAReadingCanBeGivenUp(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r\x1b").shows("gave up")
	if _, isBack := d.Dialog.(*dialog.Menu); d.IsUnsaved() || !isBack {
		t.Error(d.View())
	}
}

func TestTheListFitsAnyScreenAndTakesClicks(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r").atSetting("Search time")
	for _, size := range [][2]int{{30, 8}, {50, 12}, {80, 24}, {160, 48}} {
		d.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
		screen := ansi.Strip(d.View())
		if strings.Count(screen, "\n") != size[1]-1 || !strings.Contains(screen, "▸ Search time") {
			t.Errorf("at %v:\n%s", size, screen)
		}
	}
	d.run(d.Dialog.(*dialog.Menu).Click(4, 3)())
	d.shows("Votes of the first side")
}

func auditOf(m *maps.Map, seats int, sides ...string) *Audit {
	return &Audit{Elections: []*audit.Election{must(audit.NewElection(m, seats, sides...))}}
}

func driveOptions(t *testing.T, options Options) *driver {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	options.Time = time.Minute
	d := &driver{Editor: New(options, canvas.NewPalette(termenv.Ascii)), t: t, messages: make(chan tea.Msg, 1<<16)}
	t.Cleanup(func() { d.Close() })
	d.run(d.Init())
	d.send(tea.WindowSizeMsg{Width: 120, Height: 36})
	return d.settle()
}

func TestTheEditorStartsWithVotesASolverAndAGoal(t *testing.T) {
	m := load(t, "house")
	d := driveOptions(t, Options{Map: m, Audit: auditOf(m, 3, "BLUE", "RED"), Solver: "search", Goal: "cut-edges"})
	d.until(func() bool { return strings.Contains(d.Notice.Text, "proved best") })
	if d.Solver != "search" || d.SeatsEach() != 3 {
		t.Errorf("the settings are %q", d.settingValues())
	}
}

func TestFlagsWaitForAMapThatIsOpenedFromInside(t *testing.T) {
	streetFolder(t)
	os.WriteFile("pair.csv", []byte("id,start,end,code\nAnn,1,3,x\nBo,2,4,y\n"), 0o666)
	d := driveOptions(t, Options{Size: 2, Solver: "forest", Open: maps.Options{ID: "code"}})
	d.typed("pair.csv\r").until(func() bool { return d.workspace != nil }).settle()
	if d.ID(0) != "x" || d.Solver != "forest" || !d.IsPartition(d.Plan) {
		t.Error(d.View())
	}
}

func TestSettingsAreSavedWithTheWork(t *testing.T) {
	d := driveStreet(t)
	for _, s := range everySetting {
		d.set(s.name, s.keys)
	}
	d.typed("\x1bSwork.geojson\r").until(func() bool { return !d.IsUnsaved() })
	again := driveOptions(t, Options{Map: load(t, "work.geojson")})
	notListed := []string{"Join a table", "Key of the join", "Search time"} // a table is saved as the fields that it gave
	for _, s := range everySetting {
		if got := again.settingValue(s.name); got != s.want && !slices.Contains(notListed, s.name) {
			t.Errorf("%s came back as %q", s.name, got)
		}
	}
	if got := again.LabelOf(0) + " " + again.LabelOf(5); got != "7 12" {
		t.Errorf("the districts are %s", got)
	}
}

package editor

import (
	"crypto/sha256"
	"fmt"
	"html"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/grid"
	"districts/maps"
	"districts/solvers/graph"
	"districts/tui/internal/core"
)

func (d *driver) exported(keys, path string) string {
	d.t.Helper()
	d.typed("e" + keys + "\r").until(func() bool { return d.Notice.Bad || d.Notice.Text == "wrote "+path })
	if d.Notice.Bad {
		d.t.Fatal(d.Notice.Text)
	}
	return html.UnescapeString(string(must(os.ReadFile(path))))
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing", phrase)
		}
	}
}

func TestEveryKindThatIsListedCanBeExported(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t, load(t, "house"), 80, 24, termenv.Ascii).set("Votes", "BLUE,RED\r").typed("\x1b")
	screen := ansi.Strip(d.typed("e").View())
	d.typed("\x1b")
	for _, item := range d.exportsLike("") {
		wantPhrases(t, screen, item.Text, item.About)
		if d.exported(item.Text, item.Text) == "" {
			t.Errorf("%s is empty", item.Text)
		}
	}
	features := map[string]int{"house-plan.geojson": d.Graph().Live(), "house-dissolved.geojson": d.Plan.Len()}
	for path, want := range features {
		if got := strings.Count(string(must(os.ReadFile(path))), `"type":"Feature"`); got != want {
			t.Errorf("%s has %d features, want %d", path, got, want)
		}
	}
	d.typed("eplan.pdf\r").shows("no export as .pdf")
}

func TestTheReportTellsWhatWasDoneInTheEditor(t *testing.T) {
	d := driveStreet(t).set("Join a table", "facts\r").set("Votes", "BLUE,RED\r").set("Plan from a field", "WARD\r")
	wantPhrases(t, d.typed("\x1b").exported("one.html", "one.html"),
		"exported from the editor",
		"In the editor: joined 6 of the 6 rows of facts.csv",
		"the votes were set to BLUE against RED",
		"taken from the field WARD, and is unchanged",
		fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile("street.edges")))),
		fmt.Sprintf("%x", sha256.Sum256(must(os.ReadFile("facts.csv")))),
	)
	d.set("Districts", "2-3\r").typed("\x1b")
	d.run(d.edit(d.Switch(false, 5).Link(true, graph.Edge{A: 0, B: 2}).Pin(true, 1), 0, 1, 2, 5))
	wantPhrases(t, d.settle().exported("two.html", "two.html"),
		"the districts became star districts of 2 to 3",
		"the constraints became b as a center",
		"switched off: f",
		"borders added: a with c",
		"1 of its 2 districts are as they were",
	)
}

func TestTheReportCountsPlansThatLocksRuleOut(t *testing.T) {
	m := load(t, "house")
	d := driveOptions(t, Options{Map: m, Audit: auditOf(m, 1, "BLUE", "RED")})
	all := must(d.Report(t.Context(), core.History{Opened: d.Opened}, 1)).Findings.Plans
	locked := must(d.typed("x").settle().Report(t.Context(), core.History{Opened: d.Opened}, 1)).Findings.Plans
	if len(d.Locks) != 1 || locked.Cmp(all) != 0 {
		t.Errorf("%v plans became %v", all, locked)
	}
}

func TestPaintedCellsHaveNoVotesInTheReport(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("votes.csv", []byte("A,B\n5,1\n5,1\n5,1\n"), 0o666)
	m := must(load(t, "grid:1x3").JoinOn("votes.csv", maps.IndexID))
	d := driveOptions(t, Options{Map: m, Audit: auditOf(m, 1, "A", "B")})
	grown := d.Grow(grid.Cell{Row: 0, Column: 3}, grid.Cell{Row: 0, Column: 4}, grid.Cell{Row: 0, Column: 5})
	d.run(d.edit(grown, 3, 4, 5))
	report := must(d.settle().Report(t.Context(), core.History{Opened: d.Opened}, 1))
	if least, most := report.Findings.Tallies[0][0].Range(); least != 1 || most != 1 {
		t.Errorf("from %d to %d seats", least, most)
	}
	wantPhrases(t, d.exported("grown.html", "grown.html"), "switched on or painted: "+d.ID(3))
	if got := d.set("Seats a district", "2\r").Elections[0].Seats(maps.Groups(d.Plan)); got[0] != 2 {
		t.Errorf("the seats are %v", got)
	}
}

func TestAReportThatCannotBeMadeSaysWhy(t *testing.T) {
	d := driveStreet(t).typed("er.html\r").shows("needs votes").typed("\r")
	d.set("Join a table", "facts\r").set("Votes", "BLUE,RED\r").set("Districts", "4\r").typed("\x1b")
	d.typed("er.html\r").shows("there is no partition").typed("\ru").settle()
	d.SearchTime = time.Nanosecond
	d.typed("er.html\r").shows("could not be counted").typed("\r")
	if err := d.typed("er.html\r").Close(); err == nil || !strings.Contains(err.Error(), "r.html was not written") {
		t.Errorf("leaving said %v", err)
	}
	if _, err := os.Stat("r.html"); err == nil {
		t.Error("a report was written")
	}
}

func TestTheReportNamesAPlanOpenedOverTheMap(t *testing.T) {
	const plan = "a,1\nb,1\nc,1\nd,2\ne,2\nf,2\n"
	d := driveStreet(t).set("Join a table", "facts\r").set("Votes", "BLUE,RED\r").set("Plan from a field", "WARD\r")
	os.WriteFile("mine.csv", []byte(plan), 0o666)
	wantPhrases(t, d.typed("\x1bimine.csv\r").settle().exported("r.html", "r.html"),
		"taken from the file mine.csv, and is unchanged",
		fmt.Sprintf("%x", sha256.Sum256([]byte(plan))),
	)
}

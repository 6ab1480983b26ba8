package editor

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
)

func driveShore(t *testing.T) *driver {
	path := filepath.Join(t.TempDir(), "shore.edges")
	if err := os.WriteFile(path, []byte("Bute Coll\nColl Môn\nMôn 09ZZZ\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	return drive(t, load(t, path), 120, 40, termenv.Ascii)
}

func TestFindIgnoresCaseAndAccents(t *testing.T) {
	d := driveShore(t).typed("/MON\r")
	if got := d.ID(d.Cursor); got != "Môn" {
		t.Errorf("the cursor is on %s", got)
	}
}

func TestPanelOffersToDropWater(t *testing.T) {
	if screen := ansi.Strip(driveShore(t).remedied().View()); !strings.Contains(screen, "y switch off 09ZZZ") {
		t.Errorf("no offer in:\n%s", screen)
	}
}

func TestOnlyNamesakesAreMarked(t *testing.T) {
	const file = `{"nodes":[
		{"id":"a","NAME":"Union","FIPS":"39","STATE":"Ohio"}, {"id":"b","NAME":"Union","FIPS":"19","STATE":"Iowa"},
		{"id":"c","NAME":"Lee","FIPS":"19","STATE":"Iowa"}, {"id":"d","NAME":"Lee","FIPS":"19","STATE":"Iowa"},
		{"id":"e","NAME":"Polk","FIPS":"19","STATE":"Iowa"}], "links":[{"source":"a","target":"b"}]}`
	d := drive(t, must(maps.Read("counties.json", strings.NewReader(file), maps.Options{})), 120, 40, termenv.Ascii)
	for unit, want := range []string{"Union (Ohio)", "Union (Iowa)", "Lee (c)", "Lee (d)", "Polk"} {
		if got := d.NameOf(unit); got != want {
			t.Errorf("%s, want %s", got, want)
		}
	}
}

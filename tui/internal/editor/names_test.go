package editor

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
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
	if got := d.ID(d.cursor); got != "Môn" {
		t.Errorf("the cursor is on %s", got)
	}
}

func TestPanelOffersToDropWater(t *testing.T) {
	if screen := ansi.Strip(driveShore(t).remedied().View()); !strings.Contains(screen, "y switch off 09ZZZ") {
		t.Errorf("no offer in:\n%s", screen)
	}
}

package editor

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"districts/tui/internal/core"
)

// driveForm opens a sample, and types a form.
func driveForm(t *testing.T, sample, form string) *driver {
	return drive(t, load(t, sample), 120, 30, termenv.Ascii).typed("d" + form + "\r").settle()
}

func (d *driver) wantOnScreen(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		if !strings.Contains(d.View(), text) {
			d.t.Errorf("no %q in:\n%s", text, d.View())
		}
	}
}

func TestSizeKeysShiftARange(t *testing.T) {
	d := driveForm(t, "grid:3x5", "2-3")
	d.wantOnScreen("star districts of 2 to 3", "✓ partition")
	d.typed("+").settle().wantOnScreen("star districts of 3 to 4")
	d.typed("uu").settle().wantOnScreen("size 3")
	d.typed("dconnected k=2\r+").settle().wantOnScreen("2 connected districts of 2 or more", "✓ partition")
}

func TestTooFewDistrictsAreNoPartition(t *testing.T) {
	d := driveForm(t, "grid:2x3", "3-4 k=3")
	d.wantOnScreen("2 of 3 districts", "No partition", "best possible", "plans 0")
	if screen := d.View(); strings.Contains(screen, "✓") || strings.Contains(screen, "next leftover") {
		t.Error(screen)
	}
}

func TestLockedDistrictDoesNotGrow(t *testing.T) {
	for _, form := range []string{"2-4", "2-4 connected"} {
		d := driveForm(t, "grid:1x2", form).typed("x").settle()
		// A cell painted beside the center has no other district to join.
		d.Place(d.Plan.District(0).Center)
		d.typed("j ").settle()
		if !d.IsLocked(0) || d.LeftoverCount() != 1 || strings.Contains(d.View(), "≠") {
			t.Errorf("%s:\n%s", form, d.View())
		}
		d.typed("kx").settle()
		if q := d.Question(); d.LeftoverCount() != 0 || len(q.Apart)+len(q.Together)+len(q.Centers) > 0 {
			t.Errorf("%s, unlocked: %+v\n%s", form, q, d.View())
		}
	}
}

func TestNeighbouringLocksAreReleasedOneAtATime(t *testing.T) {
	// The two units are parted, so each is a district, and each lock's fence is the one pair.
	d := driveForm(t, "grid:1x2", "1-2").typed("al\r").settle().typed("xhx").settle()
	if len(d.Locks) != 2 {
		t.Fatalf("%+v", d.Question())
	}
	d.typed("x").settle()
	if d.IsLocked(0) || !d.IsLocked(1) {
		t.Errorf("%+v", d.Question())
	}
}

func TestPickerOffersTheNumberOfDistricts(t *testing.T) {
	d := driveForm(t, "grid:2x6", "2-4 connected")
	d.typed("Bfewest\r").settle().wantOnScreen("fewest-districts 3, proved best")
	d.typed("Bmost-\r").settle().wantOnScreen("most-districts 6, proved best")
}

func TestAnyKeysKeepAPlanOfAnyFormValid(t *testing.T) {
	for seed, form := range []string{"2-4", "1-3 k=7", "4-5 connected", "connected k=3"} {
		d := driveForm(t, "grid:4x4", form)
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		const keys = "hjklhjkl   cxXtabgmmw\x1b\r\r\rzZn+-ru\x12"
		for range 200 {
			d.typed(string(keys[random.IntN(len(keys))])).View()
			if random.IntN(4) == 0 && len(d.messages) > 0 {
				d.send(<-d.messages)
			}
			if d.Keep(d.Plan).Len() != d.Plan.Len() {
				t.Fatalf("%s: %v breaks %+v", form, d.Plan.Stars(), d.Question())
			}
		}
	}
}

func TestOpenedMapsTakeTheStartingForm(t *testing.T) {
	want := core.Form{Least: 2, Most: 5, Connected: true}
	first := load(t, "iowa")
	options := Options{Map: must(first.Ask(want.On(first.Question()))), Size: 2}
	if got := core.FormOf(must(options.read("grid:3x3")).Question()); got != want {
		t.Errorf("opened with %v", got)
	}
}

package editor

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"districts/tui/internal/recovery"
)

// driveSaved opens saved work, and makes an edit.
func driveSaved(t *testing.T) (d *driver, path string) {
	path = filepath.Join(t.TempDir(), "work.geojson")
	if _, err := drive(t, load(t, "grid:3x3"), 80, 24, termenv.Ascii).Save(path); err != nil {
		t.Fatal(err)
	}
	return drive(t, load(t, path), 200, 24, termenv.Ascii).typed("c").settle(), path
}

func (d *driver) untilSaved() *driver {
	return d.until(func() bool { return !d.IsUnsaved() && !d.saving })
}

func TestSavingAsksIfTheFileChangedOnDisk(t *testing.T) {
	changes := map[string]func(path string) error{
		"rewritten": func(path string) error { return os.WriteFile(path, []byte("theirs"), 0o666) },
		"deleted":   os.Remove,
		"replaced, with the same size and time": func(path string) error {
			info := must(os.Stat(path))
			os.WriteFile(path+".new", make([]byte, info.Size()), 0o666)
			os.Chtimes(path+".new", time.Time{}, info.ModTime())
			return os.Rename(path+".new", path)
		},
	}
	for name, change := range changes {
		t.Run(name, func(t *testing.T) {
			d, path := driveSaved(t)
			if err := change(path); err != nil {
				t.Fatal(err)
			}
			theirs, _ := os.ReadFile(path)
			for _, save := range []string{"\x13", "qs"} {
				d.typed(save)
				if !strings.Contains(d.View(), "save as") || d.saving {
					t.Fatalf("%q did not ask:\n%s", save, d.View())
				}
				d.typed("\x1b")
			}
			if now, _ := os.ReadFile(path); string(now) != string(theirs) || !d.IsUnsaved() {
				t.Fatal("going back wrote the file")
			}
			d.typed("\x13y").untilSaved()
			if _, isWork := load(t, path).SavedWork(); !isWork {
				t.Error("it was not overwritten")
			}
		})
	}
}

func TestSaveAsSparesTheChangedFile(t *testing.T) {
	d, path := driveSaved(t)
	os.WriteFile(path, []byte("theirs"), 0o666)
	d.typed("\x13s" + path + ".json\r").untilSaved()
	if string(must(os.ReadFile(path))) != "theirs" || d.SavePath() != path+".json" {
		t.Errorf("saved to %s", d.SavePath())
	}
}

func TestOwnSavesAreNoReasonToAsk(t *testing.T) {
	d, path := driveSaved(t)
	d.typed("\x13")
	d.writing.Wait() // the file has changed, and the editor has not yet heard
	d.typed("lc\x13")
	if d.Dialog != nil {
		t.Fatal(d.View())
	}
	d.untilSaved()
	if got := load(t, path).Question().Centers; !reflect.DeepEqual(got, d.Question().Centers) {
		t.Errorf("the file has the centers %v", got)
	}
}

func TestLiveWorkIsNotOfferedToASecondEditor(t *testing.T) {
	first := drive(t, load(t, "cross"), 80, 24, termenv.Ascii).typed("c").settle()
	if err := first.Keeper()(); err != nil {
		t.Fatal(err)
	}
	beside := func(options Options) *driver { // in the same state folder
		options.Time = time.Minute
		d := &driver{Editor: New(options, first.palette), t: t, messages: make(chan tea.Msg, 1<<10)}
		d.columns, d.rows = 80, 24
		d.run(d.Init())
		return d.settle()
	}
	for _, options := range []Options{{}, {Map: load(t, "cross")}} {
		second := beside(options)
		if strings.Contains(second.View(), "unsaved work") {
			t.Error(second.View())
		}
		second.Close()
	}
	first.Work.Close()
	if kept := recovery.List(); len(kept) != 1 {
		t.Fatalf("kept: %v", kept)
	}
	quick, slow := beside(Options{Map: load(t, "cross")}), beside(Options{Map: load(t, "cross")})
	defer quick.Close()
	defer slow.Close()
	quick.typed("y").until(func() bool { return len(quick.Question().Centers) == 1 })
	slow.typed("y").shows("Another editor")
}

func TestASolverThatDoesNotFitChangesNothing(t *testing.T) {
	d := drive(t, load(t, "iowa"), 120, 40, termenv.Ascii).typed("vsearch\r").settle()
	before := d.Document
	d.typed("vinterval\r").shows("interval does not fit").settle()
	if d.Solver != "search" || d.Revision != before.Revision || !reflect.DeepEqual(d.Groups(), before.Groups()) {
		t.Errorf("the solver is %q:\n%s", d.Solver, d.View())
	}
	if !d.Ended || d.Refusal != "" {
		t.Errorf("the verdict was lost:\n%s", d.View())
	}
}

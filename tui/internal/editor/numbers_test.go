package editor

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"districts/maps"
)

// shireLabels are those of the rows of shires.
var shireLabels = []string{"07", "0", "=Clwyd", "12"}

// shires is four rows of three squares. The field ROW makes each row a district, and
// ROUGH is the same but for one square too many in the first.
func shires() *maps.Map {
	var features []string
	for i := range 12 {
		x, y := i%3, i/3
		rough := shireLabels[y]
		if i == 3 {
			rough = shireLabels[0]
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature",`+
			`"properties":{"id":"u%d","ROW":%q,"ROUGH":%q,"A":%d,"B":5},"geometry":`+
			`{"type":"Polygon","coordinates":[[[%[5]d,%[7]d],[%[6]d,%[7]d],[%[6]d,%[8]d],[%[5]d,%[8]d]]]}}`,
			i, shireLabels[y], rough, i, x, x+1, y, y+1))
	}
	return must(maps.Read("shires.geojsonl", strings.NewReader(strings.Join(features, "\n")), maps.Options{}))
}

func driveShires(t *testing.T, field string) *driver {
	d := drive(t, shires(), 140, 60, termenv.Ascii)
	return d.set("Plan from a field", field+"\r").typed("\x1b")
}

func (d *driver) labels() (labels []string) {
	for _, group := range d.Groups() {
		labels = append(labels, group.Label)
	}
	return labels
}

func (d *driver) wantShireLabels(after string) {
	d.t.Helper()
	if got := d.labels(); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(shireLabels))) {
		d.t.Errorf("after %s the labels are %q", after, got)
	}
}

func TestImportedLabelsOutliveOtherPlansAndUndo(t *testing.T) {
	d := driveShires(t, "ROW")
	for _, keys := range []string{"r", "R", "s", "Bcut-edges\r", "uuu"} {
		d.typed(keys).settle().wantShireLabels(keys)
	}
	if got := d.labels(); !slices.Equal(got, shireLabels) {
		t.Errorf("undo brought back %q", got)
	}
}

func TestASwapKeepsBothLabels(t *testing.T) {
	d := driveShires(t, "ROW")
	d.typed("d3 connected\r").settle().Place(0)
	d.typed("w").Place(5)
	d.typed("\r").settle()
	var got []string
	for unit := range 6 {
		got = append(got, d.LabelOf(unit))
	}
	if want := []string{"0", "07", "07", "0", "0", "07"}; !slices.Equal(got, want) {
		t.Errorf("the units are in %q, want %q; %s", got, want, d.Notice.Text)
	}
}

func TestMendedDistrictsInheritTheirLabels(t *testing.T) {
	d := driveShires(t, "ROUGH")
	if d.Plan.Len() != 2 || d.FieldTitle("ROUGH") == "ROUGH" {
		t.Fatalf("%d districts were sound", d.Plan.Len())
	}
	d.typed("s").settle().wantShireLabels("mending")
}

func TestAPlanFromNothingIsNumberedInOrder(t *testing.T) {
	for _, name := range []string{"iowa", "texas", "grid:9x10"} {
		d := drive(t, load(t, name), 80, 24, termenv.Ascii)
		for _, keys := range []string{"", "-"} {
			d.typed(keys).settle()
			if !reflect.DeepEqual(d.Groups(), maps.Groups(d.Plan)) {
				t.Errorf("%s after %q: %q", name, keys, d.labels())
			}
		}
	}
}

func TestEveryExportHasTheLabels(t *testing.T) {
	d := driveShires(t, "ROW")
	inJSON := []string{`"district":"07"`, `"district":0,`, `"district":"=Clwyd"`, `"district":12,`}
	for name, wants := range map[string][]string{
		"plan.csv":          {"u0,07\n", "u3,0\n", "u6,'=Clwyd\n", "u9,12\n"},
		"plan.geojson":      inJSON,
		"dissolved.geojson": inJSON,
		"plan.svg":          {">07<", ">0<", ">=Clwyd<", "u9: district 12<"},
	} {
		path := filepath.Join(t.TempDir(), name)
		output := d.Exportable()
		output.Dissolve = name == "dissolved.geojson"
		if err := output.Write(path); err != nil {
			t.Fatal(err)
		}
		for _, want := range wants {
			if !strings.Contains(string(must(os.ReadFile(path))), want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
		if filepath.Ext(name) == ".svg" {
			continue
		}
		if back := must(d.LoadAssignment(path)).Groups; !reflect.DeepEqual(back, d.Groups()) {
			t.Errorf("%s reads back as %v", name, back)
		}
	}
}

func TestFieldsOfAnEarlierPlanAreNotShownAsCurrent(t *testing.T) {
	d := driveShires(t, "ROW")
	want := func(d *driver, when string, isOld bool) {
		t.Helper()
		screen := ansi.Strip(d.View())
		if (d.FieldTitle("ROW") != "ROW") != isOld || strings.Contains(screen, "old plan: ROW") != isOld || (d.FieldTitle("A") != "A") {
			t.Errorf("%s:\n%s", when, screen)
		}
		if !strings.Contains(screen, "ROUGH 07") || strings.Contains(screen, "fill #") {
			t.Errorf("%s:\n%s", when, screen)
		}
	}
	reopened := func() *driver { return drive(t, wantSameAfterSaving(d), 140, 60, termenv.Ascii) }
	want(d, "imported", false)
	want(reopened(), "imported and reopened", false)
	want(d.typed("r").settle(), "changed", true)
	want(reopened(), "changed and reopened", true)
	want(d.typed("u").settle(), "undone", false)
}

func TestLabelsAndVotesOutliveSortingAndFiltering(t *testing.T) {
	d := driveShires(t, "ROW")
	d.Elections = append(d.Elections, election(d.Map, 2, "A", "B"))
	path := filepath.Join(t.TempDir(), "work.geojson")
	if _, err := d.Save(path); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.ReplaceAll(string(must(os.ReadFile(path))), ",\n", "\n"), "\n")
	features := lines[1:12] // the last is filtered out
	slices.Reverse(features)
	if err := os.WriteFile(path, []byte(lines[0]+strings.Join(features, ",")+"]}"), 0o666); err != nil {
		t.Fatal(err)
	}
	m := load(t, path)
	w := d.newWorkspace(d.options.open(m))
	for unit := range 9 {
		now, _ := w.Find(d.ID(unit))
		if got := w.LabelOf(now); got != d.LabelOf(unit) {
			t.Errorf("%s is in %q, and was in %q", d.ID(unit), got, d.LabelOf(unit))
		}
	}
	if len(w.Elections) != 1 || w.Elections[0].SeatsEach() != 2 || w.Elections[0].Votes([]int{0})[0] != 10 {
		t.Errorf("the elections are %v", w.Elections)
	}
	if notes := strings.Join(m.Notes(), "; "); strings.Contains(notes, "differs") {
		t.Errorf("labels that are no numbers were taken for edits: %s", notes)
	}
}

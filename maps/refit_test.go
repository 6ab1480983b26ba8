package maps_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"districts/maps"
	"districts/solvers/graph"
)

// A savedFile is a file that districts wrote, as another program holds it.
type savedFile struct {
	Type      string            `json:"type"`
	Districts json.RawMessage   `json:"districts"`
	Features  []json.RawMessage `json:"features"`
}

func readSavedFile(t *testing.T, name string) (file savedFile) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name+".geojson"))
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func (f savedFile) with(features ...json.RawMessage) savedFile {
	f.Features = features
	return f
}

// replaced edits the text of every feature.
func (f savedFile) replaced(old, new string) savedFile {
	var features []json.RawMessage
	for _, feature := range f.Features {
		features = append(features, bytes.ReplaceAll(feature, []byte(old), []byte(new)))
	}
	return f.with(features...)
}

func (f savedFile) read() (*maps.Map, error) {
	data, err := json.Marshal(f)
	if err != nil {
		return nil, err
	}
	return maps.Read("m.geojson", bytes.NewReader(data), maps.Options{})
}

func (f savedFile) open(t *testing.T) *maps.Map {
	t.Helper()
	m, err := f.read()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// factsByID lists what a map and its work say, by id, but for all that names the unit gone.
func factsByID(m *maps.Map, gone string) (facts []string) {
	add := func(kind string, units ...int) {
		ids := m.IDs(units)
		if !slices.Contains(ids, gone) {
			slices.Sort(ids)
			facts = append(facts, fmt.Sprint(kind, " ", ids))
		}
	}
	timeline, _ := m.Timeline()
	for unit := range m.Graph().Len() {
		add(fmt.Sprint("on ", m.Graph().Has(unit)), unit)
		for _, other := range m.Graph().AllNeighbours(unit) {
			add("border", unit, other)
		}
		if m.Cells() != nil {
			add(m.Cells().Cell(unit).String(), unit)
		}
		if timeline.Spans != nil {
			add(fmt.Sprint(timeline.Spans[unit]), unit)
		}
	}
	work, _ := m.SavedWork()
	for at, star := range work.Plan.Stars() {
		add(fmt.Sprint("district of ", m.ID(star.Center), " in colour ", work.Colours[at:at+1]), star.Members()...)
	}
	c := m.Constraints(work.Size)
	for kind, pairs := range map[string][]graph.Edge{"together": c.Together, "apart": c.Apart} {
		for _, pair := range pairs {
			add(kind, pair.A, pair.B)
		}
	}
	for _, center := range c.Centers {
		add("center", center)
	}
	slices.Sort(facts)
	return facts
}

func wantRefitted(t *testing.T, m *maps.Map, want []string, note string) {
	t.Helper()
	if got := factsByID(m, ""); !slices.Equal(got, want) {
		t.Errorf("got\n%q\nwant\n%q", got, want)
	}
	if notes := strings.Join(m.Notes(), "\n"); !strings.Contains(notes, note) {
		t.Errorf("the notes do not say %q: %s", note, notes)
	}
}

var refittable = []string{
	"v1-grid", "v1-polygons", "v1-timeline",
	"v2-cells", "v2-polygons", "v2-timeline", "v2-network",
}

func TestSortedFeaturesKeepTheirBordersAndPlan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, name := range append(refittable, "v1-network") {
		t.Run(name, func(t *testing.T) {
			file := readSavedFile(t, name)
			want := factsByID(file.open(t), "")
			for range 30 {
				var features []json.RawMessage
				order := random.Perm(len(file.Features))
				for _, at := range order {
					features = append(features, file.Features[at])
				}
				if !slices.IsSorted(order) {
					wantRefitted(t, file.with(features...).open(t), want, "reordered")
				}
			}
		})
	}
}

func TestFilteredFeaturesKeepWhatIsLeft(t *testing.T) {
	for _, name := range refittable {
		t.Run(name, func(t *testing.T) {
			file := readSavedFile(t, name)
			whole := file.open(t)
			for gone := range file.Features {
				features := slices.Delete(slices.Clone(file.Features), gone, gone+1)
				want := factsByID(whole, whole.ID(gone))
				wantRefitted(t, file.with(features...).open(t), want, "1 gone")
				slices.Reverse(features)
				wantRefitted(t, file.with(features...).open(t), want, "1 gone")
			}
		})
	}
}

func TestAppendedFeaturesGetTheirBorders(t *testing.T) {
	polygon := func(id, ring string) string {
		return `{"properties":{` + id + `},"geometry":{"type":"Polygon","coordinates":[` + ring + `]}}`
	}
	beside := polygon(`"ID":"new"`, `[[900,1000],[1000,1000],[1000,1102],[900,1102]]`)
	// This one brings the member of another file, in which it was unit 0.
	stranger := strings.Replace(beside, "{", `{"districts":{"stamp":"other","unit":0,"borders":[5]},`, 1)
	interval := `{"properties":{"id":"new","start":"2025-06-30","end":"2025-07-04"},"geometry":null}`
	for _, c := range []struct {
		name, feature, neighbours string
		cells                     bool
	}{
		{"v1-polygons", beside, "[H01]", false},
		{"v2-polygons", beside, "[H01]", false},
		{"v2-polygons", stranger, "[H01]", false},
		{"v1-grid", polygon(`"id":"new"`, `[[0,-3],[1,-3],[1,-2],[0,-2]]`), "[r2c1 r3c2]", true},
		{"v1-grid", polygon(`"id":"new"`, `[[-3,-2],[0,-2],[0,0],[-3,0]]`), "[r1c1 r2c1]", false},
		{"v1-timeline", interval, "[Festival]", false},
		{"v2-timeline", interval, "[Festival]", false},
	} {
		file := readSavedFile(t, c.name)
		m := file.with(append(file.Features, json.RawMessage(c.feature))...).open(t)
		if got := fmt.Sprint(m.IDs(m.Graph().Neighbours(len(file.Features)))); got != c.neighbours {
			t.Errorf("%s: the new unit borders %s, want %s", c.name, got, c.neighbours)
		}
		if (m.Cells() != nil) != c.cells || !strings.Contains(m.Notes()[0], "1 new") {
			t.Errorf("%s: cells %v; %s", c.name, m.Cells() != nil, m.Notes())
		}
		isCell := func(fact string) bool { return strings.HasPrefix(fact, "r") }
		got, want := factsByID(m, "new"), factsByID(file.open(t), "")
		if !slices.Equal(slices.DeleteFunc(got, isCell), slices.DeleteFunc(want, isCell)) {
			t.Errorf("%s: got\n%q\nwant\n%q", c.name, got, want)
		}
	}
}

func TestFeaturesThatLostOurMemberGoByShapesAndProperties(t *testing.T) {
	file := readSavedFile(t, "v2-polygons")
	m := file.replaced(`"districts":`, `"other":`).open(t)
	work, _ := m.SavedWork()
	// The shapes know nothing of the two borders that were added, nor of the districts that need them.
	if m.BorderCount() != 10 || work.Plan.Len() != 1 || !strings.Contains(work.Refitted, "found again") {
		t.Errorf("%d borders, %d districts; %s", m.BorderCount(), work.Plan.Len(), work.Refitted)
	}
}

func TestNetworkThatCannotBeMatchedIsRefused(t *testing.T) {
	file := readSavedFile(t, "v1-network").replaced(`"id":"A"`, `"id":"z"`)
	slices.Reverse(file.Features)
	if _, err := file.read(); err == nil || !strings.Contains(err.Error(), "put the features back") {
		t.Error(err)
	}
}

func TestNetworkWhosePlanDoesNotFitSaysSo(t *testing.T) {
	file := readSavedFile(t, "v1-network").replaced(`"id":"A"`, `"id":"z"`)
	file.Districts = bytes.Replace(file.Districts, []byte(`"work"`), []byte(`"other"`), 1)
	if notes := file.open(t).Notes(); len(notes) > 0 {
		t.Errorf("untouched: %s", notes)
	}
	slices.Reverse(file.Features)
	if notes := file.open(t).Notes(); len(notes) != 1 || !strings.Contains(notes[0], "does not fit its borders") {
		t.Errorf("reversed: %s", notes)
	}
}

func TestEditedPropertiesAreNoReordering(t *testing.T) {
	for _, name := range []string{"v1-polygons", "v2-polygons"} {
		file := readSavedFile(t, name)
		want := factsByID(file.open(t), "")
		edited := file.replaced(`"district":1,"center":false`, `"district":2,"center":false`)
		wantRefitted(t, edited.open(t), want, "--plan-field district")
		wantRefitted(t, file.replaced(`"POP":9741`, `"POP":null`).open(t), want, "no POP, which count as 0 (1): H01")
		wantRefitted(t, file.replaced(`"POP"`, `"PEOPLE"`).open(t), want, "any limit on it, is left out")
	}
}

// Format 1 does not say which borders the user added or removed, and they must not be taken for moved features.
func TestEditedBordersAreNoReordering(t *testing.T) {
	file := readSavedFile(t, "v1-polygons")
	file.Districts = bytes.Replace(file.Districts, []byte(`[5,6],[6,7]`), []byte(`[3,4],[2,4]`), 1)
	m := file.open(t)
	if len(m.Notes()) > 0 || !graph.Adjacent(m.Graph(), 3, 4) || graph.Adjacent(m.Graph(), 5, 6) {
		t.Errorf("%v; %s", slices.Collect(graph.Edges(m.Graph())), m.Notes())
	}
}

func TestCollectionMemberDoesNotGrowWithTheMap(t *testing.T) {
	m, err := maps.Load("grid:40x40", maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var written bytes.Buffer
	w := bufio.NewWriter(&written)
	if err := m.Switch(false, 1, 2, 3).WriteGeoJSON(w, maps.GeoJSONOptions{Work: &maps.Work{Size: 3}}); err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(written.Bytes()) {
		if len(line) > 300 {
			t.Fatalf("a line of %d bytes: %.300s", len(line), line)
		}
	}
}

func FuzzSavedWork(f *testing.F) {
	paths, _ := filepath.Glob("testdata/v*.geojson")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := maps.Read("m.geojson", bytes.NewReader(data), maps.Options{})
		if err != nil {
			return
		}
		work, _ := m.SavedWork()
		for _, group := range maps.Groups(work.Plan) {
			if len(group.Units) != work.Size || slices.Max(group.Units) >= m.Graph().Len() {
				t.Errorf("district %v, at size %d among %d units", group.Units, work.Size, m.Graph().Len())
			}
		}
	})
}

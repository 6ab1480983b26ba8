package maps

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func fileHolding(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// rowOf returns a map of squares in a row, each with these properties.
func rowOf(t testing.TB, properties ...string) *Map {
	const square = `{"type":"Feature","properties":{%s},"geometry":{"type":"Polygon",
		"coordinates":[[[%d,0],[%d,0],[%[3]d,1],[%[2]d,1],[%[2]d,0]]]}}`
	features := make([]string, len(properties))
	for i, members := range properties {
		features[i] = fmt.Sprintf(square, members, i, i+1)
	}
	collection := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + "]}"
	m, err := Load(fileHolding(t, "row.geojson", collection), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func towns(t testing.TB) *Map {
	return rowOf(t,
		`"GEOID":"a1","NAME":"Ynys Môn","ALT":"Anglesey","SHIRE":"North","POP":700`,
		`"GEOID":"b2","NAME":"Mâcon","ALT":"Newport","SHIRE":"North"`,
		`"GEOID":"c3","NAME":"Macon","ALT":"Ynys Môn"`,
		`"GEOID":"d4","NAME":"Newport","ALT":"a1"`,
		`"GEOID":"e5","NAME":"Newport"`,
		`"GEOID":"f6","NAME":"Hay, Usk and Wye"`,
		`"GEOID":"g7","NAME":"Ayr"`,
		`"GEOID":"h8","NAME":"Ayr, Bute"`,
		`"GEOID":"i9","NAME":"Bute"`,
		`"GEOID":"j0","NAME":"Bute, Coll"`,
		`"GEOID":"k1","NAME":"Coll","ALT":"The \"Isle\""`,
	)
}

// wantOutcome compares the ids of some units, or else a part of the error.
func wantOutcome(t *testing.T, m *Map, typed string, units []int, err error, want string) {
	t.Helper()
	if says, isError := strings.CutPrefix(want, "error: "); isError {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, %v; want %s", typed, units, err, want)
		}
	} else if err != nil || strings.Join(m.IDs(units), " ") != want {
		t.Errorf("%s: got %v, %v; want %s", typed, m.IDs(units), err, want)
	}
}

func TestLookupList(t *testing.T) {
	m := towns(t)
	for typed, want := range map[string]string{
		"a1, B2":                "a1 b2",
		"Ynys Môn":              "a1",
		" YNYS  MON":            "a1",
		"anglesey":              "a1",
		"Mâcon,Macon":           "b2 c3",
		"MÂCON,macon":           "b2 c3",
		"Hay, Usk and Wye,Coll": "f6 k1",
		"coll,hay,usk and wye":  "k1 f6",
		`"Ayr, Bute"`:           "h8",
		`"Ayr", "Bute"`:         "g7 i9",
		`The "Isle"`:            "k1",
		`"The ""Isle""",Ayr`:    "k1 g7",
		"Ayr,Bute":              `error: write '"Ayr","Bute"' or '"Ayr,Bute"'`,
		"Newport":               "error: any of Mâcon (b2), Newport (d4) and Newport (e5)",
		"Coll,north":            "error: any of Ynys Môn (a1) and Mâcon (b2)",
		"Angelsey,Coll":         `error: "Angelsey", or that name; did you mean "Anglesey"?`,
		"Hay, Usk and Why,Coll": `error: "Hay, Usk and Why", or that name; did you mean "Hay, Usk and Wye"?`,
		"Ynys":                  `error: did you mean "Ynys Môn"?`,
		"700":                   "error: they look like Ynys Môn (a1)",
		"Coll,":                 "error: a name is missing",
		" ":                     "error: names no unit",
	} {
		units, err := m.LookupList(typed)
		wantOutcome(t, m, typed, units, err, want)
	}
}

func TestLookupPair(t *testing.T) {
	m := towns(t)
	for typed, want := range map[string]string{
		"Ayr,Bute":             "g7 i9",
		"Ayr, Bute,Bute, Coll": "h8 j0",
		`Ayr,"Bute, Coll"`:     "g7 j0",
		"Ayr, Bute, Coll":      `error: write '"Ayr","Bute, Coll"' or '"Ayr, Bute","Coll"'`,
		"Ayr":                  "error: two different units",
		"a1,b2,c3":             "error: two different units",
		"Anglesey,a1":          "error: names Ynys Môn (a1) twice",
	} {
		a, b, err := m.LookupPair(typed)
		wantOutcome(t, m, typed, []int{a, b}, err, want)
	}
}

func TestSearch(t *testing.T) {
	m := towns(t)
	for typed, want := range map[string]string{
		"":        "a1 b2 c3",
		"bute":    "i9 j0 h8",
		"ynys mo": "a1 c3",
		"angle":   "a1",
		"Newprot": "b2 d4 e5",
		"zzzzzz":  "",
	} {
		wantOutcome(t, m, typed, m.Search(typed, 3), nil, want)
	}
}

func TestCellsAreNamedInAnyCase(t *testing.T) {
	m, err := Load("grid:2x2", Options{})
	if err != nil {
		t.Fatal(err)
	}
	units, err := m.LookupList("R1C2,r2c1")
	wantOutcome(t, m, "cells", units, err, "r1c2 r2c1")
}

func TestIDsBuildNoIndex(t *testing.T) {
	m := towns(t)
	if _, _, err := m.LookupPair("a1, b2"); err != nil {
		t.Error(err)
	}
}

func TestJoinedFieldsNameUnits(t *testing.T) {
	m := rowOf(t, `"GEOID":"a1"`, `"GEOID":"b2"`)
	_, err := m.Lookup("Leith")
	wantOutcome(t, m, "before the join", nil, err, "error: no unit")
	joined, err := m.Join(fileHolding(t, "towns.csv", "GEOID,town\na1,Perth\nb2,Leith\n"))
	if err != nil {
		t.Fatal(err)
	}
	units, err := joined.LookupList("Leith")
	wantOutcome(t, joined, "after the join", units, err, "b2")
}

func TestNameFieldIsFoundByItsValues(t *testing.T) {
	for want, properties := range map[string][]string{
		"Perth":  {`"CD":"S01","MP":"A Roe","WD24NM":"Perth"`, `"CD":"S02","MP":"B Doe","WD24NM":"Leith"`},
		"Ward 1": {`"CD":"S01","SHIRE":"Fife","W":"Ward 1"`, `"CD":"S02","SHIRE":"Fife","W":"Ward 2"`},
		"S01":    {`"CD":"S01","ABBR":"PER","WHEN":"May 1 09:00"`, `"CD":"S02","ABBR":"LEI","WHEN":"May 2 09:00"`},
	} {
		if m := rowOf(t, properties...); m.UnitName(0) != want || m.ID(0) != "S01" {
			t.Errorf("the first unit is %s, want %s", m.Label(0), want)
		}
	}
}

// BenchmarkLookup times the first lookup on a map of a million units.
func BenchmarkLookup(b *testing.B) {
	const units = 1_000_000
	var nodes strings.Builder
	for unit := range units {
		fmt.Fprintf(&nodes, `{"id":"48%07d","NAME":"Block %[1]d","STATE":"48","POP":7},`, unit)
	}
	graph := `{"nodes":[` + strings.TrimSuffix(nodes.String(), ",") + `],"links":[]}`
	m, err := Load(fileHolding(b, "blocks.json", graph), Options{})
	if err != nil {
		b.Fatal(err)
	}
	for kind, typed := range map[string]string{"id": "480000007", "name": "block 7", "miss": "blok 7"} {
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				if _, err := newMap(m.loaded).LookupList(typed); (err != nil) != (kind == "miss") {
					b.Fatal(err)
				}
			}
		})
	}
}

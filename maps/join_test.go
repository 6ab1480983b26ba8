package maps_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"districts/maps"
)

// fourWards is a row of four whose row numbers are not their district numbers.
func fourWards(t *testing.T, options maps.Options) *maps.Map {
	t.Helper()
	m, err := read("wards.geojson", collection(
		square(0, `{"OBJECTID":1,"DISTRICT":3,"GEOID":"09001","NAME":"Évry","COUNTY":"North","PCT":1}`),
		square(1, `{"OBJECTID":2,"DISTRICT":1,"GEOID":"09002","NAME":"Brie","COUNTY":"North","PCT":2}`),
		square(2, `{"OBJECTID":3,"DISTRICT":4,"GEOID":"09003","NAME":"Caen","COUNTY":"South","PCT":1}`),
		square(3, `{"OBJECTID":4,"DISTRICT":2,"GEOID":"09004","NAME":"Dole","COUNTY":"South","PCT":2}`),
	), options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func tempFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// lines lets a table be written on one line, with a slash for each line end.
func lines(table string) string { return strings.ReplaceAll(table, " / ", "\n") + "\n" }

// valuesOf returns every unit's value of a field, as JSON.
func valuesOf(m *maps.Map, field string) string {
	var values []string
	for unit := range m.Graph().Len() {
		for property := range m.Properties(unit) {
			if property.Name == field {
				values = append(values, property.JSON)
			}
		}
	}
	return strings.Join(values, " ")
}

func wantJoin(t *testing.T, m *maps.Map, err error, field, want, note string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if got := valuesOf(m, field); got != want {
		t.Errorf("%s is %s, want %s", field, got, want)
	}
	if notes := strings.Join(m.Notes(), "\n"); !strings.Contains(notes, note) {
		t.Errorf("the notes lack %q:\n%s", note, notes)
	}
}

func TestJoinChoosesItsKeyByEvidence(t *testing.T) {
	for name, c := range map[string]struct{ table, note string }{
		"same name": {"district,v / 1,20 / 2,40 / 3,10 / 4,30", "by DISTRICT=district"},
		"a rival":   {"key,v / 1,20 / 2,40 / 3,10 / 4,30", "--join-on DISTRICT=key or --join-on OBJECTID=key"},
		"two columns": {"row,county,pct,v / 1,South,1,30 / 2,South,2,40 / 3,North,1,10 / 4,North,2,20",
			"COUNTY=county,PCT=pct"},
		"lost zeros":  {"v,code / 40,9004 / 10,9001 / 20,9002.0 / 30,9003", "by GEOID=code"},
		"names":       {"town,v / EVRY,10 / brie,20 / Caen,30 / Dole,40", "by NAME=town"},
		"a prefix":    {"seat,v / HD-01,20 / HD-02,40 / HD-03,10 / HD-04,30", `without the prefix "HD-"`},
		"row numbers": {",code,v / 1,09004,40 / 2,09003,30 / 3,09002,20 / 4,09001,10", "by GEOID=code"},
		"blanks":      {"GEOID   v / 09001  10 / 09002  20 / 09003  30 / 09004  40", "by GEOID=GEOID"},
		"title and sums": {"Results / Exported:,1 May / GEOID,v / 09001,10 / 09002,20 / 09003,30 / " +
			"09004,40 / Total,all",
			`no unit: 1 ("Total")`},
		"the Census": {
			"GEO_ID,v / Geography,Total / 0500000US09001,10 / 0500000US09002,20 / 0500000US09003,30 / " +
				"0500000US09004,40",
			"line 2 was skipped as a second row of headings",
		},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := fourWards(t, maps.Options{}).Join(tempFile(t, "t.csv", lines(c.table)))
			wantJoin(t, m, err, "v", "10 20 30 40", c.note)
		})
	}
}

func TestJoinObeysAKey(t *testing.T) {
	path := tempFile(t, "t.csv", lines("key,v / 2,10 / 1,20 / 3,30"))
	for key, want := range map[string]string{
		"OBJECTID=key":  "20 10 30 null",
		"district=KEY":  "30 20 null 10",
		"@index=key":    "null 20 10 30",
		"@index=@index": "10 20 30 null",
	} {
		m, err := fourWards(t, maps.Options{}).JoinOn(path, key)
		wantJoin(t, m, err, "v", want, "units with no row: 1")
	}
}

func TestJoinKeepsEveryColumnOnce(t *testing.T) {
	table := "geoid,NAME,PCT,v,v,v_2,zip,fips,\n09001,Évry,7,1,2,3,01234,55,x\n"
	m, err := fourWards(t, maps.Options{}).Join(tempFile(t, "t.csv", table))
	wantJoin(t, m, err, "PCT", "1 2 1 2", "PCT is PCT_2, v is v_3")
	var got []string
	for property := range m.Properties(0) {
		got = append(got, property.Name+":"+property.JSON)
	}
	const want = `PCT_2:7 v:1 v_3:2 v_2:3 zip:"01234" fips:"55" column_9:"x"`
	if added := strings.Join(got[6:], " "); added != want {
		t.Errorf("added %s, want %s", added, want)
	}
}

func TestJoinReadsNumbersByWhatTheTableShows(t *testing.T) {
	for _, c := range []struct {
		separator string
		cells     [2]string
		decimal   byte
		want      string
		note      string
	}{
		{";", [2]string{"900", "1.200"}, 0, "900 1200", "--decimal ."},
		{",", [2]string{"900", "1.200"}, 0, "900 1200", "--decimal ."},
		{",", [2]string{"0.900", "1.200"}, 0, "0.900 1.200", ""},
		{",", [2]string{"1.250", "1.200"}, 0, "1.250 1.200", "--decimal ,"},
		{",", [2]string{"1.250", "1.200"}, ',', "1250 1200", ""},
		{",", [2]string{`"72,580"`, `"1,234"`}, 0, "72580 1234", "--decimal ,"},
		{"\t", [2]string{"1,234;0,5", "2,345;7"}, 0, `"1,234;0,5" "2,345;7"`, ""},
		{";", [2]string{"1,234;0,5", "2,345;7"}, 0, "1.234 2.345", ""},
		{";", [2]string{"1,234", "2,345"}, 0, `"1,234" "2,345"`, "give --decimal"},
		{";", [2]string{"1,234", "2,345"}, '.', "1234 2345", ""},
		{";", [2]string{"0.5", "2"}, ',', `"0.5" "2"`, "kept as text"},
		{";", [2]string{"1 200", "1\u202f234,5"}, 0, "1200 1234.5", ""},
		{";", [2]string{"１２", "3"}, 0, "12 3", ""},
		{";", [2]string{"1 2", "3"}, 0, `"1 2" "3"`, ""},
		{";", [2]string{"−1e3", "N/A"}, 0, "-1e3 null", ""},
	} {
		table := fmt.Sprintf("GEOID%sv%[1]sw\n09001%[1]s%s\n09002%[1]s%[3]s\n", c.separator, c.cells[0], c.cells[1])
		m, err := fourWards(t, maps.Options{Decimal: c.decimal}).Join(tempFile(t, "t.csv", table))
		wantJoin(t, m, err, "v", c.want+" null null", c.note)
	}
}

func TestJoinReadsWorkbooksAndArchives(t *testing.T) {
	book := tempFile(t, "t.xlsx", workbook(
		`<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>`+
			`<row r="3"><c r="B3"><v>9001</v></c><c r="C3"><v>1.2340000000000002</v></c></row>`+
			`<row r="4"><c r="B4"><v>9002</v></c><c r="C4" t="inlineStr"><is><t>7</t></is></c></row>`))
	m, err := fourWards(t, maps.Options{Decimal: ','}).Join(book)
	wantJoin(t, m, err, "v", "1.234 7 null null", "Votes was read")
	if _, err := m.Join(book + "#Seats"); err == nil || !strings.Contains(err.Error(), "the sheets are Notes, Votes") {
		t.Errorf("a sheet that is not there: %v", err)
	}

	table := lines("GEOID,v / 09001,1 / 09002,2")
	for name, content := range map[string]string{
		"t.csv.gz":  gzipped(table),
		"t.zip":     zipped("readme.txt", `An odd " here`, "t.csv", table),
		"t.geojson": collection(square(0, `{"GEOID":"09002","v":2}`), square(1, `{"GEOID":"09001","v":1}`)),
	} {
		m, err := fourWards(t, maps.Options{}).Join(tempFile(t, name, content))
		wantJoin(t, m, err, "v", "1 2 null null", "joined 2 of the 2 rows")
	}

	_, dbf := shapefile([]float64{0, 1}, "Caen", "Dole")
	m, err = fourWards(t, maps.Options{}).Join(tempFile(t, "t.dbf", dbf))
	wantJoin(t, m, err, "NAME", `"Évry" "Brie" "Caen" "Dole"`, "units with no row: 2 (09001, 09002)")
}

func TestJoinRefusalsNameTheCause(t *testing.T) {
	for _, c := range []struct{ table, key, want string }{
		{"a,b / x,y / z,w", "", `which look like "09001"`},
		{"code,v / 2.50173E+14,77", "", "a spreadsheet has rounded code"},
		{"row,GEOID,v / 1,09001,5 / 2,09001,6 / 3,09002,7 / 4,09003,8", "", "(lines 2 and 3)"},
		{"09001,55 / 09002,66 / 09003,77", "", "not a header"},
		{"a,b / 1,x / 77,y / 88,z", "", "may be chance"},
		{"GEOID,v / 09001,1,200 / 09002,5 / 09003,6", "", "line 2 has 3 cells"},
		{`GEOID,v / 09001,"a / 09002,b / 09003,c"`, "", "line 2: a double quote"},
		{"GEOID,v / 09001,1", "GEOID=code", `no column "code"`},
		{"GEOID,v / 09001,1", "NAME=v", "no row has one unit"},
		{workbook(`<row><c t="s"><v>-1</v></c></row>`), "", "the workbook is damaged"},
		{"\xd0\xcf\x11\xe0", "", "save it as .xlsx"},
	} {
		_, err := fourWards(t, maps.Options{}).JoinOn(tempFile(t, "t.csv", lines(c.table)), c.key)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: want %q: %v", c.table, c.want, err)
		}
	}
}

// BenchmarkJoin joins a shuffled table to as many units, beside the time to load them.
func BenchmarkJoin(b *testing.B) {
	for _, rows := range []int{250_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			path := writeWavyMap(b, rows)
			began := time.Now()
			m, err := maps.Load(path, maps.Options{})
			if err != nil {
				b.Fatal(err)
			}
			loading := time.Since(began)
			table := []byte("code,county,dem,rep,area\n")
			for row := range rows {
				unit := row * 7919 % rows
				table = fmt.Appendf(table, "%09d,County %d,%d,%d,%d.25\n", unit, unit%70, unit%811, unit%613, unit%97)
			}
			path = tempFile(b, "t.csv", string(table))
			for b.Loop() {
				if _, err := m.Join(path); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(loading.Seconds(), "load-s")
		})
	}
}

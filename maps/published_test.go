package maps_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"districts/maps"
)

// row makes a map of squares in a row, one for each set of properties.
func row(t *testing.T, properties ...string) *maps.Map {
	t.Helper()
	var features []string
	for x, record := range properties {
		features = append(features, square(x, record))
	}
	m, err := read("m.geojson", collection(features...), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func each(format string, values ...string) (records []string) {
	for _, value := range values {
		records = append(records, fmt.Sprintf(format, value))
	}
	return records
}

func TestTablesAsTheyArePublished(t *testing.T) {
	const long = "county,pct,office,district,party,candidate,mode,votes / "
	for name, c := range map[string]struct{ table, field, want, note string }{
		"a row for each party": {
			"NAME,party,votes / Brie,DEM,3 / Brie,REP,4 / Caen,dem,5 / Dole,DEM,* / Dole,REP,1", "DEM", "null 3 5 null", "became fields",
		},
		"a row for each candidate": {"NAME,candidate,votes / Brie,Ng,3 / Brie,Oh,4 / Caen,Oh,5", "Ng", "null 3 0 null", ""},
		"offices, and a key of two columns": {
			long + "North,1,Mayor,,DEM,Ng,,1 / North,1,House,7,DEM,Oh,,2 / North,1,House,8,DEM,Po,,3 / " +
				"South,1,House,8,DEM,Po,,4 / South,1,Mayor,,DEM,Ng,,5 / North,2,Mayor,,DEM,Ng,,6",
			"House DEM", "5 0 4 null", "",
		},
		"totals beside their parts": {
			long + "North,1,Mayor,,DEM,Ng,early,1 / North,1,Mayor,,DEM,Ng,polls,2 / North,1,Mayor,,DEM,Ng,TOTAL,3 / " +
				"South,2,Mayor,,DEM,Ng,early,4 / South,2,Mayor,,DEM,Ng,polls,5",
			"DEM", "3 null null 9", "",
		},
		"years":             {"year,NAME,party,votes / 2020,Brie,DEM,3 / 2024,Brie,DEM,4", "2024 DEM", "null 4 null null", ""},
		"the Census API":    {`[["v","state","county"],["5","09","001"],[null,"09","002"],["7","09","004"]]`, "v", "5 null null 7", ""},
		"a list of objects": {`[{"GEOID":"09002","v":"5"},{"GEOID":"09003","v":"6"}]`, "v", "null 5 6 null", ""},
		"a GEOID in parts":  {"v,STATEFP,COUNTYFP / 5,9,1 / 6,9,3 / 7,9,4", "v", "5 null 6 7", "STATEFP+COUNTYFP"},
		"on its side": {
			`Label,"Brie town, X!!Estimate","Brie town, X!!Margin of Error","Caen town, X!!Estimate" / Total:,"1,210",±5,980`,
			"Total:", "null 1210 980 null", "on its side",
		},
		"a heading of two lines": {"GEOID,\"Blue\nParty\" / 09001,1 / 09002,2", "Blue Party", "1 2 null null", ""},
		"a header of two rows": {
			"GEOID,Mayor,,Clerk, / ,DEM,REP,DEM,REP / 09001,1,2,3,4 / 09002,5,6,7,8", "Clerk DEM", "3 7 null null", "",
		},
		"signs for no value": {"GEOID,v / 09001,1 / 09002,<NA> / 09003,#NAME? / 09004,(X)", "v", "1 null null null", ""},
	} {
		t.Run(name, func(t *testing.T) {
			m, err := fourWards(t, maps.Options{}).Join(tempFile(t, "t", lines(c.table)))
			wantJoin(t, m, err, c.field, c.want, c.note)
		})
	}
	repeated := tempFile(t, "t.csv", lines("NAME,party,votes / Brie,DEM,3 / Brie,REP,4 / Brie,DEM,3"))
	if _, err := fourWards(t, maps.Options{}).Join(repeated); err == nil || !strings.Contains(err.Error(), "lines 2 and 4") {
		t.Errorf("a result that is there twice: %v", err)
	}
}

func TestNamesAreMatchedOnlyWhereThatIsUnambiguous(t *testing.T) {
	m := row(t, each(`{"NAME":%q}`, "St. Brede", "Ash and Oak", "Elm", "Fir County", "Yew", "Ward 1-12", "Box")...)
	table := "place,v / Saint-Brede,1 / Ash & Oak Parish,2 / Elm County,3 / Elm city,4 / Fir city,5 / Town of Yew,6 / " +
		"Ward 11-2,7 / Box,8"
	m, err := m.Join(tempFile(t, "t.csv", lines(table)))
	wantJoin(t, m, err, "v", "1 2 null null 6 null 8", `"Saint-Brede" as St. Brede`)
}

func TestPrecinctInTwoRows(t *testing.T) {
	var records []string
	for i, precinct := range []int{4, 2, 1, 3, 5, 5} {
		records = append(records, fmt.Sprintf(`{"OBJECTID":%d,"PRECINCT":%d,"POP":%d}`, i+1, precinct, 100*precinct))
	}
	m := row(t, records...)
	if notes := fmt.Sprint(m.Notes()); !strings.Contains(notes, `"5" is 5 and 6; they have the same POP`) {
		t.Errorf("notes: %s", notes)
	}
	table := tempFile(t, "t.csv", lines("PRECINCT,district / 1,b / 2,b / 3,a / 4,a / 5,b"))
	plan, err := m.LoadAssignment(table)
	if got := groupsOf(plan); err != nil || got != "b[2 1 4 5] a[3 0]" {
		t.Errorf("read %s: %v", got, err)
	}
	m, err = m.Join(table)
	wantJoin(t, m, err, "district", `"a" "b" "b" "a" null null`, "none of them gets its row")
}

func TestPlanMapIsLabelledByTheFieldThatMeansTheDistrict(t *testing.T) {
	const guid = `"GlobalID":"{%d2345678-1234-1234-1234-123456789012}"`
	for _, c := range []struct{ west, east, want, note string }{
		{`"OBJECTID":1,"WARD":2`, `"OBJECTID":2,"WARD":1`, "2 1", "named by WARD"},
		{fmt.Sprintf(guid, 1) + `,"WardName":"Hill"`, fmt.Sprintf(guid, 2) + `,"WardName":"Dale"`, "Hill Dale", ""},
		{`"ID":1,"NOM":"Nord","NO_DISTRIC":6`, `"ID":2,"NOM":"Sud","NO_DISTRIC":5`, "6 5", ""},
		{`"AREA_ID":2457740,"AREA_SHORT_CODE":"07"`, `"AREA_ID":2457739,"AREA_SHORT_CODE":"06"`, "07 06", ""},
		{`"WARD_POP":900,"WARD_ID":1,"WARD_NO":8`, `"WARD_POP":700,"WARD_ID":2,"WARD_NO":9`, "8 9", "--plan-field WARD_ID"},
		{`"GEOID":"55001","SLDUST":"001"`, `"GEOID":"55002","SLDUST":"002"`, "55001 55002", ""},
		{`"FID":1,"Shape_Area":2.5`, `"FID":2,"Shape_Area":2.25`, "1 2", "may not be theirs"},
	} {
		content := collection(strip(0, 2, "{"+c.west+"}"), strip(2, 4, "{"+c.east+"}"))
		plan, err := fourWards(t, maps.Options{}).ReadAssignment(strings.NewReader(content))
		west, east, _ := strings.Cut(c.want, " ")
		if got := groupsOf(plan); err != nil || got != west+"[0 1] "+east+"[2 3]" || !strings.Contains(fmt.Sprint(plan.Notes), c.note) {
			t.Errorf("%s: read %s with notes %q: %v", c.west, got, plan.Notes, err)
		}
	}
}

func TestPlansThatNeedAWord(t *testing.T) {
	for name, c := range map[string]struct{ content, field, want, note string }{
		"a district in two features": {
			content: collection(strip(0, 1, `{"FID":1,"DIST_NO":7}`), strip(1, 2, `{"FID":2,"DIST_NO":7}`),
				strip(2, 4, `{"FID":3,"DIST_NO":8}`)),
			want: "7[0 1] 8[2 3]",
		},
		"a unit that is barely covered": {
			content: collection(strip(0, 2, `{"WARD":7}`), strip(2, 3.2, `{"WARD":8}`)),
			want:    "7[0 1] 8[2 3]", note: "Dole (09004) at 20%",
		},
		"words for no district": {
			content: lines("GEOID,district / 09001,#N/A / 09002,Unassigned / 09003,<Null> / 09004,8"),
			want:    "8[3]", note: `no district: "#N/A", "Unassigned"`,
		},
		"numbered within counties": {
			content: lines("GEOID,Area,District / 09001,N,1 / 09002,N,1 / 09003,S,1 / 09004,S,NA"),
			field:   "Area,District", want: "N 1[0 1] S 1[2]",
		},
		"numbered within counties, unsaid": {
			content: lines("GEOID,Area,District / 09001,N,1 / 09002,N,2 / 09003,S,1 / 09004,S,2"),
			want:    "1[0 2] 2[1 3]", note: "--plan-field Area,District",
		},
		"by county": {content: lines("COUNTY,district / North,7 / South,8"), want: "7[0 1] 8[2 3]", note: "several units"},
		"by block": {
			content: lines("BLOCKID|DISTRICT / 090010001001000|7 / 090020001001000|8 / 090020001001001|7 / " +
				"090020001001002|7 / 090030001001000|8 / 90040001001000|8 / 090040001001001|ZZ / 090040001001002|ZZ"),
			want: "7[0 1] 8[2 3]", note: "units that are cut: 1 (09002)",
		},
		"by the blocks of other units": {content: lines("550010001001000,7 / 550010001001001,7"), note: "give --blocks"},
		"of another state":             {content: lines("GEOID,district / 55101,7 / 55102,7"), note: "another state"},
		"rounded":                      {content: lines("GEOID,district / 9.001E+3,7 / 9.002E+3,7"), note: "has rounded"},
	} {
		t.Run(name, func(t *testing.T) {
			plan, err := fourWards(t, maps.Options{}).LoadAssignmentField(tempFile(t, "plan", c.content), c.field)
			if got := groupsOf(plan); err != nil || got != c.want || !strings.Contains(fmt.Sprint(plan.Notes), c.note) {
				t.Errorf("read %s with notes %q: %v", got, plan.Notes, err)
			}
		})
	}
}

func TestBlocksAreWeighedByTheirPeople(t *testing.T) {
	m := row(t, each(`{"GEOID":%q}`, "0100100000A", "01001000020")...)
	plan := tempFile(t, "plan.csv", lines("GEOID20,District / 010019501001000,1 / 010019501001001,2 / 010019501001002,2 / "+
		"010019501001003,2"))
	for table, want := range map[string]string{
		"BLOCKID|COUNTYFP|DISTRICT / 010019501001000|001|00000A / 010019501001001|001|00000A / " +
			"010019501001002|001|00000A / 010019501001003|001|000020": "2[0 1]",
		"block,unit,POP20 / 10019501001000,0100100000A,90 / 10019501001001,0100100000A,5 / " +
			"10019501001002,0100100000A,5 / 10019501001003,01001000020,0": "1[0] 2[1]",
	} {
		withBlocks, err := m.WithBlocks(tempFile(t, "blocks.txt", lines(table)))
		if err != nil {
			t.Fatal(err)
		}
		if read, err := withBlocks.LoadAssignment(plan); err != nil || groupsOf(read) != want {
			t.Errorf("read %s, want %s: %v", groupsOf(read), want, err)
		}
	}
}

func TestDeviationIsByTheSeat(t *testing.T) {
	m := row(t, `{"id":"a","P":90,"D":1,"S":2}`, `{"id":"b","P":120,"D":1,"S":2}`, `{"id":"c","P":90,"D":2,"S":1}`)
	plan, _ := m.FieldAssignment("D")
	seats, _ := m.FieldAssignment("S")
	m, err := m.WithSeats(plan, seats)
	if err != nil {
		t.Fatal(err)
	}
	for limit, broken := range map[float64]int{0.1: 0, 0.07: 1, 0.04: 2} {
		m, _ := m.Ask(maps.Question{Size: 1, MaxSize: 2, Districts: 2, Population: "P", MaxDeviation: &limit})
		if _, problems := m.Check(plan, 1); len(problems) != broken {
			t.Errorf("within %v: %v", limit, problems)
		}
		if got := *m.Figures(plan.Groups, 1).Districts[0].Deviation; math.Abs(got-0.05) > 1e-9 {
			t.Errorf("the deviation is %v", got)
		}
	}
	differing, _ := m.FieldAssignment("P")
	if _, err := m.WithSeats(plan, differing); err == nil || !strings.Contains(err.Error(), "a gives 90 and b gives 120") {
		t.Error(err)
	}
}

func TestNestedFieldsPrefixesAndParts(t *testing.T) {
	m := row(t, each(`{"id":%q,"sets":{"v1.2":{"Total":%[1]s}}}`, "1101", "1102", "1201")...)
	for field, want := range map[string]string{"sets.v1.2.Total": "[1101 1102 1201]", "ID:2": "[11 11 12]"} {
		if got, err := m.Column(field); fmt.Sprint(got) != want {
			t.Errorf("%s is %v: %v", field, got, err)
		}
	}
	if _, err := m.Column("sets.v1.2.Totl"); err == nil || !strings.Contains(err.Error(), `mean "sets.v1.2.Total"`) {
		t.Error(err)
	}
	if part, err := m.Where("id:2", "11"); err != nil || part.Graph().Live() != 2 || part.Graph().Has(2) {
		t.Errorf("the wrong part: %v", err)
	}
	if _, err := fourWards(t, maps.Options{}).Where("COUNTY", "Nort"); err == nil || !strings.Contains(err.Error(), `"North"?`) {
		t.Error(err)
	}
}

func TestMapsAsTheyArePublished(t *testing.T) {
	const ring = "<Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 1,0 1,1</coordinates></LinearRing></outerBoundaryIs></Polygon>"
	checkReadings(t,
		reading{name: "g.json", content: `{"OUT_OF_STATE":["a"],"a":["b","OUT_OF_STATE"],"b":["a"],"c":[]}`, borders: "a|b c"},
		reading{name: "g.json", content: `{"a":["b"]}`, refusal: "no list of its own"},
		reading{
			name: "adjacency.txt", borders: "01001|01021 01001|01047", note: "only at a point",
			content: "\"Aa County, AL\"\t01001\t\"Aa County, AL\"\t01001\n\t\t\"Bb County, AL\"\t01021\n\t\t\"Cc County, AL\"\t01047\n",
		},
		reading{
			name: "adjacency.txt", borders: "01001|01021 01047", record: `{"GEOID":"01001","NAME":"Aa, AL"}`,
			content: lines("County Name|County GEOID|Neighbor Name|Neighbor GEOID|Length / Aa, AL|01001|Bb, AL|01021|5 / " +
				"Aa, AL|01001|Cc, AL|01047|0 / Cc, AL|01047|Aa, AL|01001|0"),
		},
	)
	m, err := read("m.kml", "<kml><Placemark><name>Elm</name><description><![CDATA[<table><tr><td>Elm</td></tr><tr><td><table>"+
		"<tr><th>GEOID</th><td>007</td></tr><tr><td>POP</td><td>12</td></tr><tr><td>Town</td><td>A &amp; B</td></tr>"+
		"</table></td></tr></table>]]></description>"+ring+"</Placemark></kml>", maps.Options{})
	wantJoin(t, m, err, "POP", "12", "named by Name")
	wantJoin(t, m, err, "Town", `"A & B"`, "")
}

func TestGapsOfAStreetGetASnap(t *testing.T) {
	content := collection(strip(0, 0.97, "{}"), strip(1, 1.97, "{}"), strip(2, 2.97, "{}"))
	m, err := read("m.geojson", content, maps.Options{})
	wantJoin(t, m, err, "", "", "--snap 0.05")
	if m, _ := read("m.geojson", content, maps.Options{Snap: new(0.05)}); m.BorderCount() != 2 {
		t.Errorf("that gives %d borders", m.BorderCount())
	}
	m, _ = read("m.geojson", collection(strip(0, 1, "{}"), strip(2, 3, "{}")), maps.Options{})
	if _, ok := m.Gap(m.Islands()...); ok {
		t.Error("a strait was taken for a street")
	}
}

func flatMap(t *testing.T, shapes ...string) *maps.Map {
	t.Helper()
	table := "id;WKT\n"
	for unit, shape := range shapes {
		table += fmt.Sprintf("u%d;SRID=26915;%s\n", unit, shape)
	}
	m, err := read("m.csv", strings.NewReplacer(";SRID", `;"SRID`, ")\n", ")\"\n").Replace(table), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestFiguresAreThoseOfTheOutline(t *testing.T) {
	const west, east = "((0 0,1 0,1 1,0 1,0 0))", "((1 0,2 0,2 1,1 1,1 0))"
	const oblong = 4 * math.Pi * 2 / 36
	for name, c := range map[string]struct {
		shapes []string
		want   float64
	}{
		"a spike":         {[]string{"POLYGON ((0 0,1 0,1 1,0.5 1,0.5 3,0.5 1,0 1,0 0))", "POLYGON " + east}, oblong},
		"parts that meet": {[]string{"MULTIPOLYGON (" + west + "," + east + ")"}, oblong},
		"an overlap":      {[]string{"POLYGON ((0 0,2 0,2 2,0 2,0 0))", "POLYGON ((1.5 1,3.5 1,3.5 3,1.5 3,1.5 1))"}, 4 * math.Pi * 7.5 / 169},
		"a crossing":      {[]string{"POLYGON ((0 0,2 2,2 0,0 2,0 0))"}, 4 * math.Pi * 2 / math.Pow(4+4*math.Sqrt2, 2)},
	} {
		m := flatMap(t, c.shapes...)
		all := maps.Group{Units: []int{0, 1}[:len(c.shapes)]}
		if got := m.Figures([]maps.Group{all}, 2).PolsbyPopper.Mean; math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: Polsby-Popper is %v, want %v", name, got, c.want)
		}
	}
}

func TestUnitWhosePartsDivideItsDistrictIsNamed(t *testing.T) {
	box := func(x, y, width int) string {
		return fmt.Sprintf("((%d %d,%d %[2]d,%[3]d %d,%[1]d %[4]d,%[1]d %[2]d))", x, y, x+width, y+1)
	}
	m := flatMap(t, "MULTIPOLYGON ("+box(0, 0, 1)+","+box(2, 0, 1)+","+box(9, 9, 1)+")",
		"POLYGON "+box(1, 0, 1), "POLYGON "+box(0, 1, 3))
	for table, isParted := range map[string]bool{"u0,1 / u1,2 / u2,2": true, "u0,1 / u1,2 / u2,1": false} {
		plan, err := m.ReadAssignment(strings.NewReader(lines(table)))
		if err != nil || strings.Contains(fmt.Sprint(plan.Notes), "u0 in district 1") != isParted {
			t.Errorf("%s: notes %q: %v", table, plan.Notes, err)
		}
	}
}

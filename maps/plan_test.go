package maps_test

import (
	"fmt"
	"strings"
	"testing"

	"districts/maps"
)

// groupsOf writes a plan as its labels, each with its units' numbers.
func groupsOf(plan maps.Assignment) string {
	var groups []string
	for _, group := range plan.Groups {
		groups = append(groups, fmt.Sprint(group.Label, group.Units))
	}
	return strings.Join(groups, " ")
}

// strip is a feature of the row of wards' height, from one x to another.
func strip(from, to float64, properties string) string {
	const feature = `{"type":"Feature","properties":%s,"geometry":{"type":"Polygon",` +
		`"coordinates":[[[%g,0],[%g,0],[%[3]g,1],[%[2]g,1],[%[2]g,0]]]}}`
	return fmt.Sprintf(feature, properties, from, to)
}

func TestPlansAsTheyArePublished(t *testing.T) {
	plain := lines("GEOID,DISTRICT / 09001,7 / 09002,7 / 09003,8 / 09004,8")
	for name, c := range map[string]struct{ content, field, note string }{
		"zipped":    {content: zipped("plan.csv", plain)},
		"gzipped":   {content: gzipped(plain)},
		"blanks":    {content: lines("09001   7 / 09002   7 / 09003   8 / 09004   8")},
		"no zeros":  {content: lines("9001|7 / 9002|7 / 9003|8 / 9004|8"), note: "leading zeros"},
		"turned":    {content: lines("district,geoid / 7,09001 / 7,09002 / 8,09003 / 8,09004")},
		"by field":  {content: lines("DISTRICT,SENATE / 3,7 / 1,7 / 4,8 / 2,8"), note: "by the field DISTRICT"},
		"by name":   {content: lines("town,seat / evry,7 / brie,7 / caen,8 / dole,8"), note: "by the field NAME"},
		"with name": {content: lines("GEOID,town,seat / 09001,Évry,7 / 09002,Brie,7 / 09003,Caen,8 / 09004,Dole,8")},
		"equivalency": {
			content: lines("GEOID,STATEFP,COUNTYFP,CDFP / 09001,09,001,7 / 09002,09,002,7 / 09003,09,003,8 / " +
				"09004,09,004,8"),
			note: "read from CDFP",
		},
		"a column of several": {
			content: lines("GEOID,old,new / 09001,1,7 / 09002,2,7 / 09003,1,8 / 09004,2,8"),
			field:   "new",
		},
		"Districtr": {content: `{"assignment":{"09001":[7],"09002":7,"09003":[8],"09004":[8]},` +
			`"idColumn":{"key":"GEOID"}}`},
		"the same units": {content: collection(
			square(9, `{"GEOID":"09001","districtr":7}`), square(8, `{"GEOID":"09002","districtr":7}`),
			square(7, `{"GEOID":"09003","districtr":8}`), square(6, `{"GEOID":"09004","districtr":8}`))},
		"the upper house": {
			content: collection(strip(0, 2.01, `{"GEOID":"7"}`), strip(2.01, 4, `{"GEOID":"8"}`)),
			note:    "units that are cut: 0",
		},
		"an upper house that cuts a unit": {
			content: collection(strip(0, 2.3, `{"DISTRICT":7}`), strip(2.3, 4, `{"DISTRICT":8}`)),
			note:    "units that are cut: 1 (09003)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			plan, err := fourWards(t, maps.Options{}).LoadAssignmentField(tempFile(t, "plan", c.content), c.field)
			if err != nil {
				t.Fatal(err)
			}
			if got := groupsOf(plan); got != "7[0 1] 8[2 3]" {
				t.Errorf("read %s", got)
			}
			if notes := strings.Join(plan.Notes, "\n"); !strings.Contains(notes, c.note) {
				t.Errorf("the notes lack %q: %s", c.note, notes)
			}
		})
	}
}

func TestPlanLabelsThatMeanNoDistrict(t *testing.T) {
	table := lines("09001,-1 / 09002,ZZ / 09003,55ZZZ / 09004,0")
	plan, err := fourWards(t, maps.Options{}).ReadAssignment(strings.NewReader(table))
	if got := groupsOf(plan); err != nil || got != "0[3]" {
		t.Errorf("read %s: %v", got, err)
	}
}

func TestPlanOfRowNumbersNamesItsRival(t *testing.T) {
	m := fourWards(t, maps.Options{ID: "OBJECTID"})
	plan, err := m.ReadAssignment(strings.NewReader(lines("1,7 / 2,7 / 3,8 / 4,8")))
	if err != nil || groupsOf(plan) != "7[0 1] 8[2 3]" || !strings.Contains(fmt.Sprint(plan.Notes), "--id DISTRICT") {
		t.Errorf("read %s with notes %q: %v", groupsOf(plan), plan.Notes, err)
	}
}

func TestPlanRefusalsNameTheCause(t *testing.T) {
	for content, want := range map[string]string{
		lines("GEOID,old,new / 09001,5,7 / 09002,6,7"): "give --plan-field with one of GEOID, old, new",
		lines("09001,5,7 / 09002,6,7"):                 "line 1 has 3 columns",
		lines("09001 / 09002"):                         "a plan has two columns",
		collection(strip(50, 60, `{"GEOID":"7"}`)):     "cover no unit",
	} {
		_, err := fourWards(t, maps.Options{}).ReadAssignment(strings.NewReader(content))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q: %v", want, err)
		}
	}
}

// FuzzTable checks that no table or workbook panics a join or a plan, and that what is joined is JSON.
func FuzzTable(f *testing.F) {
	f.Add(lines(`GEOID;v / 09001;1.200 / 09002;"a;b"`), false)
	f.Add(lines("county,pct,v / North,1,HD-1 / South,2,HD-2"), false)
	f.Add(`{"assignment":{"09001":[7]}}`, false)
	f.Add(`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c><v>9001</v></c><c><v>1</v></c></row>`, true)
	f.Fuzz(func(t *testing.T, content string, inWorkbook bool) {
		if inWorkbook {
			content = workbook(content)
		}
		m := fourWards(t, maps.Options{})
		if plan, err := m.ReadAssignment(strings.NewReader(content)); err == nil {
			m.Check(plan, 2)
		}
		joined, err := m.Join(tempFile(t, "t.csv", content))
		if err == nil && valuesOf(joined, "GEOID") != valuesOf(m, "GEOID") {
			t.Errorf("the join changed the ids to %s", valuesOf(joined, "GEOID"))
		}
	})
}

package maps_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"districts/maps"
)

// workbook returns an Excel file with a sheet of notes, and then one with the given rows.
func workbook(rows string) string { return workbookOf("<sheetData>" + rows + "</sheetData>") }

func workbookOf(sheet string) string {
	const (
		main      = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		office    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		relations = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
		relation  = `<Relationship Id="r%d" Target="worksheets/sheet%[1]d.xml"/>`
	)
	return zipped(
		"_rels/.rels", fmt.Sprintf(relations, `<Relationship Type="`+office+`/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/workbook.xml", "<workbook"+main+` xmlns:r="`+office+`">`+
			`<sheets><sheet name="Notes" r:id="r1"/><sheet name="Votes" r:id="r2"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", fmt.Sprintf(relations, fmt.Sprintf(relation, 1)+fmt.Sprintf(relation, 2)),
		"xl/sharedStrings.xml", "<sst"+main+"><si><t>GEOID</t></si><si><t>v</t></si>"+
			`<si><t>港区</t><rPh sb="0" eb="2"><t>ミナトク</t></rPh></si></sst>`,
		"xl/worksheets/sheet1.xml", "<worksheet"+main+"><sheetData/></worksheet>",
		"xl/worksheets/sheet2.xml", "<worksheet"+main+">"+sheet+"</worksheet>")
}

func TestWorkbookCellsOfEveryKind(t *testing.T) {
	for _, c := range []struct{ first, second, want, note string }{
		{`t="s"><v>2</v>`, `t="inlineStr"><is><r><t>North </t></r><r><t>1</t></r></is>`, `"港区" "North 1"`, ""},
		{`><v>10</v>`, `t="inlineStr"><is><t>N/A</t></is>`, `10 null`, ""},
		{`t="b"><v>1</v>`, `t="e"><f>NA()</f><v>#N/A</v>`, `true null`, ""},
		{`><f>1+1</f><v>2</v>`, `t="str"><f>""</f><v></v>`, `2 null`, ""},
		{`><f>1+1</f><v>2</v>`, `><f>1+2</f><v></v>`, `2 null`, "formula with no stored result have no value: 1 (B3)"},
	} {
		m, err := fourWards(t, maps.Options{}).Join(tempFile(t, "t.xlsx", workbook(
			`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`+
				`<row><c><v>9001</v></c><c `+c.first+`</c></row><row><c><v>9002</v></c><c `+c.second+`</c></row>`)))
		wantJoin(t, m, err, "v", c.want+" null null", c.note)
	}
}

// editedWorkbook writes a table with a slash for each line end to a sheet, and lets a test change it.
func editedWorkbook(t testing.TB, table string, edit func(*excelize.File)) string {
	book := excelize.NewFile()
	for row, line := range strings.Split(table, " / ") {
		for column, cell := range strings.Split(line, ",") {
			name, _ := excelize.CoordinatesToCellName(column+1, row+1)
			book.SetCellDefault("Sheet1", name, cell)
		}
	}
	edit(book)
	written, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return tempFile(t, "t.xlsx", written.String())
}

func TestWorkbookNumbersAreReadByTheirFormat(t *testing.T) {
	for _, c := range []struct {
		stored, pattern string
		builtIn         int
		from1904        bool
		want            string
	}{
		{stored: "7", pattern: "000", want: `"007"`},
		{stored: "21011234", pattern: "00000-0000", want: `"02101-1234"`},
		{stored: "1234.5", pattern: "#,##0", want: "1234.5"},
		{stored: "0.45", builtIn: 9, want: "0.45"},
		{stored: "12", pattern: `0 "days"`, want: "12"},
		{stored: "45601", builtIn: 14, want: `"2024-11-05"`},
		{stored: "45601", builtIn: 31, want: `"2024-11-05"`},
		{stored: "44139", pattern: "d mmm yy", from1904: true, want: `"2024-11-05"`},
		{stored: "45601.5", builtIn: 22, want: `"2024-11-05T12:00:00Z"`},
		{stored: "0.4375", pattern: "hh:mm", want: `"10:30"`},
	} {
		path := editedWorkbook(t, "GEOID,v / 9001,"+c.stored, func(book *excelize.File) {
			format := &excelize.Style{NumFmt: c.builtIn}
			if c.pattern != "" {
				format.CustomNumFmt = &c.pattern
			}
			style, _ := book.NewStyle(format)
			book.SetCellStyle("Sheet1", "B2", "B2", style)
			book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &c.from1904})
		})
		m, err := fourWards(t, maps.Options{}).Join(path)
		wantJoin(t, m, err, "v", c.want+" null null null", "")
	}
}

func TestWorkbookMergedCellsAndHiddenSheets(t *testing.T) {
	const table = "Results / GEOID,Mayor,,Clerk,,seat / ,DEM,REP,DEM,REP / 9001,1,2,3,4,7 / 9002,5,6,7,8 / 9003,9,9,9,9,8"
	path := editedWorkbook(t, table, func(book *excelize.File) {
		for _, span := range []string{"A1:F1", "A2:A3", "B2:C2", "D2:E2", "F2:F3", "F4:F5"} {
			from, to, _ := strings.Cut(span, ":")
			book.MergeCell("Sheet1", from, to)
		}
		book.NewSheet("Draft")
		for row, cells := range [][]string{{"GEOID", "seat"}, {"9001", "0"}, {"9002", "0"}, {"9003", "0"}, {"9004", "0"}} {
			book.SetSheetRow("Draft", fmt.Sprint("A", row+1), &cells)
		}
		book.SetSheetVisible("Draft", false)
	})
	m, err := fourWards(t, maps.Options{}).Join(path)
	wantJoin(t, m, err, "seat", "7 7 8 null", "merged cell is given to each of its rows")
	wantJoin(t, m, err, "Clerk REP", "4 8 9 null", "Sheet1 was read")
	m, err = fourWards(t, maps.Options{}).Join(path + "#draft")
	wantJoin(t, m, err, "seat", "0 0 0 0", "")
}

func TestWorkbookThatIsCutOffIsRefused(t *testing.T) {
	path := tempFile(t, "t.xlsx", workbookOf(`<sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c`))
	if _, err := fourWards(t, maps.Options{}).Join(path); err == nil || !strings.Contains(err.Error(), "cut off") {
		t.Error(err)
	}
}

// BenchmarkWorkbook joins 100,000 rows of ten columns.
func BenchmarkWorkbook(b *testing.B) {
	table := []string{"id,name,a,b,c,d,e,f,g,h"}
	for unit := range 100_000 {
		table = append(table, fmt.Sprintf("r1c%d,Precinct %[1]d%s", unit+1, strings.Repeat(fmt.Sprint(",", unit%4999), 8)))
	}
	path := editedWorkbook(b, strings.Join(table, " / "), func(*excelize.File) {})
	m, _ := maps.Load("grid:1x100000", maps.Options{})
	for b.Loop() {
		if _, err := m.Join(path); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(peakMegabytes(b, "grid:1x100000", "--join", path), "peak-MB")
}

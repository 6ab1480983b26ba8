package maps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// labelNames are what other programs call the column of districts, in lower case.
var labelNames = []string{"district", "districtr", "zone", "assignment"}

func isLabelName(name string) bool { return slices.Contains(labelNames, strings.ToLower(name)) }

// keyForPlan matches a sheet's rows to units. Unlike a join it may have no
// header, and a row that is repeated or unknown is the plan's fault, not the file's.
func (m *Map) keyForPlan(sheet read.Sheet) (keyedTable, error) {
	if !slices.ContainsFunc(sheet.Rows, func(row text.Row) bool { return len(row.Cells) > 1 }) {
		return keyedTable{}, errors.New("a plan has two columns, an id and a district, " +
			"parted by a comma, semicolon, tab, bar or blanks")
	}
	t := keyedTable{Table: m.planTable(sheet)}
	t.columns = tableColumns(t.Table)
	t.fields = m.keyFields(t.Names())
	if len(t.columns) < 2 { // no unit has a district
		t.columns = append(t.columns, match.Column{Values: make([]string, len(t.Rows))})
	}
	matcher := match.New(t.fields, t.columns)
	byID := matcher.Try([]int{0}, []int{0})
	t.key = byID
	isOurs := strings.TrimPrefix(t.Name(0), "source_") == m.IDField() && t.Name(1) == "district"
	if isOurs && byID.Matched > 0 {
		return t, nil
	}
	t.rivals = matcher.Keys()
	if len(t.rivals) > 0 && t.beatsFirstColumn(t.rivals[0], byID) {
		t.key = t.rivals[0]
	}
	return t, nil
}

// beatsFirstColumn reports whether there is reason not to read the first column as the map's ids, which is the custom.
func (t keyedTable) beatsFirstColumn(key, byID match.Key) bool {
	if key.Matched > byID.Matched {
		return key.Basis == match.ByName || !key.Chancy || 2*key.Matched > len(t.Rows)
	}
	isLabels := key.Columns[0] != 0 && isLabelName(t.Name(key.Columns[0])) && byID.Basis == match.ByName
	isNamed := key.Basis == match.ByName && !isLabels
	return key.Matched == byID.Matched && (isNamed || !key.Chancy && byID.Chancy)
}

// planTable drops titles, and takes the first full row for a header unless it
// starts with an id, or ends with a label that is a number or is used again.
func (m *Map) planTable(sheet read.Sheet) *table.Table {
	isID := func(row text.Row) bool {
		_, known := m.Find(row.Cell(0))
		return known
	}
	firstID := slices.IndexFunc(sheet.Rows, isID)
	t, err := table.New(sheet)
	if err != nil || !sheet.Headed && firstID >= 0 && sheet.Rows[firstID].Line <= t.Header.Line {
		return table.Headless(sheet, max(firstID, 0))
	}
	label := t.Header.Cell(1)
	isUsedAgain := slices.ContainsFunc(t.Rows, func(row text.Row) bool { return row.Cell(1) == label })
	if !sheet.Headed && t.Header.Filled() == 2 && (text.IsNumber(label) || isUsedAgain) {
		return t.WithoutHeader()
	}
	return t
}

// planFromTable assigns each row's unit to the district in the given column, or in the one that must hold them.
func (m *Map) planFromTable(t keyedTable, field string) (Assignment, error) {
	labels, err := t.labelColumn(field)
	if err != nil {
		return Assignment{}, err
	}
	a := m.newAssigner()
	a.Notes = t.Notes
	if len(t.columns) > 2 && field == "" && !isLabelName(t.Name(labels)) {
		a.notef("the districts are read from %s; choose another column with --plan-field", t.Name(labels))
	}
	t.noteKey(a)
	restored := 0
	ids := t.fields[t.key.Fields[0]].Values
	for row, unit := range t.key.Units {
		switch {
		case unit == match.None && row == 0 && t.HasSecondHeader():
		case unit == match.None:
			a.unknown = append(a.unknown, t.keyOf(row))
		case m.graph.Has(unit):
			a.assign(unit, strings.TrimSuffix(t.columns[labels].Values[row], ".0"))
			if len(t.key.Fields) == 1 && ids[unit] != t.keyOf(row) {
				restored++
			}
		}
	}
	if restored > 0 {
		a.notef("ids matched despite lost leading zeros, blanks, case or a prefix: %d", restored)
	}
	return a.Assignment, nil
}

// noteKey says so if rows are not matched by id, or if their ids may be those of another field.
func (t keyedTable) noteKey(a *assigner) {
	if !t.fields[t.key.Fields[0]].IsID || len(t.key.Fields) > 1 {
		var names []string
		for _, field := range t.key.Fields {
			names = append(names, t.fields[field].Name)
		}
		a.notef("units are matched by the field %s", strings.Join(names, " with "))
	}
	for _, rival := range t.rivals {
		isSameColumn := slices.Equal(rival.Columns, t.key.Columns)
		if isSameColumn && t.key.Basis != match.ByName && rival.Matched >= t.key.Matched && rival.Contradicts(t.key) {
			name := t.fields[rival.Fields[0]].Name
			const note = "its ids fit %s too, which gives another plan; if that is meant, give --id %s"
			a.notef(note, name, shellWord(name))
			return
		}
	}
}

// labelColumn finds the column of districts among those that are not the key.
func (t keyedTable) labelColumn(field string) (int, error) {
	if field != "" {
		return t.Find(field)
	}
	var others []int
	for column := range t.columns {
		if !slices.Contains(t.key.Columns, column) {
			others = append(others, column)
		}
	}
	if len(others) == 1 {
		return others[0], nil
	}
	if t.Header.Filled() == 0 {
		wide := slices.IndexFunc(t.Rows, func(row text.Row) bool { return row.Fits([]string{"id", "district"}) != nil })
		return 0, fmt.Errorf("line %d has %d columns; a plan has two, or a header that names its id and district",
			t.Rows[wide].Line, len(t.Rows[wide].Cells))
	}
	if err := t.CheckWidths(); err != nil {
		return 0, err
	}
	if at := slices.IndexFunc(others, func(column int) bool { return isLabelName(t.Name(column)) }); at >= 0 {
		return others[at], nil
	}
	// A Census equivalency file spells the id out in parts, and has the district last.
	last := len(t.columns) - 1
	isEquivalency := strings.HasPrefix(strings.ToUpper(t.Name(1)), "STATE") && slices.Contains(others, last)
	if isEquivalency {
		return last, nil
	}
	others = slices.DeleteFunc(others, t.namesUnits)
	if len(others) == 1 {
		return others[0], nil
	}
	return 0, fmt.Errorf("it has %d columns, and none is called district; give --plan-field with one of %s",
		len(t.columns), strings.Join(t.Names(), ", "))
}

// namesUnits reports whether a column is another key, or row numbers, and so not the districts.
func (t keyedTable) namesUnits(column int) bool {
	isKey := func(k match.Key) bool { return slices.Contains(k.Columns, column) && k.Matched >= t.key.Matched }
	return t.Header.Cell(column) == "" || slices.ContainsFunc(t.rivals, isKey)
}

package planfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/join"
	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// labelNames are what other programs call the column of districts, in lower case.
var labelNames = []string{"district", "districtr", "zone", "assignment"}

func isLabelName(name string) bool { return slices.Contains(labelNames, strings.ToLower(name)) }

// keyTable matches a sheet's rows to units. Unlike a join it may have no
// header, and a row that is repeated or unknown is the plan's fault, not the file's.
func (r Reader) keyTable(sheet read.Sheet) (join.Keyed, error) {
	if !slices.ContainsFunc(sheet.Rows, func(row text.Row) bool { return len(row.Cells) > 1 }) {
		return join.Keyed{}, errors.New("a plan has two columns, an id and a district, " +
			"parted by a comma, semicolon, tab, bar or blanks")
	}
	t := r.keyByUnit(r.planTable(sheet))
	if r.keyByBlock(&t) {
		t.Rivals = nil
	}
	return t, nil
}

func (r Reader) keyByUnit(rows *table.Table) join.Keyed {
	t := r.Candidates(rows)
	if len(t.Columns) < 2 { // no unit has a district
		t.Columns = append(t.Columns, match.Column{Values: make([]string, len(t.Rows))})
	}
	matcher := match.New(t.Fields, t.Columns)
	byID := matcher.Try([]int{0}, []int{0})
	t.Key = byID
	isOurs := strings.TrimPrefix(t.Name(0), "source_") == r.IDField() && t.Name(1) == "district"
	if isOurs && byID.Matched > 0 {
		return t
	}
	t.Rivals = matcher.Keys()
	if len(t.Rivals) > 0 && beatsFirstColumn(t, t.Rivals[0], byID) {
		t.Key = t.Rivals[0]
	}
	return t
}

// beatsFirstColumn reports whether there is reason not to read the first column as the map's ids, which is the custom.
func beatsFirstColumn(t join.Keyed, key, byID match.Key) bool {
	// A column called PRECINCT is not row numbers, though those fit a few more rows.
	if key.Matched > byID.Matched || key.Basis == match.ByName && byID.Weak && !isLabelName(t.Name(key.Columns[0])) {
		return key.Basis == match.ByName || !key.Chancy || 2*key.Matched > len(t.Rows)
	}
	isLabels := key.Columns[0] != 0 && isLabelName(t.Name(key.Columns[0])) && byID.Basis == match.ByName
	isNamed := key.Basis == match.ByName && !isLabels
	return key.Matched == byID.Matched && (isNamed || !key.Chancy && byID.Chancy)
}

// planTable drops titles, and takes the first full row for a header unless it
// starts with an id, or ends with a label that is a number or is used again.
func (r Reader) planTable(sheet read.Sheet) *table.Table {
	isID := func(row text.Row) bool {
		_, known := r.Find(row.Cell(0))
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

// fromTable assigns each row's unit to the district in the given column, or in the one that must hold them.
func (r Reader) fromTable(t join.Keyed, field string) (Plan, error) {
	columns, err := labelColumns(t, field)
	if err != nil {
		return Plan{}, err
	}
	labelOf := func(row int) string {
		parts := make([]string, len(columns))
		for i, column := range columns {
			parts[i] = strings.TrimSuffix(t.Rows[row].Cell(column), ".0")
		}
		return joinLabel(parts)
	}
	a := r.newAssigner()
	if t.Key.Matched == 0 && len(t.Rows) > 0 {
		a.Misfit = r.misfit(t.KeyOf(len(t.Rows) / 2))
		a.Notes.Add("%s", a.Misfit)
	}
	a.Notes = append(a.Notes, t.Notes...)
	if field == "" {
		noteLabels(a, t, columns[0])
	}
	if t.ByBlock {
		r.assignBlocks(a, t, labelOf)
	} else {
		r.assignRows(a, t, labelOf)
	}
	return a.finish(), nil
}

func (r Reader) assignRows(a *assigner, t join.Keyed, labelOf func(row int) string) {
	noteKey(a, t)
	a.Notes = append(a.Notes, r.Doubts(t, "they all go to its district")...)
	restored := -len(t.Key.Respelt)
	ids := t.Fields[t.Key.Fields[0]].Values
	sharedLabels := map[int]string{}
	for row, unit := range t.Key.Units {
		units := t.Key.Sharers[row]
		switch {
		case unit != match.None:
			units = []int{unit}
		case units != nil:
			// A table made from the map has a row for each part.
			if label, seen := sharedLabels[units[0]]; seen && label == labelOf(row) {
				continue
			}
			sharedLabels[units[0]] = labelOf(row)
		case row > 0 || !t.HasSecondHeader():
			a.Unknown = append(a.Unknown, t.KeyOf(row))
		}
		for _, unit := range units {
			if r.Graph().Has(unit) {
				a.assign(unit, labelOf(row))
			}
			if len(t.Key.Fields) == 1 && ids[unit] != t.KeyOf(row) {
				restored++
			}
		}
	}
	if restored > 0 {
		a.Notes.Add("ids matched despite lost leading zeros, blanks, case or a prefix: %d", restored)
	}
}

// misfit gives the likely cause that no id of a plan is on the map, from one of them.
func (r Reader) misfit(id string) *setting.Message {
	const stateDigits = 2
	own := r.ID(0)
	isCode := func(id string) bool {
		return len(id) > stateDigits && strings.Trim(id[:stateDigits], "0123456789") == ""
	}
	cause := setting.Say("it may be of another map, or by a field that this one lacks")
	switch {
	case join.IsRounded(id):
		cause = setting.Say("a spreadsheet has rounded them, so export that column as text")
	case len(blockID(id)) == blockDigits && isCode(id) && len(own) != blockDigits && r.Blocks == nil:
		cause = setting.Say("it is a plan by census block, so give %s with a table of each block and its unit", setting.Blocks)
	case len(blockID(id)) == blockDigits && r.Blocks != nil:
		cause = setting.Say("the table of blocks lacks them too, so it may be of another state or census")
	case isCode(id) && len(id) == len(own) && id[:stateDigits] != own[:stateDigits]:
		cause = setting.Say("it seems to be of another state")
	case isCode(id) && len(id) == len(own):
		cause = setting.Say("it seems to be of other units, or of another year's")
	}
	return setting.Say("none of the plan's ids is on the map: %s (it has %q, and the map %q)", cause, id, own)
}

// noteLabels says which column was taken for the districts, and if they seem to be numbered within another.
func noteLabels(a *assigner, t join.Keyed, labels int) {
	if t.Width() > 2 && !isLabelName(t.Name(labels)) {
		a.Notes.Add("the districts are read from %s; choose another column with %s", t.Name(labels), setting.PlanField)
	}
	for column := range t.Width() {
		if column != labels && !t.IsKey(column) && startsAfresh(t.Columns[column].Values, t.Columns[labels].Values) {
			a.Notes.Add("each %s has a district 1; if districts are numbered afresh in each, give %s",
				t.Name(column), setting.PlanField.To(t.Name(column)+","+t.Name(labels)))
		}
	}
}

func startsAfresh(regions, labels []string) bool {
	hasFirst := map[string]bool{}
	for row, region := range regions {
		hasFirst[region] = hasFirst[region] || strings.TrimLeft(labels[row], "0") == "1"
	}
	return len(hasFirst) > 1 && !slices.ContainsFunc(regions, func(region string) bool { return !hasFirst[region] })
}

// noteKey says so if rows are not matched by id, or if their ids may be those of another field.
func noteKey(a *assigner, t join.Keyed) {
	if !t.Fields[t.Key.Fields[0]].IsID || len(t.Key.Fields) > 1 {
		var names []string
		for _, field := range t.Key.Fields {
			names = append(names, t.Fields[field].Name)
		}
		a.Notes.Add("units are matched by the field %s", strings.Join(names, " with "))
	}
	for _, rival := range t.Rivals {
		isSameColumn := slices.Equal(rival.Columns, t.Key.Columns)
		if isSameColumn && t.Key.Basis != match.ByName && rival.Matched >= t.Key.Matched && rival.Contradicts(t.Key) {
			name := t.Fields[rival.Fields[0]].Name
			const note = "its ids fit %s too, which gives another plan; if that is meant, give %s"
			a.Notes.Add(note, name, setting.ID.To(name))
			return
		}
	}
}

// labelColumns finds the columns that the user named, or else the one that must hold the districts.
func labelColumns(t join.Keyed, list string) (columns []int, err error) {
	if list == "" {
		column, err := labelColumn(t)
		return []int{column}, err
	}
	if column, err := t.Find(list); err == nil {
		return []int{column}, nil
	}
	for name := range strings.SplitSeq(list, ",") {
		column, err := t.Find(name)
		if err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func labelColumn(t join.Keyed) (int, error) {
	var others []int
	for column := range max(2, t.Width()) {
		if !t.IsKey(column) {
			others = append(others, column)
		}
	}
	if len(others) == 1 {
		return others[0], nil
	}
	if t.Header.Filled() == 0 {
		wide := slices.IndexFunc(t.Rows, func(row text.Row) bool { return row.Fits([]string{"id", "district"}) != nil })
		row := t.Rows[max(wide, 0)]
		return 0, fmt.Errorf("line %d has %d columns; a plan has two, or a header that names its id and district",
			row.Line, len(row.Cells))
	}
	if err := t.CheckWidths(); err != nil {
		return 0, err
	}
	if at := slices.IndexFunc(others, func(column int) bool { return isLabelName(t.Name(column)) }); at >= 0 {
		return others[at], nil
	}
	// A Census equivalency file spells the id out in parts, and has the district last.
	last := t.Width() - 1
	isEquivalency := strings.HasPrefix(strings.ToUpper(t.Name(1)), "STATE") && slices.Contains(others, last)
	if isEquivalency {
		return last, nil
	}
	others = slices.DeleteFunc(others, func(column int) bool { return namesUnits(t, column) })
	if len(others) == 1 {
		return others[0], nil
	}
	return 0, setting.Say("it has %d columns, and none is called district; give %s with one of %s",
		t.Width(), setting.PlanField, strings.Join(t.Names(), ", "))
}

// namesUnits reports whether a column is another key, or row numbers, and so not the districts.
func namesUnits(t join.Keyed, column int) bool {
	isKey := func(k match.Key) bool { return slices.Contains(k.Columns, column) && k.Matched >= t.Key.Matched }
	return t.Header.Cell(column) == "" || slices.ContainsFunc(t.Rivals, isKey)
}

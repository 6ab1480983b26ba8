package maps

import (
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// This file holds what joins and plans share: both fetch a table, and match its rows to units.

// cutSheet splits FILE#SHEET, unless a file has that whole name.
func cutSheet(name string) (path, sheet string) {
	for at, c := range name {
		if c == '#' && !isFile(name) && isFile(name[:at]) {
			return name[:at], name[at+1:]
		}
	}
	return name, ""
}

// sheetsNamed returns the sheet of a name, or all of them for no name.
func sheetsNamed(sheets []read.Sheet, name string) ([]read.Sheet, error) {
	if name == "" {
		return sheets, nil
	}
	var names []string
	for _, sheet := range sheets {
		if text.Fold(sheet.Name) == text.Fold(name) {
			return []read.Sheet{sheet}, nil
		}
		names = append(names, sheet.Name)
	}
	if len(sheets) == 1 && sheets[0].Name == "" {
		return nil, fmt.Errorf("this format has no sheets, so leave out #%s", name)
	}
	return nil, fmt.Errorf("there is no sheet %q; the sheets are %s", name, strings.Join(names, ", "))
}

// A keyedTable is a table whose rows have been matched to units.
type keyedTable struct {
	*table.Table
	// fields and columns are what the key chose among.
	fields, columns []match.Column
	key             match.Key
	// rivals are the other keys that fit.
	rivals []match.Key
}

// bestSheet keys each sheet, and returns the first of those that match most units.
func bestSheet(sheets []read.Sheet, key func(read.Sheet) (keyedTable, error)) (keyedTable, error) {
	var best keyedTable
	var names []string
	var bestName string
	var firstErr error
	for _, sheet := range sheets {
		names = append(names, sheet.Name)
		keyed, err := key(sheet)
		if err != nil && firstErr == nil {
			firstErr = err
			if len(sheets) > 1 {
				firstErr = fmt.Errorf("no sheet fits the map; in %s, %w", sheet.Name, err)
			}
		}
		if err == nil && (best.Table == nil || keyed.key.Matched > best.key.Matched) {
			best, bestName = keyed, sheet.Name
		}
	}
	if best.Table == nil {
		return best, firstErr
	}
	if len(sheets) > 1 {
		const note = "%s was read, of %s; name another as FILE#SHEET"
		best.Notes = append(best.Notes, fmt.Sprintf(note, bestName, firstFew(names)))
	}
	return best, nil
}

// firstFew lists the start of what may be a long list.
func firstFew(names []string) string {
	const shown = 4
	if len(names) > shown {
		return strings.Join(names[:shown-1], ", ") + fmt.Sprintf(" and %d more", len(names)-shown+1)
	}
	return strings.Join(names, ", ")
}

func tableColumns(t *table.Table) []match.Column {
	columns := make([]match.Column, t.Width())
	for at := range columns {
		columns[at] = match.Column{Name: t.Name(at), Values: t.Cells(at)}
	}
	return columns
}

// idColumn returns the units' ids, under the name that --join-on knows them by.
func (m *Map) idColumn() match.Column {
	ids := match.Column{Name: m.IDField(), IsID: true, Values: m.ids}
	if m.idField == IndexID && slices.Contains(m.Fields(), "id") {
		ids.Name = IndexID
	}
	if len(m.ids) < m.graph.Len() {
		ids.Values = make([]string, m.graph.Len())
		for unit := range ids.Values {
			ids.Values[unit] = m.ID(unit)
		}
	}
	return ids
}

// keyFields returns the ids, and the fields that may be a table's key: those
// that seem to name each unit once, and those that share a column's name.
func (m *Map) keyFields(columns []string) []match.Column {
	const probed = 512 // units, which are enough to rule out most fields of a large map
	probes := map[string][]string{}
	var names []string
	for _, record := range m.src.Records[:min(len(m.src.Records), probed)] {
		for name, value := range record.Members() {
			if probes[name] == nil {
				names = append(names, name)
			}
			probes[name] = append(probes[name], value.Text())
		}
	}
	fields := []match.Column{m.idColumn()}
	valuesOf := map[string][]string{}
	for _, name := range names {
		isNamesake := slices.ContainsFunc(columns, func(column string) bool { return match.SameName(name, column) })
		if name != m.idField && (isNamesake || match.CouldName(probes[name])) {
			valuesOf[name] = make([]string, m.graph.Len())
			fields = append(fields, match.Column{Name: name, Values: valuesOf[name]})
		}
	}
	if len(valuesOf) == 0 {
		return fields
	}
	for unit, record := range m.src.Records {
		for name, value := range record.Members() {
			if values := valuesOf[name]; values != nil {
				values[unit] = strings.TrimSpace(idText(value))
			}
		}
	}
	return fields
}

// rival returns a key that would place as many rows, and differently.
func (t keyedTable) rival() (match.Key, bool) {
	at := slices.IndexFunc(t.rivals, func(k match.Key) bool {
		return k.Matched >= t.key.Matched && k.Contradicts(t.key)
	})
	if at < 0 {
		return match.Key{}, false
	}
	return t.rivals[at], true
}

// keyOf returns what a row has in the key's columns.
func (t keyedTable) keyOf(row int) string {
	var cells []string
	for _, column := range t.key.Columns {
		cells = append(cells, t.columns[column].Values[row])
	}
	return strings.Join(cells, " ")
}

// Package join matches the rows of a table to the units of a map, and adds its columns to them.
package join

import (
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/match"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// A Map is what a join asks of one.
type Map interface {
	Name() string
	Graph() *graph.Layered
	ID(unit int) string
	IDField() string
	Label(unit int) string
	Labels(units []int) string
	Find(id string) (unit int, ok bool)
}

// Units are a map's units, as its file gave them.
type Units struct {
	Map
	Source *source.Source
	Names  naming.Names
	// Decimal is the mark of numbers in tables, if it was given.
	Decimal text.Mark
}

// A Keyed is a table whose rows have been matched to units.
type Keyed struct {
	*table.Table
	// Fields and Columns are what the key chose among. The first field is the ids, and the first columns the table's.
	Fields, Columns []match.Column
	Key             match.Key
	// Rivals are the other keys that fit.
	Rivals []match.Key
	// ByBlock says that the rows are parts of units.
	ByBlock bool
}

// Candidates returns a table with all that its key may be chosen among, and no key yet.
func (u Units) Candidates(t *table.Table) Keyed {
	k := Keyed{Table: t, Fields: u.keyFields(t.Names())}
	for at := range t.Width() {
		k.Columns = append(k.Columns, match.Column{Name: t.Name(at), Values: t.Cells(at)})
	}
	if geoid, ok := match.GEOID(k.Columns, u.ID(0)); ok {
		k.Columns = append(k.Columns, geoid)
	}
	return k
}

// BestSheet keys the sheet of a name or, with no name, each sheet. It returns the first of those
// that match most units. A hidden sheet is read only if no other fits.
func BestSheet(sheets []read.Sheet, name string, key func(read.Sheet) (Keyed, error)) (Keyed, error) {
	var names []string
	for _, sheet := range sheets {
		names = append(names, sheet.Name)
	}
	switch at := text.IndexName(names, name); {
	case name == "" && len(sheets) > 1:
	case name == "" || at >= 0:
		return key(sheets[max(at, 0)])
	case len(sheets) == 1 && names[0] == "":
		return Keyed{}, fmt.Errorf("this format has no sheets, so leave out #%s", name)
	default:
		return Keyed{}, fmt.Errorf("there is no sheet %q; the sheets are %s", name, strings.Join(names, ", "))
	}
	var best Keyed
	var firstErr error
	for _, hidden := range []bool{false, true} {
		if best.Key.Matched > 0 {
			break
		}
		for _, sheet := range sheets {
			if sheet.Hidden != hidden {
				continue
			}
			keyed, err := key(sheet)
			if err != nil && firstErr == nil {
				firstErr = fmt.Errorf("no sheet fits the map; in %s, %w", sheet.Name, err)
			}
			if err == nil && (best.Table == nil || keyed.Key.Matched > best.Key.Matched) {
				best, name = keyed, sheet.Name
				if hidden {
					name += ", which is hidden,"
				}
			}
		}
	}
	if best.Table == nil {
		return best, firstErr
	}
	const note = "%s was read, of %s; name another as FILE#SHEET"
	best.Notes.Add(note, name, words.FirstFew(names))
	return best, nil
}

// idColumn returns the units' ids, under the name that --join-on knows them by.
func (u Units) idColumn() match.Column {
	ids := match.Column{Name: u.IDField(), IsID: true, Values: u.Names.IDs}
	if u.Names.IDField == naming.IndexID && slices.Contains(u.Source.Fields(), "id") {
		ids.Name = naming.IndexID
	}
	if len(ids.Values) < u.Graph().Len() {
		ids.Values = make([]string, u.Graph().Len())
		for unit := range ids.Values {
			ids.Values[unit] = u.ID(unit)
		}
	}
	return ids
}

// keyFields returns the ids, and the fields that may be a table's key: those that seem
// to name each unit once, those that share a column's name, and a GEOID that is in parts.
func (u Units) keyFields(columns []string) []match.Column {
	const probed = 512 // units, which are enough to rule out most fields of a large map
	records := u.Source.Records
	probes := map[string][]string{}
	var names []string
	for _, record := range records[:min(len(records), probed)] {
		for name, value := range record.Members() {
			if probes[name] == nil {
				names = append(names, name)
			}
			probes[name] = append(probes[name], value.Text())
		}
	}
	lacksGEOID := !slices.ContainsFunc(names, naming.IsGEOID)
	fields := []match.Column{u.idColumn()}
	valuesOf := map[string][]string{}
	for _, name := range names {
		isNamesake := slices.ContainsFunc(columns, func(column string) bool { return match.SameName(name, column) })
		isPart := lacksGEOID && match.IsCensusPart(name)
		if name != u.Names.IDField && (isNamesake || isPart || match.CouldName(probes[name])) {
			valuesOf[name] = make([]string, u.Graph().Len())
			fields = append(fields, match.Column{Name: name, Values: valuesOf[name]})
		}
	}
	if len(valuesOf) == 0 {
		return fields
	}
	for unit, record := range records {
		for name, value := range record.Members() {
			if values := valuesOf[name]; values != nil {
				values[unit] = strings.TrimSpace(value.ID())
			}
		}
	}
	if geoid, ok := match.GEOID(fields, ""); ok && lacksGEOID {
		fields = append(fields, geoid)
	}
	return fields
}

// KeyOf returns what a row has in the key's columns.
func (t Keyed) KeyOf(row int) string {
	var cells []string
	for _, column := range t.Key.Columns {
		cells = append(cells, t.Columns[column].Values[row])
	}
	return strings.Join(cells, " ")
}

// IsKey reports whether a column is the key, or a part of it.
func (t Keyed) IsKey(column int) bool {
	return slices.ContainsFunc(t.Key.Columns, func(key int) bool {
		return key == column || slices.Contains(t.Columns[key].Parts, column)
	})
}

// Doubts returns notes on the rows whose unit is not plain: those spelt otherwise, and
// those that several units answer to. The outcome says what was done with the latter.
func (u Units) Doubts(t Keyed, outcome string) (notes setting.Notes) {
	const listed = 12
	var respelt, shared []string
	for _, row := range t.Key.Respelt {
		respelt = append(respelt, fmt.Sprintf("%q as %s", t.KeyOf(row), u.Label(t.Key.Units[row])))
	}
	if respelt != nil {
		notes.Add("names matched despite their spelling: %s", words.First(listed, respelt))
	}
	seen := map[int]bool{}
	for row := range t.Key.Units {
		if units := t.Key.Sharers[row]; units != nil && !seen[units[0]] {
			seen[units[0]] = true
			shared = append(shared, fmt.Sprintf("%q is %s", t.KeyOf(row), u.Labels(units)))
		}
	}
	if shared != nil {
		field := t.Fields[t.Key.Fields[0]].Name
		notes.Add("several units have one %s, so %s: %s", field, outcome, words.FirstFew(shared))
	}
	return notes
}

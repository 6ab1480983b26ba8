package maps

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// Join returns the map with the further fields that a file gives its units,
// such as votes: a table with a header, a workbook, or another map. The key is
// chosen by evidence, and the new map's notes say which it was. Fields that the
// map has already are kept as they are. FILE#SHEET picks a sheet or a layer.
func (m *Map) Join(path string) (*Map, error) { return m.JoinOn(path, "") }

// JoinOn is [Map.Join] by a given key: FIELD=COLUMN, or several such pairs
// parted by commas. [IndexID] is the position on either side.
func (m *Map) JoinOn(path, key string) (*Map, error) {
	named := path
	path, sheetName := cutSheet(path)
	file, err := fetch(path)
	if err != nil {
		return nil, err
	}
	seen := m.witness
	seen.watch(&file)
	sheets, err := sheetsToJoin(file, sheetName)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	t, err := bestSheet(sheets, func(sheet read.Sheet) (keyedTable, error) { return m.keyForJoin(sheet, key) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}

	j := m.newJoin(t)
	src := *m.src
	src.Records = j.records()
	src.Notes = nil
	j.noteMatches(&src, path)
	for _, note := range slices.Concat(t.Notes, j.notes, j.types.Notes) {
		src.Notef("%s: %s", path, note)
	}
	joined := m.withSource(&src)
	joined.witness = seen
	joined.joined = &lastJoin{path: named, key: key, fields: j.fields(), before: m.loaded}
	return joined, nil
}

// withSource returns the map with other properties for the same units.
func (m *Map) withSource(src *source.Source) *Map {
	l := *m.loaded
	l.src = src
	next := *m
	next.loaded = &l
	return &next
}

// sheetsToJoin reads a table, or a map's properties as one.
func sheetsToJoin(file read.File, name string) ([]read.Sheet, error) {
	sheets, err := read.Sheets(file)
	if err == nil {
		return sheetsNamed(sheets, name)
	}
	if !errors.Is(err, read.ErrNotATable) {
		return nil, err
	}
	file.Layer = name
	src, err := read.Read(file)
	if err != nil {
		return nil, err
	}
	return []read.Sheet{propertySheet(src)}, nil
}

// propertySheet lays a map's properties out, with the ids that its format keeps beside them.
func propertySheet(src *source.Source) read.Sheet {
	sheet := read.RecordSheet(src.Records)
	header := &sheet.Rows[0]
	if !hasOwnIDs(src) || slices.Contains(header.Cells, "id") {
		return sheet
	}
	column := len(header.Cells)
	header.Cells = append(header.Cells, "id")
	for unit := range sheet.Rows[1:] {
		sheet.Rows[1+unit].Set(column, idText(src.OwnIDs[unit]), src.OwnIDs[unit])
	}
	return sheet
}

// A join adds the columns of a keyed table to a map.
type join struct {
	m     *Map
	table keyedTable
	// rowOf has each unit's row, or match.None.
	rowOf []int
	types table.Types
	added []addedColumn
	notes []string
}

// An addedColumn is a column, and the name in JSON of the field that it becomes.
type addedColumn struct {
	at   int
	name jsonscan.Value
}

func (m *Map) newJoin(t keyedTable) *join {
	j := &join{m: m, table: t, rowOf: slices.Repeat([]int{match.None}, m.graph.Len())}
	// Titles, totals and footnotes match no unit, so they have no say in the types.
	matched := make([]text.Row, 0, t.key.Matched)
	for row, unit := range t.key.Units {
		if unit != match.None {
			j.rowOf[unit] = row
			matched = append(matched, t.Rows[row])
		}
	}
	j.types = t.TypesOf(matched, t.key.Columns, m.decimal)
	j.nameColumns()
	return j
}

// nameColumns gives each column a name that is free, unless the map has that column already.
func (j *join) nameColumns() {
	fields := append(j.m.Fields(), j.m.IDField())
	names := j.table.Names()
	taken := slices.Clone(fields)
	var renamed, known []string
	for at, name := range names {
		switch {
		case j.isKeyOfSameName(at), j.isBlank(at):
			continue
		case slices.Contains(fields, name) && j.repeatsField(at, name):
			known = append(known, name)
			continue
		}
		free := name
		for n := 2; slices.Contains(taken, free) || free != name && slices.Contains(names, free); n++ {
			free = fmt.Sprintf("%s_%d", name, n)
		}
		if free != name {
			renamed = append(renamed, name+" is "+free)
		}
		taken = append(taken, free)
		j.added = append(j.added, addedColumn{at, jsonscan.Quote(free)})
	}
	if renamed != nil {
		j.notes = append(j.notes, "where its name was taken, a column has a new one: "+strings.Join(renamed, ", "))
	}
	if known != nil {
		j.notes = append(j.notes, "the map has the same values already for "+firstFew(known))
	}
}

// fields returns the names of the fields that the join adds.
func (j *join) fields() (names []string) {
	for _, column := range j.added {
		names = append(names, column.name.Text())
	}
	return names
}

func (j *join) isKeyOfSameName(column int) bool {
	key := j.table.key
	part := slices.Index(key.Columns, column)
	return part >= 0 && match.SameName(j.table.fields[key.Fields[part]].Name, j.table.Name(column))
}

func (j *join) isBlank(column int) bool {
	isFilled := func(row text.Row) bool { return row.Cell(column) != "" }
	return !isFilled(j.table.Header) && !slices.ContainsFunc(j.table.Rows, isFilled)
}

func (j *join) repeatsField(column int, field string) bool {
	for unit, row := range j.rowOf {
		if row != match.None && j.m.src.Record(unit).Get(field).Text() != j.table.Rows[row].Cell(column) {
			return false
		}
	}
	return true
}

// records returns every unit's properties with the new ones, which are null for a unit with no row.
func (j *join) records() []jsonscan.Value {
	records := make([]jsonscan.Value, j.m.src.Len)
	var record []byte
	for unit := range records {
		record = append(record[:0], '{')
		if old := j.m.src.Record(unit); old.IsObject() {
			record = append(record, bytes.TrimSpace(old[1:len(old)-1])...)
		}
		for _, column := range j.added {
			if len(record) > 1 {
				record = append(record, ',')
			}
			record = append(append(record, column.name...), ':')
			if row := j.rowOf[unit]; row == match.None {
				record = append(record, "null"...)
			} else {
				record = j.types.AppendValue(record, j.table.Rows[row], column.at)
			}
		}
		records[unit] = slices.Clone(append(record, '}'))
	}
	return records
}

// noteMatches says which key was taken, what found no partner, and what else would have fitted.
func (j *join) noteMatches(src *source.Source, path string) {
	t := j.table
	var loneRows, loneUnits []string
	rows := len(t.Rows)
	for row, unit := range t.key.Units {
		switch {
		case unit != match.None:
		case row == 0 && t.HasSecondHeader():
			src.Notef("%s: line %d was skipped as a second row of headings", path, t.Rows[0].Line)
			rows--
		default:
			loneRows = append(loneRows, fmt.Sprintf("%q", t.keyOf(row)))
		}
	}
	for unit, row := range j.rowOf[:src.Len] {
		if row == match.None {
			loneUnits = append(loneUnits, j.m.ID(unit))
		}
	}
	by := t.key.String()
	if t.key.Prefix != "" {
		by += fmt.Sprintf(" without the prefix %q", t.key.Prefix)
	}
	src.Notef("joined %d of the %d rows of %s to its %d units, by %s%s%s", t.key.Matched, rows, path, src.Len, by,
		partnerless(loneRows, "rows with no unit"), partnerless(loneUnits, "units with no row"))
	if rival, ok := t.rival(); ok {
		src.Notef("%s: another key fits too, and places the rows differently; choose with --join-on %s or --join-on %s",
			path, shellWord(t.key.String()), shellWord(rival.String()))
	} else if t.isUnconfirmed() {
		src.Notef("%s: row numbers can fit by accident; if these are not the key, give --join-on FIELD=COLUMN", path)
	}
}

// isUnconfirmed reports whether the key is a guess that rests on row numbers alone.
func (t keyedTable) isUnconfirmed() bool {
	isGuess := t.rivals != nil && t.key.Basis != match.ByName
	return isGuess && t.key.Weak && !slices.ContainsFunc(t.rivals, func(k match.Key) bool { return !k.Weak })
}

func partnerless(names []string, what string) string {
	if names == nil {
		return ""
	}
	return fmt.Sprintf("; %s: %d (%s)", what, len(names), firstFew(names))
}

package join

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/match"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// Joined is what a table adds to a map.
type Joined struct {
	// Records are every unit's properties, with the new ones.
	Records []jsonscan.Value
	Notes   setting.Notes
}

// Join reads a table, or the sheet that its Layer names. The key is FIELD=COLUMN,
// or several such pairs parted by commas, or empty to have it chosen by evidence.
func (u Units) Join(file read.File, key string) (Joined, error) {
	sheets, err := sheetsToJoin(file)
	if err != nil {
		return Joined{}, err
	}
	t, err := BestSheet(sheets, file.Layer, func(sheet read.Sheet) (Keyed, error) { return u.keyForJoin(sheet, key) })
	if err != nil {
		return Joined{}, err
	}
	notes := u.matchNotes(t, file.Name)
	doubts := u.Doubts(t, "none of them gets its row")
	if results, isLong := t.AsResults(); isLong && t.Key.Repeats > 0 {
		wide, units, err := results.Wide(t.Key.Units, u.Decimal)
		if repeat, ok := errors.AsType[*table.RepeatError](err); ok {
			err = u.repeated(t, repeat)
		}
		if err != nil {
			return Joined{}, err
		}
		t = Keyed{Table: wide, Key: match.Key{Units: units}}
	}
	j := u.newJoin(t)
	for _, note := range slices.Concat(doubts, t.Notes, j.notes, j.types.Notes) {
		notes.Add("%s: %s", file.Name, note)
	}
	return Joined{j.records(), notes}, nil
}

// sheetsToJoin reads a table, or a map's properties as one.
func sheetsToJoin(file read.File) ([]read.Sheet, error) {
	sheets, err := read.Sheets(file)
	if !errors.Is(err, read.ErrNotATable) {
		return sheets, err
	}
	src, err := read.Read(file)
	if err != nil {
		return nil, err
	}
	sheet := propertySheet(src)
	sheet.Name = file.Layer
	return []read.Sheet{sheet}, nil
}

// propertySheet lays a map's properties out, with the ids that its format keeps beside them.
func propertySheet(src *source.Source) read.Sheet {
	sheet := read.RecordSheet(src.Records)
	header := &sheet.Rows[0]
	if !naming.HasOwnIDs(src) || slices.Contains(header.Cells, "id") {
		return sheet
	}
	column := len(header.Cells)
	header.Cells = append(header.Cells, "id")
	for unit := range sheet.Rows[1:] {
		sheet.Rows[1+unit].Set(column, src.OwnIDs[unit].ID(), src.OwnIDs[unit])
	}
	return sheet
}

// A join adds the columns of a keyed table to a map.
type join struct {
	units Units
	table Keyed
	// rowOf has each unit's row, or match.None.
	rowOf []int
	types table.Types
	added []addedColumn
	notes setting.Notes
}

// An addedColumn is a column, and the name in JSON of the field that it becomes.
type addedColumn struct {
	at   int
	name jsonscan.Value
}

func (u Units) newJoin(t Keyed) *join {
	j := &join{units: u, table: t, rowOf: slices.Repeat([]int{match.None}, u.Graph().Len())}
	// Titles, totals and footnotes match no unit, so they have no say in the types.
	matched := make([]text.Row, 0, t.Key.Matched)
	for row, unit := range t.Key.Units {
		if unit != match.None {
			j.rowOf[unit] = row
			matched = append(matched, t.Rows[row])
		}
	}
	j.types = t.TypesOf(matched, t.Key.Columns, u.Decimal)
	j.nameColumns()
	return j
}

// nameColumns gives each column a name that is free, unless the map has that column already.
func (j *join) nameColumns() {
	fields := append(j.units.Source.Fields(), j.units.IDField())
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
		j.notes.Add("where its name was taken, a column has a new one: %s", strings.Join(renamed, ", "))
	}
	if known != nil {
		j.notes.Add("the map has the same values already for %s", words.FirstFew(known))
	}
}

func (j *join) isKeyOfSameName(column int) bool {
	key := j.table.Key
	part := slices.Index(key.Columns, column)
	return part >= 0 && match.SameName(j.table.Fields[key.Fields[part]].Name, j.table.Name(column))
}

func (j *join) isBlank(column int) bool {
	isFilled := func(row text.Row) bool { return row.Cell(column) != "" }
	return !isFilled(j.table.Header) && !slices.ContainsFunc(j.table.Rows, isFilled)
}

func (j *join) repeatsField(column int, field string) bool {
	for unit, row := range j.rowOf {
		if row != match.None && j.units.Source.Record(unit).Get(field).Text() != j.table.Rows[row].Cell(column) {
			return false
		}
	}
	return true
}

// records returns every unit's properties with the new ones, which are null for a unit with no row.
func (j *join) records() []jsonscan.Value {
	records := make([]jsonscan.Value, j.units.Source.Len)
	var record []byte
	for unit := range records {
		record = append(record[:0], '{')
		if old := j.units.Source.Record(unit); old.IsObject() {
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

// matchNotes say which key was taken, what found no partner, and what else would have fitted.
func (u Units) matchNotes(t Keyed, path string) (notes setting.Notes) {
	var loneRows, loneUnits []string
	rows, joined := len(t.Rows), 0
	hasRow := make([]bool, u.Graph().Len())
	for row, unit := range t.Key.Units {
		switch {
		case unit != match.None:
			hasRow[unit] = true
			joined++
		case row == 0 && t.HasSecondHeader():
			notes.Add("%s: line %d was skipped as a second row of headings", path, t.Rows[0].Line)
			rows--
		default:
			loneRows = append(loneRows, fmt.Sprintf("%q", t.KeyOf(row)))
		}
	}
	for unit := range u.Source.Len {
		if !hasRow[unit] {
			loneUnits = append(loneUnits, u.ID(unit))
		}
	}
	by := t.Key.String()
	if t.Key.Prefix != "" {
		by += fmt.Sprintf(" without the prefix %q", t.Key.Prefix)
	}
	if loneRows != nil {
		by += "; rows with no unit: " + words.Counted(loneRows)
	}
	if loneUnits != nil {
		by += "; units with no row: " + words.Counted(loneUnits)
	}
	const summary = "joined %d of the %d rows of %s to its %d units, by %s"
	notes.Add(summary, joined, rows, path, u.Source.Len, by)
	if rival, ok := t.rival(); ok {
		const note = "%s: another key fits too, and places the rows differently; choose with %s or %s"
		notes.Add(note, path, setting.JoinOn.To(t.Key.String()), setting.JoinOn.To(rival.String()))
	} else if t.isUnconfirmed() {
		notes.Add("%s: row numbers can fit by accident; if these are not the key, give %s", path, anyKey)
	}
	return notes
}

// rival returns a key that would place as many rows, and differently.
func (t Keyed) rival() (match.Key, bool) {
	at := slices.IndexFunc(t.Rivals, func(k match.Key) bool { return k.Matched >= t.Key.Matched && k.Contradicts(t.Key) })
	if at < 0 {
		return match.Key{}, false
	}
	return t.Rivals[at], true
}

// isUnconfirmed reports whether the key is a guess that rests on row numbers alone.
func (t Keyed) isUnconfirmed() bool {
	isGuess := t.Rivals != nil && t.Key.Basis != match.ByName
	return isGuess && t.Key.Weak && !slices.ContainsFunc(t.Rivals, func(k match.Key) bool { return !k.Weak })
}

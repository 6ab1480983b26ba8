package maps

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/read"
	"districts/maps/internal/text"
)

// Join returns the map with the further fields that a file gives its units,
// such as votes: a table with a header, or another map. Rows are matched by a
// column that holds the map's ids, or that shares a name and values with one of
// its fields. Fields that the map has already are kept as they are.
func (m *Map) Join(path string) (*Map, error) {
	file, err := fetch(path)
	if err != nil {
		return nil, err
	}
	records, err := joinRecords(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	column, finder := m.pickJoinColumn(records)
	if column == "" {
		return nil, fmt.Errorf("%s: no column holds the ids of %s, which look like %q", path, m.name, m.ID(0))
	}
	l, src, fields := *m.loaded, *m.src, m.Fields()
	src.Records, src.Notes = make([]jsonscan.Value, src.Len), nil
	copy(src.Records, m.src.Records)
	joined, count := make([]bool, src.Len), 0
	for _, record := range records {
		unit, _, known := finder.find(idText(record.Get(column)))
		if !known || unit >= src.Len {
			continue
		} else if joined[unit] {
			return nil, fmt.Errorf("%s: two rows have the %s of %s", path, column, m.Label(unit))
		}
		var merged jsonscan.Value
		for name, value := range src.Records[unit].Members() {
			merged = merged.With(name, value)
		}
		for name, value := range record.Members() {
			if !slices.Contains(fields, name) && !strings.EqualFold(name, "id") {
				merged = merged.With(name, value)
			}
		}
		src.Records[unit], joined[unit], count = merged, true, count+1
	}
	src.Notef("joined %d of the %d rows of %s to its %d units, by %s", count, len(records), path, src.Len, column)
	next := *m
	l.src, next.loaded = &src, &l
	return &next, nil
}

func joinRecords(file read.File) (records []jsonscan.Value, err error) {
	if extension := strings.ToLower(filepath.Ext(file.Name)); extension != ".csv" && extension != ".tsv" && slices.Contains(Extensions(), extension) {
		src, err := read.Read(file)
		if err != nil {
			return nil, err
		}
		return src.Records, nil
	}
	data, _ := text.Decode(file.Data)
	rows, err := text.Table(string(data))
	if err != nil {
		return nil, err
	}
	header := slices.IndexFunc(rows, func(row text.Row) bool { return row.Filled() > 1 })
	if header < 0 {
		return nil, errors.New("a table needs a header, a column of ids and at least one more")
	}
	for _, row := range rows[header+1:] {
		if err := row.Fits(rows[header].Cells); err != nil {
			return nil, err
		}
		records = append(records, row.Record(rows[header].Cells))
	}
	return records, nil
}

// pickJoinColumn prefers a column named as the map's ids are, since small
// numbers in any other could match by chance.
func (m *Map) pickJoinColumn(records []jsonscan.Value) (column string, finder idFinder) {
	if len(records) == 0 {
		return "", finder
	}
	byID, fields, best := m.newIDFinder(m.IDField()), m.Fields(), 0
	for name := range records[0].Members() {
		candidate, trust := byID, 1
		if strings.EqualFold(name, m.IDField()) {
			trust = 4
		} else if slices.Contains(fields, name) {
			candidate, trust = m.newIDFinder(name), 2
		}
		matched := map[int]bool{}
		for _, record := range records {
			if unit, _, known := candidate.find(idText(record.Get(name))); known {
				matched[unit] = true
			}
		}
		if trust*len(matched) > best {
			column, finder, best = name, candidate, trust*len(matched)
		}
	}
	return column, finder
}

package maps

import (
	"fmt"

	"districts/maps/internal/join"
)

// Join returns the map with the further fields that a file gives its units,
// such as votes: a table with a header, a workbook, or another map. The key is
// chosen by evidence, and the new map's notes say which it was. Fields that the
// map has already are kept as they are. FILE#SHEET picks a sheet or a layer.
func (m *Map) Join(path string) (*Map, error) { return m.JoinOn(path, "") }

// JoinOn is [Map.Join] by a given key: FIELD=COLUMN, or several such pairs
// parted by commas. [IndexID] is the position on either side.
func (m *Map) JoinOn(path, key string) (*Map, error) {
	seen := m.witness
	file, err := seen.fetchSheet(path)
	if err != nil {
		return nil, err
	}
	added, err := m.units().Join(file, key)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	joined := m.renoted(seen)
	joined.src.Records = added.Records
	joined.src.Notes = added.Notes
	joined.joined = &lastJoin{path: path, key: key, before: m.loaded}
	return joined, nil
}

func (m *Map) units() join.Units {
	return join.Units{Map: m, Source: m.src, Names: m.names, Decimal: m.decimal}
}

// renoted returns a copy of the map for a further file to add to. It has no notes yet.
func (m *Map) renoted(seen witness) *Map {
	src, l, next := *m.src, *m.loaded, *m
	src.Notes = nil
	l.src, l.witness = &src, seen
	l.survey()
	next.loaded = &l
	return &next
}

// A lastJoin is what it takes to take a join back.
type lastJoin struct {
	path, key string
	before    *loaded
}

// LastJoin returns what [Map.JoinOn] was last given. The path is empty if no table was joined since the map was read.
func (m *Map) LastJoin() (path, key string) {
	if m.joined == nil {
		return "", ""
	}
	return m.joined.path, m.joined.key
}

// Unjoin returns the map without the fields of its last join, and with all its
// edits. If the population was one of those fields, it goes too, with its limits.
func (m *Map) Unjoin() *Map {
	if m.joined == nil {
		return m
	}
	next := *m
	next.loaded = m.joined.before
	if _, err := next.src.Field(m.question.Population); err != nil {
		next.weights = weights{}
		next.question.Population = ""
		next.question.MinPopulation = nil
		next.question.MaxPopulation = nil
		next.question.MaxDeviation = nil
	}
	return &next
}

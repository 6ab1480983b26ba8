package maps

import "slices"

// A lastJoin is what it takes to take a join back.
type lastJoin struct {
	path, key string
	fields    []string // that it added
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
	if slices.Contains(m.joined.fields, m.question.Population) {
		next.weights = weights{}
		next.question.Population = ""
		next.question.MinPopulation = nil
		next.question.MaxPopulation = nil
		next.question.MaxDeviation = nil
	}
	return &next
}

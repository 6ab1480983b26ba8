package core

import (
	"strings"

	"districts/maps"
	"districts/maps/audit"
)

// A JoinedTable is one join, and what was noted of it.
type JoinedTable struct {
	Path, Key string
	Notes     []string
}

// JoinedTables lists a map's joins, the oldest first.
func JoinedTables(m *maps.Map) []JoinedTable {
	path, key := m.LastJoin()
	if path == "" {
		return nil
	}
	return append(JoinedTables(m.Unjoin()), JoinedTable{path, key, m.Notes()})
}

// Contest names an election by its sides.
func Contest(sides []string) string { return strings.Join(sides, " against ") }

// Contests names some elections.
func Contests(elections []*audit.Election) string {
	var names []string
	for _, election := range elections {
		names = append(names, Contest(election.Sides()))
	}
	return strings.Join(names, "; ")
}

// SeatsEach is the number of seats that a district fills.
func (d Document) SeatsEach() int {
	if len(d.Elections) == 0 {
		return 1
	}
	return d.Elections[0].SeatsEach()
}

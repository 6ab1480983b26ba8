package maps

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// An Assignment is a plan made anywhere: districts by label, which may or may
// not be stars.
type Assignment struct {
	// Groups are the districts, in the order first named.
	Groups []Group
	// Notes say how the file was read.
	Notes []string

	unknown []string
	twice   []int
}

// A Group is the units that an assignment gives one label.
type Group struct {
	Label string
	Units []int
}

// Groups returns the districts of a plan, labelled by their numbers.
func Groups(plan solvers.Plan) (groups []Group) {
	for number, star := range plan.Districts() {
		groups = append(groups, Group{strconv.Itoa(number), star.Members()})
	}
	return groups
}

// noDistrict reports whether a label means none: the Census writes Zs for water.
func noDistrict(label string) bool {
	return label == "" || len(label) >= 2 && strings.Trim(label, "Zz") == "" ||
		slices.Contains([]string{"na", "n/a", "nan", "null"}, strings.ToLower(label))
}

type assigner struct {
	Assignment
	groupOf map[string]int
	named   []bool
}

func (m *Map) newAssigner() *assigner {
	return &assigner{groupOf: map[string]int{}, named: make([]bool, m.graph.Len())}
}

func (a *assigner) assign(unit int, label string) {
	if a.named[unit] {
		a.twice = append(a.twice, unit)
		return
	}
	if a.named[unit] = true; noDistrict(label) {
		return
	}
	at, known := a.groupOf[label]
	if !known {
		at = len(a.Groups)
		a.groupOf[label], a.Groups = at, append(a.Groups, Group{Label: label})
	}
	a.Groups[at].Units = append(a.Groups[at].Units, unit)
}

// FieldAssignment takes a plan from a property of the map.
func (m *Map) FieldAssignment(field string) (Assignment, error) {
	labels, err := m.Column(field)
	if err != nil {
		return Assignment{}, err
	}
	a := m.newAssigner()
	for unit := range graph.Vertices(m.graph) {
		a.assign(unit, labels[unit])
	}
	return a.Assignment, nil
}

// ReadAssignment reads a table of ids and district labels, with or without a header.
func (m *Map) ReadAssignment(r io.Reader) (Assignment, error) {
	data, err := readAll(r)
	if err != nil {
		return Assignment{}, err
	}
	data, guessed := text.Decode(data)
	rows, err := text.Table(string(data))
	if err != nil {
		return Assignment{}, err
	}
	if len(rows) == 0 {
		return Assignment{}, errors.New("the file is empty")
	}
	a := m.newAssigner()
	if guessed {
		a.Notes = append(a.Notes, text.GuessedNote)
	}
	if _, known := m.Find(rows[0].Cell(0)); !known {
		rows = rows[1:]
	}
	for _, row := range rows {
		if row.Filled() > 2 {
			return Assignment{}, fmt.Errorf("line %d has %d columns; a plan has two, an id and a district", row.Line, row.Filled())
		}
		if unit, known := m.Find(row.Cell(0)); !known {
			a.unknown = append(a.unknown, row.Cell(0))
		} else if m.graph.Has(unit) {
			a.assign(unit, row.Cell(1))
		}
	}
	return a.Assignment, nil
}

package maps

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/solvers"
	"districts/solvers/graph"
)

// An Assignment is a plan made anywhere: districts by label, which may or may
// not be stars.
type Assignment struct {
	// Groups are the districts, in the order first named.
	Groups []Group
	// Field is the map's own field that it was taken from, if any.
	Field string
	// Notes say how the file was read.
	Notes []string
	// Inputs are the files that it came from, if the map was read with [Options.Fingerprint].
	Inputs []Input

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

// noDistrict reports whether a label means none. Districtr writes -1, and the
// Census writes Zs for water, alone or after a state's code.
func noDistrict(label string) bool {
	label = strings.ToLower(label)
	letters := strings.TrimLeft(label, "0123456789")
	isWater := len(letters) >= 2 && strings.Trim(letters, "z") == ""
	return isWater || slices.Contains([]string{"", "-1", "na", "n/a", "nan", "null"}, label)
}

type assigner struct {
	Assignment
	groupOf map[string]int
	named   []bool
}

func (m *Map) newAssigner() *assigner {
	return &assigner{groupOf: map[string]int{}, named: make([]bool, m.graph.Len())}
}

func (a *assigner) notef(format string, args ...any) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, args...))
}

func (a *assigner) assign(unit int, label string) {
	if a.named[unit] {
		a.twice = append(a.twice, unit)
		return
	}
	a.named[unit] = true
	if noDistrict(label) {
		return
	}
	at, known := a.groupOf[label]
	if !known {
		at = len(a.Groups)
		a.groupOf[label] = at
		a.Groups = append(a.Groups, Group{Label: label})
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
	a.Field, _ = resolveField(m.src, field) // it has been found once
	for unit := range graph.Vertices(m.graph) {
		a.assign(unit, labels[unit])
	}
	return a.Assignment, nil
}

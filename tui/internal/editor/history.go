package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// A history tells a report's reader what its command does not: how the document differs from what that opened.
type history struct {
	opened document
	memo
	// readNotes say how the map was read.
	readNotes []string
}

func (e *Editor) history() history {
	h := history{opened: e.settings.opened, memo: e.settings.memo, readNotes: e.options.Audit.Notes}
	if h.opened.Map != e.options.Map {
		h.readNotes = []string{"Opened in the editor: " + h.opened.Name()}
		h.readNotes = append(h.readNotes, h.opened.Notes()...)
	}
	return h
}

// notes makes passes over the map.
func (h history) notes(d document) []string {
	notes := []string{"This report was exported from the editor. The command only starts that; " +
		"any changes made there are listed here."}
	notes = append(notes, h.readNotes...)
	free := d.undrawn()
	changes := slices.Concat(h.joins(d), h.votes(d), h.rules(free), h.units(free), h.borders(free))
	for _, change := range changes {
		notes = append(notes, "In the editor: "+change)
	}
	if d.hasLocks() {
		notes = append(notes, "Districts that were drawn or locked do not limit the plans that are counted.")
	}
	return append(notes, h.planNote(d))
}

func (h history) joins(d document) (changes []string) {
	before, now := joinedTables(h.opened.Map), joinedTables(d.Map)
	lacks := func(tables []joinedTable, t joinedTable) bool {
		isSame := func(other joinedTable) bool { return other.path == t.path && other.key == t.key }
		return !slices.ContainsFunc(tables, isSame)
	}
	for _, table := range before {
		if lacks(now, table) {
			changes = append(changes, "the join of "+table.path+" was taken back")
		}
	}
	for _, table := range now {
		if lacks(before, table) {
			changes = append(changes, table.notes...)
		}
	}
	return changes
}

func (h history) votes(d document) []string {
	if contests(d.elections) == contests(h.opened.elections) && d.seatsEach() == h.opened.seatsEach() {
		return nil
	}
	const text = "the votes were set to %s, with %s a district"
	return []string{fmt.Sprintf(text, contests(d.elections), draw.Count(d.seatsEach(), "seat"))}
}

func (h history) rules(m *maps.Map) (changes []string) {
	compare := func(name string, value func(maps.Question) string) {
		now := value(m.Question())
		if now != value(h.opened.Question()) {
			changes = append(changes, name+" became "+cmp.Or(now, "none"))
		}
	}
	compare("the districts", maps.Question.Kind)
	compare("the population", func(q maps.Question) string { return q.Population })
	for _, limit := range []populationLimit{deviationLimit, leastLimit, mostLimit} {
		compare("the "+strings.ToLower(limit.name), limit.shown)
	}
	compare("the constraints", func(q maps.Question) string {
		return m.ListConstraints(pinsAndTies(q))
	})
	return changes
}

// listChange returns nothing if nothing is named.
func listChange(what string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	return []string{what + ": " + strings.Join(names, ", ")}
}

func (h history) units(m *maps.Map) []string {
	var off, on []int
	before := h.opened.Graph()
	for unit := range m.Graph().Len() {
		was := unit < before.Len() && before.Has(unit)
		switch is := m.Graph().Has(unit); {
		case was && !is:
			off = append(off, unit)
		case is && !was:
			on = append(on, unit)
		}
	}
	return slices.Concat(listChange("switched off", m.IDs(off)), listChange("switched on or painted", m.IDs(on)))
}

// borders compares those between the units that are on, both then and now.
func (h history) borders(m *maps.Map) []string {
	onlyIn := func(one, other *graph.Layered) (pairs []string) {
		isInBoth := func(unit int) bool { return unit < other.Len() && other.Has(unit) }
		for a := range graph.Vertices(one) {
			for _, b := range one.Neighbours(a) {
				if a < b && isInBoth(a) && isInBoth(b) && !graph.Adjacent(other, a, b) {
					pairs = append(pairs, m.ID(a)+" with "+m.ID(b))
				}
			}
		}
		return pairs
	}
	before, now := h.opened.Graph(), m.Graph()
	added := listChange("borders added", onlyIn(now, before))
	return slices.Concat(added, listChange("borders removed", onlyIn(before, now)))
}

func (h history) planNote(d document) string {
	if h.given == nil {
		return "The plan is the one that the editor showed, which the command alone may not give again."
	}
	kept := 0
	for _, group := range h.given.Groups {
		if d.holdsExactly(group.Units) {
			kept++
		}
	}
	if kept == len(h.given.Groups) && kept == d.plan.Len() {
		return "The plan was taken from " + h.planSource() + ", and is unchanged."
	}
	return fmt.Sprintf("The plan was taken from %s, and changed in the editor: %d of its %d districts are as they were.",
		h.planSource(), kept, len(h.given.Groups))
}

// holdsExactly reports whether some units are a district of the plan.
func (d document) holdsExactly(units []int) bool {
	if len(units) == 0 || d.plan.District(units[0]) == nil {
		return false
	}
	return slices.Equal(d.plan.District(units[0]).Members(), slices.Sorted(slices.Values(units)))
}

package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// A History tells a report's reader what its command does not: how the document differs from what that opened.
type History struct {
	Command, Version string
	Opened           Document
	// ReadNotes say how the map was read.
	ReadNotes []string
}

// notes makes passes over the map.
func (h History) notes(d Document) []string {
	notes := []string{"This report was exported from the editor. The command only starts that; " +
		"any changes made there are listed here."}
	notes = append(notes, h.ReadNotes...)
	changes := slices.Concat(h.joins(d), h.votes(d), h.rules(d.Map), h.units(d.Map), h.borders(d.Map))
	for _, change := range changes {
		notes = append(notes, "In the editor: "+change)
	}
	if len(d.Locks) > 0 {
		notes = append(notes, "Districts that were drawn or locked do not limit the plans that are counted.")
	}
	return append(notes, d.planNote())
}

func (h History) joins(d Document) (changes []string) {
	before, now := JoinedTables(h.Opened.Map), JoinedTables(d.Map)
	lacks := func(tables []JoinedTable, t JoinedTable) bool {
		isSame := func(other JoinedTable) bool { return other.Path == t.Path && other.Key == t.Key }
		return !slices.ContainsFunc(tables, isSame)
	}
	for _, table := range before {
		if lacks(now, table) {
			changes = append(changes, "the join of "+table.Path+" was taken back")
		}
	}
	for _, table := range now {
		if lacks(before, table) {
			changes = append(changes, table.Notes...)
		}
	}
	return changes
}

func (h History) votes(d Document) []string {
	if Contests(d.Elections) == Contests(h.Opened.Elections) && d.SeatsEach() == h.Opened.SeatsEach() {
		return nil
	}
	const text = "the votes were set to %s, with %s a district"
	return []string{fmt.Sprintf(text, Contests(d.Elections), draw.Count(d.SeatsEach(), "seat"))}
}

func (h History) rules(m *maps.Map) (changes []string) {
	compare := func(name string, value func(maps.Question) string) {
		now := value(m.Question())
		if now != value(h.Opened.Question()) {
			changes = append(changes, name+" became "+cmp.Or(now, "none"))
		}
	}
	compare("the districts", maps.Question.Kind)
	compare("the population", func(q maps.Question) string { return q.Population })
	for _, limit := range PopulationLimits {
		compare("the "+strings.ToLower(limit.Name), limit.Shown)
	}
	compare("the constraints", func(q maps.Question) string {
		return m.ListConstraints(PinsAndTies(q))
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

func (h History) units(m *maps.Map) []string {
	var off, on []int
	before := h.Opened.Graph()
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
func (h History) borders(m *maps.Map) []string {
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
	before, now := h.Opened.Graph(), m.Graph()
	added := listChange("borders added", onlyIn(now, before))
	return slices.Concat(added, listChange("borders removed", onlyIn(before, now)))
}

func (d Document) planNote() string {
	if d.Given == nil {
		return "The plan is the one that the editor showed, which the command alone may not give again."
	}
	kept := 0
	for _, group := range d.Given.Groups {
		if d.holdsExactly(group.Units) {
			kept++
		}
	}
	if kept == len(d.Given.Groups) && kept == d.Plan.Len() {
		return "The plan was taken from " + d.PlanSource() + ", and is unchanged."
	}
	return fmt.Sprintf("The plan was taken from %s, and changed in the editor: %d of its %d districts are as they were.",
		d.PlanSource(), kept, len(d.Given.Groups))
}

// holdsExactly reports whether some units are a district of the plan.
func (d Document) holdsExactly(units []int) bool {
	if len(units) == 0 || d.Plan.District(units[0]) == nil {
		return false
	}
	return slices.Equal(d.Plan.District(units[0]).Members(), slices.Sorted(slices.Values(units)))
}

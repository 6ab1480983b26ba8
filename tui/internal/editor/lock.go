package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
)

// A lock is made of ordinary constraints, so it is solved and saved like them.
// The district's center is pinned and tied to every other member. If it has room
// to grow, it also gets a fence: the center is kept apart from each unit that could join.

// fence returns the units, on or off, one of which a district would have to take to grow.
func fence(m *maps.Map, star *graph.Star) (units []int) {
	members := star.Members()
	if len(members) >= m.Question().Most() {
		return nil
	}
	gates := []int{star.Center}
	if m.Question().Connected {
		gates = members
	}
	for _, gate := range gates {
		for _, unit := range m.Graph().AllNeighbours(gate) {
			if _, inside := slices.BinarySearch(members, unit); !inside {
				units = append(units, unit)
			}
		}
	}
	slices.Sort(units)
	return slices.Compact(units)
}

// pairsWithAll reports whether some pairs join a center to each of these units.
func pairsWithAll(pairs []graph.Edge, center int, units []int) bool {
	paired := map[int]bool{}
	for _, pair := range pairs {
		switch center {
		case pair.A:
			paired[pair.B] = true
		case pair.B:
			paired[pair.A] = true
		}
	}
	return !slices.ContainsFunc(units, func(unit int) bool { return !paired[unit] })
}

func (d document) isLocked(unit int) bool {
	star := d.plan.District(unit)
	return star != nil && d.isPinned(star.Center) &&
		pairsWithAll(d.Question().Together, star.Center, star.Leaves) &&
		pairsWithAll(d.Question().Apart, star.Center, fence(d.Map, star))
}

// locks returns the locked districts. Where every district is one unit, a lock is only a pin, and there are none.
func (d document) locks() (stars []*graph.Star) {
	for _, center := range d.Question().Centers {
		if d.Question().Most() > 1 && d.isLocked(center) && d.plan.District(center).Center == center {
			stars = append(stars, d.plan.District(center))
		}
	}
	return stars
}

// tieAll gives a center this tie, and no other, with each of some units.
// It is one pass, since a connected district may have thousands.
func tieAll(m *maps.Map, tie maps.Tie, center int, units []int) *maps.Map {
	spokes := make([]graph.Edge, len(units))
	isSpoke := map[graph.Edge]bool{}
	for i, unit := range units {
		spokes[i] = graph.Edge{A: center, B: unit}
		isSpoke[spokes[i]] = true
		isSpoke[graph.Edge{A: unit, B: center}] = true
	}
	without := func(pairs []graph.Edge) []graph.Edge {
		return slices.DeleteFunc(slices.Clone(pairs), func(pair graph.Edge) bool { return isSpoke[pair] })
	}
	q := m.Question()
	q.Together = without(q.Together)
	q.Apart = without(q.Apart)
	switch tie {
	case maps.Together:
		q.Together = append(q.Together, spokes...)
	case maps.Apart:
		q.Apart = append(q.Apart, spokes...)
	}
	tied, err := m.Ask(q)
	if err != nil { // only a unit that is not in the map is refused
		return m
	}
	return tied
}

func unlock(m *maps.Map, star *graph.Star) *maps.Map {
	return tieAll(m, maps.Untied, star.Center, slices.Concat(star.Leaves, fence(m, star))).Pin(false, star.Center)
}

func lock(m *maps.Map, star *graph.Star) *maps.Map {
	m = tieAll(unlock(m, star), maps.Together, star.Center, star.Leaves)
	return tieAll(m, maps.Apart, star.Center, fence(m, star)).Pin(true, star.Center)
}

// mendFences fits the fence of each lock that still stands to an edited map.
func (d document) mendFences(m *maps.Map) *maps.Map {
	// A district of the largest size has no fence to mend.
	isFull := func(star *graph.Star) bool { return len(star.Leaves)+1 >= d.Question().Most() }
	locks := slices.DeleteFunc(d.locks(), isFull)
	for _, star := range locks {
		needed := fence(m, star)
		isNeeded := func(unit int) bool { return slices.Contains(needed, unit) }
		m = tieAll(m, maps.Untied, star.Center, slices.DeleteFunc(fence(d.Map, star), isNeeded))
	}
	for _, star := range locks {
		if slices.Contains(m.Question().Centers, star.Center) {
			m = tieAll(m, maps.Apart, star.Center, fence(m, star))
		}
	}
	return m
}

// unfenced returns the pairs kept apart that are not part of a lock.
func (d document) unfenced() []graph.Edge {
	fenced := map[graph.Edge]bool{}
	for _, star := range d.locks() {
		for _, unit := range fence(d.Map, star) {
			fenced[graph.Edge{A: star.Center, B: unit}] = true
			fenced[graph.Edge{A: unit, B: star.Center}] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(d.Question().Apart), func(pair graph.Edge) bool { return fenced[pair] })
}

func (e *Editor) toggleLock() tea.Cmd {
	if !e.Graph().Has(e.cursor) || e.plan.District(e.cursor) == nil {
		return e.say("put the cursor on a district first")
	}
	change := lock
	if e.isLocked(e.cursor) {
		change = unlock
	}
	// Two locks share a pair if their centers border, so the other's fence may need it back.
	return e.edit(e.mendFences(change(e.Map, e.plan.District(e.cursor))), e.cursor)
}

// withoutLocks returns the map with no district locked.
func (d document) withoutLocks() *maps.Map {
	m := d.Map
	for _, star := range d.locks() {
		m = unlock(m, star)
	}
	return m
}

// Package lock holds districts in place while the rest of a plan changes.
//
// To the solvers, and in saved work, a lock is ordinary constraints. The district's center is pinned and tied
// to every other member. If it has room to grow, it also gets a fence: the center is kept apart from each unit
// that could join. A lock adds its own copy of each, so the user's pins and ties outlive it.
package lock

import (
	"slices"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// Add returns the map with the constraints that hold some districts.
func Add(m *maps.Map, locks []*graph.Star) *maps.Map {
	if len(locks) == 0 {
		return m
	}
	q, bonds := m.Question(), bondsOf(m, locks)
	q.Centers = slices.Concat(q.Centers, bonds.Centers)
	q.Together = slices.Concat(q.Together, bonds.Together)
	q.Apart = slices.Concat(q.Apart, bonds.Apart)
	return withBonds(m, q)
}

// Split undoes [Add]: it returns the districts of a plan that a map's constraints hold, and the map without those.
// Where every district is one unit, a lock is only a pin, and stays one.
func Split(m *maps.Map, plan solvers.Plan) (free *maps.Map, locks []*graph.Star) {
	q := m.Question()
	for _, center := range slices.Backward(q.Centers) { // a lock's own pin follows the user's
		star := plan.District(center)
		if q.Most() > 1 && star != nil && star.Center == center && !slices.Contains(locks, star) && isHeld(m, star) {
			locks = append(locks, star)
		}
	}
	if len(locks) == 0 {
		return m, nil
	}
	slices.Reverse(locks)
	bonds := bondsOf(m, locks)
	q.Centers = withoutOneEach(q.Centers, bonds.Centers, func(unit int) int { return unit })
	q.Together = withoutOneEach(q.Together, bonds.Together, lowFirst)
	q.Apart = withoutOneEach(q.Apart, bonds.Apart, lowFirst)
	return withBonds(m, q), locks
}

// Allowed returns the locks that keep a map's rules, around the centers that they have.
func Allowed(m *maps.Map, locks []*graph.Star) []*graph.Star {
	if len(locks) == 0 {
		return nil
	}
	districts := make([]graph.Star, len(locks))
	for i, star := range locks {
		districts[i] = *star
	}
	kept := m.Keep(solvers.NewPlan(districts))
	return slices.DeleteFunc(slices.Clone(locks), func(star *graph.Star) bool { return kept.District(star.Center) == nil })
}

// Without returns the locks but for those with the centers of some others.
func Without(locks []*graph.Star, released ...*graph.Star) []*graph.Star {
	return slices.DeleteFunc(slices.Clone(locks), func(star *graph.Star) bool { return Has(released, star) })
}

// Has reports whether a district, which may be nil, is among some locks.
func Has(locks []*graph.Star, star *graph.Star) bool {
	return star != nil && slices.ContainsFunc(locks, func(locked *graph.Star) bool { return locked.Center == star.Center })
}

func isHeld(m *maps.Map, star *graph.Star) bool {
	return pairsWithAll(m.Question().Together, star.Center, star.Leaves) &&
		pairsWithAll(m.Question().Apart, star.Center, fence(m, star))
}

func bondsOf(m *maps.Map, locks []*graph.Star) (bonds solvers.Constraints) {
	for _, star := range locks {
		bonds.Centers = append(bonds.Centers, star.Center)
		for _, leaf := range star.Leaves {
			bonds.Together = append(bonds.Together, graph.Edge{A: star.Center, B: leaf})
		}
		for _, unit := range fence(m, star) {
			bonds.Apart = append(bonds.Apart, graph.Edge{A: star.Center, B: unit})
		}
	}
	return bonds
}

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

func lowFirst(pair graph.Edge) graph.Edge {
	return graph.Edge{A: min(pair.A, pair.B), B: max(pair.A, pair.B)}
}

// withoutOneEach returns a list with one copy fewer of each unwanted item. Items with the same key are copies.
func withoutOneEach[T comparable](list, unwanted []T, key func(T) T) (kept []T) {
	due := make(map[T]int, len(unwanted))
	for _, item := range unwanted {
		due[key(item)]++
	}
	for _, item := range slices.Backward(list) {
		if due[key(item)] > 0 {
			due[key(item)]--
		} else {
			kept = append(kept, item)
		}
	}
	slices.Reverse(kept)
	return kept
}

// withBonds asks a question that differs from the map's only in its pins and ties.
func withBonds(m *maps.Map, q maps.Question) *maps.Map {
	asked, err := m.Ask(q)
	if err != nil { // only a unit that is not in the map is refused
		return m
	}
	return asked
}

// Package lock holds districts in place while the rest of a plan changes.
package lock

import (
	"slices"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A lock is made of ordinary constraints, so it is solved and saved like them.
// The district's center is pinned and tied to every other member. If it has room
// to grow, it also gets a fence: the center is kept apart from each unit that could join.
// A lock adds its own copy of each, so the user's pins and ties outlive it.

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

// Holds reports whether a district, which may be nil, is locked.
func Holds(m *maps.Map, star *graph.Star) bool {
	return star != nil && slices.Contains(m.Question().Centers, star.Center) &&
		pairsWithAll(m.Question().Together, star.Center, star.Leaves) &&
		pairsWithAll(m.Question().Apart, star.Center, fence(m, star))
}

// In returns the locked districts of a plan. Where every district is one unit, a lock is only a pin, and there are none.
func In(m *maps.Map, plan solvers.Plan) (stars []*graph.Star) {
	if m.Question().Most() == 1 {
		return nil
	}
	for _, center := range m.Question().Centers {
		star := plan.District(center)
		if star != nil && star.Center == center && !slices.Contains(stars, star) && Holds(m, star) {
			stars = append(stars, star)
		}
	}
	return stars
}

// bonds are the constraints that some locks are made of.
type bonds struct {
	centers         []int
	together, apart []graph.Edge
}

func bondsOf(m *maps.Map, stars []*graph.Star) (b bonds) {
	for _, star := range stars {
		b.centers = append(b.centers, star.Center)
		for _, leaf := range star.Leaves {
			b.together = append(b.together, graph.Edge{A: star.Center, B: leaf})
		}
		for _, unit := range fence(m, star) {
			b.apart = append(b.apart, graph.Edge{A: star.Center, B: unit})
		}
	}
	return b
}

func (b bonds) addedTo(m *maps.Map) *maps.Map {
	q := m.Question()
	q.Centers = slices.Concat(q.Centers, b.centers)
	q.Together = slices.Concat(q.Together, b.together)
	q.Apart = slices.Concat(q.Apart, b.apart)
	return withBonds(m, q)
}

func (b bonds) takenFrom(m *maps.Map) *maps.Map {
	q := m.Question()
	q.Centers = withoutOneEach(q.Centers, b.centers, itself)
	q.Together = withoutOneEach(q.Together, b.together, lowFirst)
	q.Apart = withoutOneEach(q.Apart, b.apart, lowFirst)
	return withBonds(m, q)
}

func itself(unit int) int { return unit }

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

// Add returns the map with some districts locked.
func Add(m *maps.Map, stars ...*graph.Star) *maps.Map { return bondsOf(m, stars).addedTo(m) }

// Restore is [Add] with the locks as another map has them, fences and all.
func Restore(m, from *maps.Map, stars ...*graph.Star) *maps.Map {
	return bondsOf(from, stars).addedTo(m)
}

// Release returns the map with some districts no longer locked.
func Release(m *maps.Map, stars ...*graph.Star) *maps.Map {
	if len(stars) == 0 {
		return m
	}
	return bondsOf(m, stars).takenFrom(m)
}

// Kept returns those of a map's locks that an edited map still has.
func Kept(before, after *maps.Map, plan solvers.Plan) []*graph.Star {
	released := withoutOneEach(before.Question().Centers, after.Question().Centers, itself)
	return slices.DeleteFunc(In(before, plan), func(star *graph.Star) bool { return slices.Contains(released, star.Center) })
}

// Refit fits the fence of each lock that an edited map still has to that map.
func Refit(before, after *maps.Map, plan solvers.Plan) *maps.Map {
	isFull := func(star *graph.Star) bool { return len(star.Leaves)+1 >= before.Question().Most() }
	fenced := slices.DeleteFunc(Kept(before, after, plan), isFull)
	if len(fenced) == 0 {
		return after
	}
	return Add(bondsOf(before, fenced).takenFrom(after), fenced...)
}

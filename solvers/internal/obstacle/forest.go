package obstacle

import (
	"iter"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// A forest is a depth-first search of a graph. A unit's place is its turn in the
// search, so a subtree, and a component, is a run of places.
type forest struct {
	order      []int   // the units, by place
	place      []int32 // by unit
	subtrees   []subtree
	components []component
}

// A subtree is the unit at some place, and all that the search reached through it.
type subtree struct {
	units  int32
	low    int32 // the first place that it borders
	weight float64
}

// A component is the units from some place on.
type component struct {
	first int
	units []int
}

const unvisited = -1

func newForest(g graph.View, r *rules.Rules) *forest {
	f := &forest{
		order:    make([]int, 0, g.Len()),
		place:    make([]int32, g.Len()),
		subtrees: make([]subtree, 0, g.Len()),
	}
	for unit := range f.place {
		f.place[unit] = unvisited
	}
	for root := range graph.Vertices(g) {
		if f.place[root] == unvisited {
			first := len(f.order)
			f.search(g, r, root)
			f.components = append(f.components, component{first, f.order[first:]})
		}
	}
	return f
}

// search visits one component.
func (f *forest) search(g graph.View, r *rules.Rules, root int) {
	type visit struct {
		place   int32
		untried []int
	}
	enter := func(unit int) visit {
		place := int32(len(f.order))
		f.place[unit] = place
		f.order = append(f.order, unit)
		f.subtrees = append(f.subtrees, subtree{units: 1, low: place, weight: r.Weight(unit)})
		return visit{place, g.Neighbours(unit)}
	}
	for path := []visit{enter(root)}; len(path) > 0; {
		last := &path[len(path)-1]
		tree := &f.subtrees[last.place]
		if len(last.untried) == 0 {
			path = path[:len(path)-1]
			if len(path) > 0 {
				f.subtrees[path[len(path)-1].place].add(*tree)
			}
			continue
		}
		next := last.untried[0]
		last.untried = last.untried[1:]
		if f.place[next] == unvisited {
			path = append(path, enter(next))
		} else {
			tree.low = min(tree.low, f.place[next])
		}
	}
}

func (s *subtree) add(child subtree) {
	s.units += child.units
	s.low = min(s.low, child.low)
	s.weight += child.weight
}

// end returns the place after a subtree's last.
func (f *forest) end(place int) int { return place + int(f.subtrees[place].units) }

// children yields the places of a unit's children.
func (f *forest) children(place int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for child := place + 1; child < f.end(place); child = f.end(child) {
			if !yield(child) {
				return
			}
		}
	}
}

// hangsFrom reports whether a child's subtree borders nothing but its parent.
func (f *forest) hangsFrom(child, parent int) bool { return int(f.subtrees[child].low) >= parent }

// has reports whether a unit is in the component.
func (f *forest) has(c component, unit int) bool {
	place := int(f.place[unit])
	return c.first <= place && place < c.first+len(c.units)
}

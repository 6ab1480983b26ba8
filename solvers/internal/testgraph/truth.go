package testgraph

import (
	"math/bits"
	"slices"

	"districts/solvers/graph"
)

// A Set holds vertices below 32 as bits.
type Set uint32

// SetOf returns the set of these vertices.
func SetOf(vertices ...int) (set Set) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

// Has reports whether v is in the set.
func (s Set) Has(v int) bool { return s>>v&1 != 0 }

func (s Set) lowest() Set { return s & -s }

// centeredOn reports whether v is a member that is next to all the others.
func (s Set) centeredOn(g *graph.Graph, v int) bool { return s&^SetOf(g.Neighbours(v)...) == SetOf(v) }

// Vertices lists the set.
func (s Set) Vertices() (vertices []int) {
	for ; s != 0; s &= s - 1 {
		vertices = append(vertices, bits.TrailingZeros32(uint32(s)))
	}
	return vertices
}

// Stars returns every set of size vertices in which one is next to all the others.
func Stars(g *graph.Graph, size int) (stars []Set) {
	for set := Set(1); set < 1<<g.Len(); set++ {
		if bits.OnesCount32(uint32(set)) != size {
			continue
		}
		for _, center := range set.Vertices() {
			if set.centeredOn(g, center) {
				stars = append(stars, set)
				break
			}
		}
	}
	return stars
}

// MostPlacing returns the most disjoint stars that together hold every
// required vertex, or -1 if none do.
func MostPlacing(n int, stars []Set, required Set) int {
	known := map[Set]int{0: 0}
	var most func(free Set) int
	most = func(free Set) int {
		best, ok := known[free]
		if ok {
			return best
		}
		// The lowest free vertex is left over, or is in one of its stars.
		lowest := free.lowest()
		best = -1
		if lowest&required == 0 {
			best = most(free ^ lowest)
		}
		for _, star := range stars {
			if star&lowest != 0 && star&free == star && most(free^star) >= 0 {
				best = max(best, most(free^star)+1)
			}
		}
		known[free] = best
		return best
	}
	return most(1<<n - 1)
}

// Most returns the most districts that any plan of g has.
func Most(g *graph.Graph, size int) int { return MostPlacing(g.Len(), Stars(g, size), 0) }

// Partitions lists every way to cover n vertices with disjoint stars.
func Partitions(n int, stars []Set) (all [][]Set) {
	var extend func(free Set, plan []Set)
	extend = func(free Set, plan []Set) {
		if free == 0 {
			all = append(all, plan)
		}
		for _, star := range stars {
			if star&free.lowest() != 0 && star&free == star {
				extend(free^star, append(slices.Clip(plan), star))
			}
		}
	}
	extend(1<<n-1, nil)
	return all
}

// Allowed returns the stars that keep these constraints, and the vertices that they need placed.
func Allowed(g *graph.Graph, size int, together, apart []graph.Edge, centers []int) (stars []Set, required Set) {
	pinned := SetOf(centers...)
	for _, star := range Stars(g, size) {
		pins := (star & pinned).Vertices()
		ok := len(pins) == 0 || len(pins) == 1 && star.centeredOn(g, pins[0])
		for _, pair := range together {
			ok = ok && star.Has(pair.A) == star.Has(pair.B)
		}
		for _, pair := range apart {
			ok = ok && !(star.Has(pair.A) && star.Has(pair.B))
		}
		if ok {
			stars = append(stars, star)
		}
	}
	for _, pair := range together {
		required |= SetOf(pair.A, pair.B)
	}
	return stars, required | pinned
}

package geo

import (
	"maps"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
	"districts/internal/parallel"
)

// duplicates pairs each shape with an earlier one that has the very same
// segments, given the sum of each one's hashes.
func duplicates(sums []uint64) (pairs [][2]int) {
	first := make(map[uint64]int, len(sums))
	for u, sum := range sums {
		earlier, seen := first[sum]
		if !seen {
			first[sum] = u
		} else if sum != 0 { // empty shapes are no duplicates
			pairs = append(pairs, [2]int{earlier, u})
		}
	}
	return pairs
}

// covers pairs each shape with those that lie under it: inside its box, and with
// their middle inside its outline. Such a shape is a region left among its own
// parts, or has an enclave for which no hole was cut.
func (s Space) covers(shapes []orb.MultiPolygon, boxes []orb.Bound) [][2]int {
	tree := boxtree.New(boxes)
	var lock sync.Mutex
	probes := map[int][]probe{} // of each shape, the middles of those within its box
	parallel.Each(len(shapes), func(u int) {
		middle := probe{number: -1}
		tree.Enclosing(boxes[u], func(over int) {
			// Of two shapes with one box, neither is above the other.
			if boxes[over] == boxes[u] || len(shapes[u]) == 0 {
				return
			}
			if middle.number < 0 {
				middle = probe{Anchor(s.unwrap(shapes[u])), u}
			}
			lock.Lock()
			defer lock.Unlock()
			probes[over] = append(probes[over], middle)
		})
	})
	uppers := slices.Sorted(maps.Keys(probes))
	found := make([][][2]int, len(uppers))
	parallel.Each(len(uppers), func(i int) {
		over := uppers[i]
		for _, under := range probesInside(s.unwrap(shapes[over]), probes[over]) {
			found[i] = append(found[i], [2]int{over, under})
		}
	})
	return slices.Concat(found...)
}

// unwrap returns a shape whose rings do not jump at the antimeridian.
func (s Space) unwrap(shape orb.MultiPolygon) orb.MultiPolygon {
	if s != LonLat {
		return shape
	}
	whole := make(orb.MultiPolygon, len(shape))
	for i, polygon := range shape {
		for _, ring := range polygon {
			whole[i] = append(whole[i], unwrapped(ring))
		}
	}
	return whole
}

// withCovers adds to overlaps the covering pairs that they lack.
func withCovers(overlaps, covers [][2]int) [][2]int {
	known := make(map[[2]int]bool, len(overlaps))
	for _, pair := range overlaps {
		known[pair] = true
	}
	for _, cover := range covers {
		pair := [2]int{min(cover[0], cover[1]), max(cover[0], cover[1])}
		if !known[pair] {
			overlaps = append(overlaps, pair)
		}
	}
	return overlaps
}

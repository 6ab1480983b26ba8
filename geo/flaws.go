package geo

import (
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
)

// duplicates pairs each shape with an earlier one that has the very same segments.
func duplicates(shapes []orb.MultiPolygon) (pairs [][2]int) {
	sums := make([]uint64, len(shapes))
	inParallel(len(shapes), func(u int) {
		for _, segment := range segments(shapes[u]) {
			sums[u] += hashSegment(segment)
		}
	})
	first := make(map[uint64]int, len(shapes))
	for u, sum := range sums {
		if earlier, seen := first[sum]; !seen {
			first[sum] = u
		} else if sum != 0 {
			pairs = append(pairs, [2]int{earlier, u})
		}
	}
	return pairs
}

// buried pairs each shape that has no border with those that cover its middle:
// an enclave for which no hole was cut.
func buried(shapes []orb.MultiPolygon, borders []Border) (pairs [][2]int) {
	bordered := make([]bool, len(shapes))
	for _, border := range borders {
		bordered[border.A], bordered[border.B] = true, true
	}
	if !slices.Contains(bordered, false) {
		return nil
	}
	boxes := make([]orb.Bound, len(shapes))
	inParallel(len(shapes), func(u int) {
		if box, ok := Bound(shapes[u]); ok {
			boxes[u] = box
		}
	})
	tree := boxtree.New(boxes)
	for u, shape := range shapes {
		if bordered[u] || len(shape) == 0 {
			continue
		}
		at := Anchor(shape)
		tree.Search(at.Bound(), func(other int) {
			if other != u && boxes[other].Contains(boxes[u].Min) && boxes[other].Contains(boxes[u].Max) &&
				slices.ContainsFunc(shapes[other], func(polygon orb.Polygon) bool {
					left, _ := slices.BinarySearch(crossings(polygon, at[1]), at[0])
					return left%2 == 1
				}) {
				pairs = append(pairs, [2]int{min(u, other), max(u, other)})
			}
		})
	}
	return pairs
}

// Package boxtree finds which of many boxes meet a given one.
package boxtree

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const fanOut = 8

// A Tree is a packed R-tree over boxes sorted along a Z-order curve.
type Tree struct {
	numbers []int32
	levels  [][]orb.Bound // from the boxes themselves up to the root
}

// New indexes the boxes by their positions in the slice.
func New(boxes []orb.Bound) *Tree {
	if len(boxes) == 0 {
		return &Tree{}
	}
	whole := enclose(boxes)
	keys := make([]uint64, len(boxes))
	for i, box := range boxes {
		middle := box.Center()
		x, y := step(middle[0], whole.Min[0], whole.Max[0]), step(middle[1], whole.Min[1], whole.Max[1])
		keys[i] = (spread(x)|spread(y)<<1)<<32 | uint64(i)
	}
	slices.Sort(keys)
	t, level := &Tree{numbers: make([]int32, len(boxes))}, make([]orb.Bound, len(boxes))
	for at, key := range keys {
		t.numbers[at], level[at] = int32(key), boxes[int32(key)]
	}
	for t.levels = append(t.levels, level); len(level) > 1; t.levels = append(t.levels, level) {
		var above []orb.Bound
		for group := range slices.Chunk(level, fanOut) {
			above = append(above, enclose(group))
		}
		level = above
	}
	return t
}

func enclose(boxes []orb.Bound) orb.Bound {
	whole := boxes[0]
	for _, box := range boxes[1:] {
		whole.Min = orb.Point{min(whole.Min[0], box.Min[0]), min(whole.Min[1], box.Min[1])}
		whole.Max = orb.Point{max(whole.Max[0], box.Max[0]), max(whole.Max[1], box.Max[1])}
	}
	return whole
}

func step(x, low, high float64) uint64 {
	if high <= low {
		return 0
	}
	return uint64((x-low)/(high-low)*math.MaxUint16) & math.MaxUint16
}

// spread puts a zero after each of 16 bits.
func spread(x uint64) uint64 {
	x = (x | x<<8) & 0x00ff00ff
	x = (x | x<<4) & 0x0f0f0f0f
	x = (x | x<<2) & 0x33333333
	return (x | x<<1) & 0x55555555
}

// Search calls visit with the position of every box that meets the query.
func (t *Tree) Search(query orb.Bound, visit func(number int)) {
	if len(t.levels) > 0 {
		t.search(len(t.levels)-1, 0, query.Max, query.Min, visit)
	}
}

// Enclosing calls visit with the position of every box that holds the whole query.
func (t *Tree) Enclosing(query orb.Bound, visit func(number int)) {
	if len(t.levels) > 0 {
		t.search(len(t.levels)-1, 0, query.Min, query.Max, visit)
	}
}

// search visits the boxes that start no later than one point, and end no sooner than another.
func (t *Tree) search(depth, first int, start, end orb.Point, visit func(int)) {
	level := t.levels[depth]
	for at := first; at < min(first+fanOut, len(level)); at++ {
		switch box := &level[at]; {
		case box.Min[0] > start[0] || box.Max[0] < end[0] || box.Min[1] > start[1] || box.Max[1] < end[1]:
		case depth == 0:
			visit(int(t.numbers[at]))
		default:
			t.search(depth-1, at*fanOut, start, end, visit)
		}
	}
}

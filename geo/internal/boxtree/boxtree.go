// Package boxtree finds which of many boxes meet a given one.
//
// The boxes are sorted along a Z-order curve, which keeps most neighbours
// together, and each few in a row get a box around them, level upon level. A box
// holds all that are below it, so a search skips whatever is under one that it misses.
package boxtree

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// fanOut trades the depth of the tree against the boxes looked at on each level.
const fanOut = 8

// A Tree is a packed R-tree over boxes sorted along a Z-order curve.
type Tree struct {
	numbers []int32       // the position that each sorted box was given in
	levels  [][]orb.Bound // from the boxes themselves up to the root
}

// New indexes the boxes by their positions in the slice.
func New(boxes []orb.Bound) *Tree {
	if len(boxes) == 0 {
		return &Tree{}
	}
	t := &Tree{numbers: zOrder(boxes)}
	level := make([]orb.Bound, len(boxes))
	for at, number := range t.numbers {
		level[at] = boxes[number]
	}
	t.levels = append(t.levels, level)
	for len(level) > 1 {
		var above []orb.Bound
		for group := range slices.Chunk(level, fanOut) {
			above = append(above, enclose(group))
		}
		level = above
		t.levels = append(t.levels, level)
	}
	return t
}

// zOrder returns the positions of the boxes, sorted by the interleaved bits of their middles.
func zOrder(boxes []orb.Bound) []int32 {
	whole := enclose(boxes)
	keys := make([]uint64, len(boxes)) // the place on the curve in the high half, the position in the low
	for i, box := range boxes {
		middle := box.Center()
		x := quantise(middle[0], whole.Min[0], whole.Max[0])
		y := quantise(middle[1], whole.Min[1], whole.Max[1])
		place := spread(x) | spread(y)<<1
		keys[i] = place<<32 | uint64(i)
	}
	slices.Sort(keys)
	numbers := make([]int32, len(boxes))
	for at, key := range keys {
		numbers[at] = int32(key)
	}
	return numbers
}

func enclose(boxes []orb.Bound) orb.Bound {
	whole := boxes[0]
	for _, box := range boxes[1:] {
		whole.Min = orb.Point{min(whole.Min[0], box.Min[0]), min(whole.Min[1], box.Min[1])}
		whole.Max = orb.Point{max(whole.Max[0], box.Max[0]), max(whole.Max[1], box.Max[1])}
	}
	return whole
}

// quantise says in 16 bits how far x is from low to high.
func quantise(x, low, high float64) uint64 {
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
		box := &level[at]
		if box.Min[0] > start[0] || box.Max[0] < end[0] || box.Min[1] > start[1] || box.Max[1] < end[1] {
			continue
		}
		if depth == 0 {
			visit(int(t.numbers[at]))
		} else {
			t.search(depth-1, at*fanOut, start, end, visit)
		}
	}
}

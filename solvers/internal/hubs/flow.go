// Package hubs solves graphs whose stars are too many to list. It branches on
// which units are centers, and lets a flow assign the leaves.
package hubs

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

const nobody = -1

// A flow gives centers their leaves along augmenting paths, and can take it back.
type flow struct {
	g     *graph.Graph
	meter *work.Meter
	owner []int
	log   []change

	seen, through, towards []int // by center, in the current search
	search                 int
	queue                  []int
}

type change struct{ unit, owner int }

func newFlow(meter *work.Meter, g *graph.Graph) *flow {
	n := g.Len()
	return &flow{
		g: g, meter: meter, owner: slices.Repeat([]int{nobody}, n),
		seen: make([]int, n), through: make([]int, n), towards: make([]int, n), search: 1,
	}
}

func (f *flow) set(unit, owner int) {
	f.log, f.owner[unit] = append(f.log, change{unit, f.owner[unit]}), owner
}

func (f *flow) undo(mark int) {
	for _, c := range slices.Backward(f.log[mark:]) {
		f.owner[c.unit] = c.owner
	}
	f.log = f.log[:mark]
	f.search++
}

// grow gives a center up to count more leaves among the movable units, and
// returns how many it got. Other centers keep their numbers.
func (f *flow) grow(center, count int, movable func(unit int) bool) (got int) {
	f.meter.Spend(3 * f.g.Degree(center))
	for _, v := range f.g.Neighbours(center) {
		if got < count && f.owner[v] == nobody && movable(v) {
			f.set(v, center)
			got++
		}
	}
	for got < count && f.augment(center, movable) {
		got++
	}
	return got
}

// augment leaves the centers of a failed search marked, since they would fail again.
func (f *flow) augment(center int, movable func(int) bool) bool {
	f.seen[center], f.queue = f.search, append(f.queue[:0], center)
	for next := 0; next < len(f.queue); next++ {
		c := f.queue[next]
		f.meter.Spend(3 * f.g.Degree(c))
		for _, v := range f.g.Neighbours(c) {
			switch holder := f.owner[v]; {
			case !movable(v):
			case holder == nobody:
				for f.set(v, c); c != center; c = f.towards[c] {
					f.set(f.through[c], f.towards[c])
				}
				f.search++
				return true
			case f.seen[holder] != f.search:
				f.seen[holder], f.through[holder], f.towards[holder] = f.search, v, c
				f.queue = append(f.queue, holder)
			}
		}
	}
	return false
}

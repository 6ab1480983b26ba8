package hubs

// Once the centers are chosen, giving them leaves is a matching: a center that
// lacks one takes a neighbour from another, which takes from a third, and so on
// until some center takes a free unit. Every open center always has all its leaves.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// Steps charged to the meter.
const (
	flowSteps    = 3  // for each neighbour that a flow looks at
	pickSteps    = 4  // for each border, to choose a unit to branch on
	boundSteps   = 5  // for each unit
	recordSteps  = 10 // for each unit
	refusalSteps = 10 // for a center that cannot be opened
)

const nobody = -1

// A flow gives centers their leaves along augmenting paths, and can take it back.
type flow struct {
	g     *graph.Graph
	meter *work.Meter
	owner []int // each leaf's center, or nobody
	log   []change

	search int        // numbers the searches, so that none has to clear seen
	seen   []int      // by center, the last search that reached it
	gives  []handover // by center, how that search reached it
	queue  []int
}

// A change is a unit and the owner that it had before.
type change struct{ unit, owner int }

// A handover is a leaf that a center would give up, and the center that wants it.
type handover struct{ leaf, to int }

func newFlow(meter *work.Meter, g *graph.Graph) *flow {
	n := g.Len()
	return &flow{
		g:      g,
		meter:  meter,
		owner:  slices.Repeat([]int{nobody}, n),
		search: 1,
		seen:   make([]int, n),
		gives:  make([]handover, n),
	}
}

func (f *flow) set(unit, owner int) {
	f.log = append(f.log, change{unit, f.owner[unit]})
	f.owner[unit] = owner
}

// undo takes back all changes since the log had this length.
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
	f.meter.Spend(flowSteps * f.g.Degree(center))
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

// augment gives a center one more leaf, by a breadth-first search for a free unit.
// It leaves the centers of a failed search marked, since they would fail again.
func (f *flow) augment(center int, movable func(int) bool) bool {
	f.seen[center] = f.search
	f.queue = append(f.queue[:0], center)
	for next := 0; next < len(f.queue); next++ {
		c := f.queue[next]
		f.meter.Spend(flowSteps * f.g.Degree(c))
		for _, v := range f.g.Neighbours(c) {
			if !movable(v) {
				continue
			}
			holder := f.owner[v]
			if holder == nobody {
				f.set(v, c)
				f.handBack(c, center)
				return true
			}
			if f.seen[holder] != f.search {
				f.seen[holder] = f.search
				f.gives[holder] = handover{leaf: v, to: c}
				f.queue = append(f.queue, holder)
			}
		}
	}
	return false
}

// handBack passes a spare leaf along the path of the search, from c to the center that began it.
func (f *flow) handBack(c, center int) {
	for c != center {
		step := f.gives[c]
		f.set(step.leaf, step.to)
		c = step.to
	}
	f.search++
}

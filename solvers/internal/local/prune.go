package local

// A star is in no partition if it overlaps every star of some unit outside it.
// Dropping it leaves other units fewer stars, so the rule spreads. On a ragged map
// it drops a third of them or more. Here it only spares a search: nothing is proved by it.

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// mostOptions fit a word. A unit with more stars is seldom cut off by one.
	mostOptions = 64
	// pruneSteps is charged for each entry that is looked at.
	pruneSteps = 2
)

type pruner struct {
	*cover.Problem
	dead    []bool
	options []int32  // of each unit, its live stars
	blocks  []uint64 // of each unit, the live stars that it shares with the one being looked at
	queue   []int32  // units that have lost a star
	queued  []bool
}

// hopeless marks stars that no partition has. It marks none if there is clearly no partition.
func hopeless(meter *work.Meter, p *cover.Problem) []bool {
	r := &pruner{
		Problem: p,
		dead:    make([]bool, p.Stars()),
		options: make([]int32, p.Units),
		blocks:  make([]uint64, p.Units),
		queued:  make([]bool, p.Units),
	}
	for u := range int32(p.Units) {
		r.options[u] = int32(len(p.Holding(u)))
		r.enqueue(u)
	}
	for len(r.queue) > 0 && meter.Running() {
		u := r.queue[0]
		r.queue = r.queue[1:]
		r.queued[u] = false
		if r.options[u] == 0 {
			clear(r.dead)
			break
		}
		meter.Spend(pruneSteps * p.Size * r.protect(u))
	}
	return r.dead
}

func (r *pruner) enqueue(u int32) {
	if !r.queued[u] && r.options[u] <= mostOptions {
		r.queued[u] = true
		r.queue = append(r.queue, u)
	}
}

// protect drops the stars that would leave a unit none, and returns how many it looked at.
func (r *pruner) protect(u int32) (looks int) {
	live := make([]int32, 0, mostOptions)
	var all uint64
	for _, star := range r.Holding(u) {
		if r.dead[star] {
			continue
		}
		bit := uint64(1) << len(live)
		all |= bit
		live = append(live, star)
		for _, v := range r.Members(star) {
			r.blocks[v] |= bit
		}
	}
	// Such a star overlaps the first of the unit's, like any other.
	for _, v := range r.Members(live[0]) {
		if v != u {
			r.dropBlockers(r.Holding(v), u, all)
			looks += len(r.Holding(v))
		}
	}
	for _, star := range live {
		for _, v := range r.Members(star) {
			r.blocks[v] = 0
		}
	}
	return looks + 2*len(live)
}

// dropBlockers drops those of some stars that block all of a unit's, and do not hold it.
func (r *pruner) dropBlockers(stars []int32, u int32, all uint64) {
	for _, star := range stars {
		if r.dead[star] {
			continue
		}
		members := r.Members(star)
		var blocked uint64
		for _, v := range members {
			blocked |= r.blocks[v]
		}
		if blocked != all || slices.Contains(members, u) {
			continue
		}
		r.dead[star] = true
		for _, v := range members {
			r.options[v]--
			r.enqueue(v)
		}
	}
}

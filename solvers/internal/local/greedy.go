// Package local finds good plans quickly, and proves nothing.
package local

import (
	"math"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// Greedy extends a plan until no star fits. It always serves the unit with the
// fewest stars left, and gives it the star whose members have the fewest. The seed breaks ties.
func Greedy(meter *work.Meter, p *cover.Problem, start []int32, seed uint64) []int32 {
	g := greedy{
		Problem: p, options: make([]int32, p.Units), lastHit: make([]int32, p.Units),
		dead: make([]uint8, p.Stars()), plan: make([]int32, 0, p.Units/p.Size),
	}
	for u := int32(p.Units) - 1; u >= 0; u-- {
		if g.options[u] = int32(len(p.Holding(u))); int(g.options[u])*p.Units < p.Entries() || p.Requires(u) {
			g.enqueue(u)
		}
	}
	for _, star := range start {
		g.place(star)
	}
	for meter.Spend(1 + 10*p.Entries()/max(1, p.Units)*p.Size) {
		u, ok := g.neediest()
		if !ok {
			break
		}
		best, least := int32(cover.None), int32(math.MaxInt32)
		stars := p.Holding(u)
		first := int((seed - 1) % uint64(len(stars)))
		for i := range stars {
			if i += first; i >= len(stars) {
				i -= len(stars)
			}
			star := stars[i]
			if g.dead[star] != 0 {
				continue
			}
			var options int32
			for _, v := range p.Members(star) {
				options += g.options[v]
			}
			if options < least {
				best, least = star, options
			}
		}
		g.place(best)
	}
	return g.plan
}

type greedy struct {
	*cover.Problem
	options []int32     // of each unit, its live stars; zero or less once placed
	dead    []uint8     // 1 for a star that overlaps the plan
	queues  [32][]int32 // by options left; a unit's older entries go stale
	plan    []int32
	next    int32 // units with more stars than most wait here, in order

	rivals, hit []int32 // scratch
	lastHit     []int32 // the size of the plan when a unit last lost a star
}

func (g *greedy) rank(u int32) int32 {
	if g.Requires(u) {
		return 0
	}
	return min(g.options[u], int32(len(g.queues)-1))
}

func (g *greedy) enqueue(u int32) {
	if g.options[u] > 0 {
		rank := g.rank(u)
		g.queues[rank] = append(g.queues[rank], u)
	}
}

func (g *greedy) neediest() (int32, bool) {
	for rank := range g.queues {
		for queue := &g.queues[rank]; len(*queue) > 0; {
			u := (*queue)[len(*queue)-1]
			if *queue = (*queue)[:len(*queue)-1]; g.options[u] > 0 {
				return u, true
			}
		}
	}
	for ; int(g.next) < g.Units; g.next++ {
		if g.options[g.next] > 0 {
			return g.next, true
		}
	}
	return 0, false
}

// place counts where it could branch, since these tests are as good as random.
func (g *greedy) place(star int32) {
	g.plan = append(g.plan, star)
	options, rivals, count := g.options, g.rivals, 0
	for _, u := range g.Members(star) {
		options[u] = 0
		stars := g.Holding(u)
		rivals = slices.Grow(rivals[:count], len(stars))[:count+len(stars)]
		for _, rival := range stars {
			rivals[count] = rival
			count += int(1 - g.dead[rival])
			g.dead[rival] = 1
		}
	}
	g.rivals = rivals
	hit, hits, now := slices.Grow(g.hit[:0], count*g.Size)[:count*g.Size], 0, int32(len(g.plan))
	for _, rival := range rivals[:count] {
		for _, v := range g.Members(rival) {
			options[v]--
			hit[hits] = v
			if g.lastHit[v] != now {
				hits++
			}
			g.lastHit[v] = now
		}
	}
	g.hit = hit
	for _, v := range hit[:hits] {
		if int(options[v]) < len(g.queues)-1 {
			g.enqueue(v)
		}
	}
}

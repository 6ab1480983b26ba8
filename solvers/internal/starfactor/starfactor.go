// Package starfactor places the most vertices in stars of 2 to B, for B of 3 or
// more, in O(nm) and close to linear time on maps (Hell and Kirkpatrick, 1986).
//
// A free vertex can be placed beside any neighbour but the center of a full
// star. Such a center can take it in exchange for one of its leaves, which must
// then be placed in turn. A breadth-first search follows these exchanges, so a
// placed vertex stays placed, and a shortest chain of stars changes.
//
// If the search fails, the vertices it reached border only full centers, and are
// one more than those have room for: the obstacle of Amahashi and Kano (1982).
// No later search can gain by entering it, so each failure is one more leftover
// that no plan avoids.
package starfactor

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// An Answer is a plan and its proof.
type Answer struct {
	Stars []graph.Star
	// LeastLeftover is proved. Stars reach it, unless the meter stopped.
	LeastLeftover int
	// Crowd is set if LeastLeftover is above 0.
	Crowd *Crowd
}

// A Crowd is vertices that border only hubs, and are one more than the hubs'
// stars have room for. Without any one of them, the rest can be placed.
type Crowd struct{ Units, Hubs []int }

const (
	none = -1
	// stepsPerNeighbour is the cost of looking at one, for the meter.
	stepsPerNeighbour = 10
)

// A packing is disjoint stars, and the state of the search among them.
type packing struct {
	g      graph.View
	meter  *work.Meter
	room   int     // for leaves in a star
	center []int32 // of each vertex's star, or none
	leaves []int32 // how many a center has
	// entrant is the vertex that would take a leaf's place in a full star, or none
	// if the search has not come to that center. A failed search leaves it set.
	entrant []int32
	// seekers are the vertices that the search would place, and hubs the full centers that it passed.
	seekers, hubs []int
}

// Pack extends a plan of stars of 2 to most vertices. It takes the free vertices in turn, from first and round again.
func Pack(meter *work.Meter, g graph.View, most int, start []graph.Star, first int) Answer {
	p := &packing{
		g:       g,
		meter:   meter,
		room:    most - 1,
		center:  slices.Repeat([]int32{none}, g.Len()),
		leaves:  make([]int32, g.Len()),
		entrant: slices.Repeat([]int32{none}, g.Len()),
	}
	for _, star := range start {
		for _, leaf := range star.Leaves {
			p.attach(leaf, star.Center)
		}
	}
	var answer Answer
	for turn := range g.Len() {
		v := (first + turn) % g.Len()
		if !g.Has(v) || p.center[v] != none || p.place(v) {
			continue
		}
		if !meter.Running() {
			break
		}
		answer.LeastLeftover++
		isSmaller := answer.Crowd == nil || len(p.seekers) < len(answer.Crowd.Units)
		if isSmaller && p.standsAlone() {
			answer.Crowd = &Crowd{Units: sorted(p.seekers), Hubs: sorted(p.hubs)}
		}
	}
	answer.Stars = p.stars()
	return answer
}

func sorted(vertices []int) []int { return slices.Sorted(slices.Values(vertices)) }

// place puts a free vertex in a star, unless there is no way or the meter stops.
func (p *packing) place(root int) bool {
	p.seekers = append(p.seekers[:0], root)
	p.hubs = p.hubs[:0]
	for next := 0; next < len(p.seekers); next++ {
		seeker := p.seekers[next]
		neighbours := p.g.Neighbours(seeker)
		if !p.meter.Spend(stepsPerNeighbour * (1 + len(neighbours))) {
			return false
		}
		if host := p.host(neighbours); host != none {
			p.exchange(seeker, host)
			for _, hub := range p.hubs {
				p.entrant[hub] = none
			}
			return true
		}
		for _, hub := range neighbours {
			if p.entrant[hub] == none {
				p.enter(hub, seeker)
			}
		}
	}
	return false
}

// host picks a vertex that can take a leaf, or none. A free one is best, as it changes no star.
func (p *packing) host(neighbours []int) int {
	host := none
	for _, v := range neighbours {
		if p.center[v] == none {
			return v
		}
		if host == none && int(p.leaves[v]) < p.room {
			host = v
		}
	}
	return host
}

// enter offers a seeker to a full star, whose leaves become seekers.
func (p *packing) enter(hub, seeker int) {
	p.entrant[hub] = int32(seeker)
	p.hubs = append(p.hubs, hub)
	neighbours := p.g.Neighbours(hub)
	p.meter.Spend(stepsPerNeighbour * len(neighbours))
	for _, v := range neighbours {
		if int(p.center[v]) == hub {
			p.seekers = append(p.seekers, v)
		}
	}
}

// exchange gives a seeker to its host, and fills each place so freed with the entrant, back to the root.
func (p *packing) exchange(seeker, host int) {
	p.promote(host)
	for {
		left := int(p.center[seeker])
		p.attach(seeker, host)
		if left == none {
			return
		}
		p.leaves[left]--
		host = left
		seeker = int(p.entrant[left])
	}
}

// promote readies a leaf to be a center. It takes over a star of two, and leaves a larger one.
func (p *packing) promote(v int) {
	center := int(p.center[v])
	if center == none || center == v {
		return
	}
	p.leaves[center]--
	if p.leaves[center] == 0 {
		p.attach(center, v)
	}
}

func (p *packing) attach(leaf, center int) {
	p.center[leaf] = int32(center)
	p.center[center] = int32(center)
	p.leaves[center]++
}

// standsAlone reports whether a failed search met no hub of an earlier one, and so is a proof by itself.
func (p *packing) standsAlone() bool {
	own := sorted(p.hubs)
	isEarlier := func(hub int) bool {
		_, isOwn := slices.BinarySearch(own, hub)
		return !isOwn
	}
	bordersEarlier := func(seeker int) bool { return slices.ContainsFunc(p.g.Neighbours(seeker), isEarlier) }
	return !slices.ContainsFunc(p.seekers, bordersEarlier)
}

func (p *packing) stars() []graph.Star {
	stars := make([]graph.Star, 0, len(p.center)/2)
	leaves := make([]int, 0, len(p.center)) // one array for all the stars
	for center, count := range p.leaves {
		if count == 0 {
			continue
		}
		from := len(leaves)
		for _, v := range p.g.Neighbours(center) {
			if int(p.center[v]) == center {
				leaves = append(leaves, v)
			}
		}
		stars = append(stars, graph.Star{Center: center, Leaves: slices.Clip(leaves[from:])})
	}
	return stars
}

package regroup

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A window is some whole districts of the plan, and those that may take their place.
type window struct {
	units []int32
	stars []int32 // the plan's own come first
	owned int     // how many those are
}

// resolve gives the window around a unit its best plan.
func (s *Search) resolve(meter *work.Meter, start int32) {
	w := s.grow(start)
	s.offer(meter, &w)
	part := s.problemOf(w)
	for _, u := range w.units {
		s.local[u] = cover.None
	}

	// All the tie-breaks of a plan add up to less than one district.
	costs := make([]float64, len(w.stars))
	for i, star := range w.stars {
		costs[i] = s.wastes[star] + s.tieBreak(star)/float64(len(w.units)+1)
	}
	cheaper := sweep.Costs{Star: func(i int32) float64 { return costs[i] }}
	for _, cost := range costs[:w.owned] {
		cheaper.Ceiling += cost
	}
	plan, outcome := sweep.Arrange(meter, part).Cheapest(meter, cheaper, windowMemory)
	if outcome != sweep.Reached {
		return
	}
	for _, i := range plan {
		s.Assign(s.owner, w.stars[i], w.stars[i])
	}
	s.number += len(plan) - w.owned
}

// grow takes the districts nearest to a unit, and numbers their units.
func (s *Search) grow(start int32) (w window) {
	take := func(unit int32) {
		if s.local[unit] != cover.None {
			return
		}
		w.stars = append(w.stars, s.owner[unit])
		for _, u := range s.Members(s.owner[unit]) {
			s.local[u] = int32(len(w.units))
			w.units = append(w.units, u)
		}
	}
	take(start)
	hasRoom := func() bool { return len(w.units) < s.span || len(w.stars) < fewestOwned }
	for next := 0; next < len(w.units) && hasRoom(); next++ {
		near := s.borders.Neighbours(int(w.units[next]))
		first := s.random.IntN(len(near) + 1)
		for i := 0; i < len(near) && hasRoom(); i++ {
			take(int32(near[(first+i)%len(near)]))
		}
	}
	w.owned = len(w.stars)
	return w
}

// offer adds the least wasteful districts that lie in the window and could be in a plan that is no worse.
func (s *Search) offer(meter *work.Meter, w *window) {
	allowed := sumSlack
	for _, star := range w.stars {
		allowed += s.wastes[star]
	}
	looks := 0
	for _, center := range w.units {
		room := choices
		for _, star := range s.centered[center] {
			if room == 0 || s.wastes[star] > allowed {
				break
			}
			looks++
			if star != s.owner[center] && s.isInside(star) {
				w.stars = append(w.stars, star)
				room--
			}
		}
	}
	meter.Spend(lookSteps*looks + setUpSteps*len(w.stars))
}

func (s *Search) isInside(star int32) bool {
	for _, u := range s.Members(star) {
		if s.local[u] == cover.None {
			return false
		}
	}
	return true
}

// problemOf returns a window in its own numbers.
func (s *Search) problemOf(w window) *cover.Problem {
	var members []int32
	first := []int32{0}
	for _, star := range w.stars {
		for _, u := range s.Members(star) {
			members = append(members, s.local[u])
		}
		first = append(first, int32(len(members)))
	}
	part := cover.NewRanged(len(w.units), members, first)
	part.Size = s.Size
	part.Most = s.Most
	part.Connected = s.Connected
	return part
}

// tieBreak returns a cost from 0 to 1 for a district, which is less in a plan of uneven ones.
func (s *Search) tieBreak(star int32) float64 {
	full := s.fullness[star]
	return (1-tieNoise)*full*(1-full) + tieNoise*s.random.Float64()*full
}

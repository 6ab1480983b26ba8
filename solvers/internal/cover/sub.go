package cover

import (
	"slices"

	"districts/solvers/graph"
)

// A Sub is part of a problem, renumbered in the same order.
type Sub struct {
	*Problem
	// Unit and Star give the numbers in the larger problem. Star is nil if they are the same.
	Unit, Star []int32
}

// Lift returns a plan of the part in the larger problem's numbers.
func (s Sub) Lift(plan []int32) []int32 {
	if s.Star == nil {
		return plan
	}
	lifted := make([]int32, len(plan))
	for i, star := range plan {
		lifted[i] = s.Star[star]
	}
	return lifted
}

// Lower returns the stars of a larger plan, given by its owners, that the part has too.
func (s Sub) Lower(owner []int32) (plan []int32) {
	if s.Star == nil {
		return s.Plan(owner)
	}
	for local, star := range s.Star {
		center := s.Unit[s.Members(int32(local))[0]]
		if owner[center] == star {
			plan = append(plan, int32(local))
		}
	}
	return plan
}

// Local returns the part's number for one of its units.
func (s Sub) Local(unit int32) int32 {
	local, _ := slices.BinarySearch(s.Unit, unit)
	return int32(local)
}

// sub cuts out these units and stars, both in rising order.
func (p *Problem) sub(units, stars []int32) Sub {
	members := make([]int32, 0, p.Placed(stars))
	for _, star := range stars {
		for _, u := range p.Members(star) {
			members = append(members, Sub{Unit: units}.Local(u))
		}
	}
	return p.subOf(units, stars, members)
}

// subOf is sub, given the stars' members in the part's own numbers.
func (p *Problem) subOf(units, stars, members []int32) Sub {
	part := &Problem{Units: len(units), Size: p.Size, Most: p.Most, Connected: p.Connected, members: members}
	if p.first != nil {
		part.first = make([]int32, len(stars)+1)
		for i, star := range stars {
			part.first[i+1] = part.first[i] + int32(len(p.Members(star)))
		}
	}
	part.index()
	if stars == nil {
		stars = []int32{} // nil would stand for all of them
	}
	s := Sub{Problem: part, Unit: units, Star: stars}
	if p.Required != nil && slices.ContainsFunc(units, p.Requires) {
		for _, u := range units {
			s.Required = append(s.Required, p.Required[u])
		}
	}
	return s
}

func sortedSet(numbers []int32) []int32 {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// Within returns these units and the stars that lie wholly among them.
func (p *Problem) Within(units []int32) Sub {
	units = sortedSet(slices.Clone(units))
	outside := func(u int32) bool {
		_, inside := slices.BinarySearch(units, u)
		return !inside
	}
	var stars []int32
	for _, u := range units {
		for _, star := range p.Holding(u) {
			if members := p.Members(star); members[0] == u && !slices.ContainsFunc(members[1:], outside) {
				stars = append(stars, star)
			}
		}
	}
	return p.sub(units, sortedSet(stars))
}

// Touching returns every star that holds one of these units, with all its
// members and no unit required. The units can all be placed there exactly when
// they can in p with no unit required.
func (p *Problem) Touching(units []int32) Sub {
	var stars []int32
	for _, u := range units {
		stars = append(stars, p.Holding(u)...)
	}
	stars = sortedSet(stars)
	reached := slices.Clone(units)
	for _, star := range stars {
		reached = append(reached, p.Members(star)...)
	}
	reached = sortedSet(reached)
	s := p.sub(reached, stars)
	s.Required = nil
	return s
}

// Find returns the listed stars that have the same members as these.
func (p *Problem) Find(stars []graph.Star) (plan []int32) {
	for _, star := range stars {
		stranger := func(u int32) bool { return int(u) != star.Center && !slices.Contains(star.Leaves, int(u)) }
		for _, listed := range p.Holding(int32(star.Center)) {
			members := p.Members(listed)
			if len(members) == len(star.Leaves)+1 && !slices.ContainsFunc(members, stranger) {
				plan = append(plan, listed)
				break
			}
		}
	}
	return plan
}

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
	for local, unit := range s.Unit {
		if star, inside := slices.BinarySearch(s.Star, owner[unit]); inside && s.Members(int32(star))[0] == int32(local) {
			plan = append(plan, int32(star))
		}
	}
	return plan
}

// Local returns the part's number for one of its units.
func (s Sub) Local(unit int32) int32 {
	local, _ := slices.BinarySearch(s.Unit, unit)
	return int32(local)
}

func (p *Problem) sub(units, stars []int32, local func(unit int32) int32) Sub {
	members := make([]int32, 0, len(stars)*p.Size)
	for _, star := range stars {
		for _, u := range p.Members(star) {
			members = append(members, local(u))
		}
	}
	s := Sub{New(len(units), p.Size, members), units, stars}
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
	return p.sub(units, sortedSet(stars), Sub{Unit: units}.Local)
}

// Touching returns every star that holds one of these units, with all its
// members and no unit required. The units can all be placed there exactly when
// they can in p with no unit required.
func (p *Problem) Touching(units []int32) Sub {
	var stars []int32
	for _, u := range units {
		stars = append(stars, p.Holding(u)...)
	}
	stars, reached := sortedSet(stars), slices.Clone(units)
	for _, star := range stars {
		reached = append(reached, p.Members(star)...)
	}
	reached = sortedSet(reached)
	s := p.sub(reached, stars, Sub{Unit: reached}.Local)
	s.Required = nil
	return s
}

// Pieces splits the stars that are not dead into groups that share no unit.
// When that would change almost nothing, the one piece is p itself, dead stars and all.
func (p *Problem) Pieces(dead []bool) []Sub {
	root := slices.Repeat([]int32{None}, p.Units)
	find := func(u int32) int32 {
		if root[u] == None {
			root[u] = u
		}
		for ; root[u] != u; u = root[u] {
			root[u] = root[root[u]]
		}
		return u
	}
	for star := range int32(p.Stars()) {
		if members := p.Members(star); !dead[star] {
			first := find(members[0])
			for _, u := range members[1:] {
				other := find(u)
				root[max(first, other)], first = min(first, other), min(first, other)
			}
		}
	}
	var sizes [][2]int // units and stars
	piece, local := make([]int32, p.Units), make([]int32, p.Units)
	for u, above := range root {
		if above == None {
			continue
		}
		if piece[u] = piece[above]; int(above) == u { // roots are lowest, so they come first
			piece[u], sizes = int32(len(sizes)), append(sizes, [2]int{})
		}
		local[u] = int32(sizes[piece[u]][0])
		sizes[piece[u]][0]++
	}
	for star := range int32(p.Stars()) {
		if !dead[star] {
			sizes[piece[p.Members(star)[0]]][1]++
		}
	}
	pieces := make([]Sub, len(sizes))
	for i, size := range sizes {
		pieces[i] = Sub{Unit: make([]int32, size[0]), Star: make([]int32, 0, size[1])}
	}
	for u, above := range root {
		if above != None {
			pieces[piece[u]].Unit[local[u]] = int32(u)
		}
	}
	for star := range int32(p.Stars()) {
		if !dead[star] {
			s := &pieces[piece[p.Members(star)[0]]]
			s.Star = append(s.Star, star)
		}
	}
	for i, s := range pieces {
		if len(s.Unit) == p.Units && len(s.Star) >= p.Stars()-p.Stars()/64 {
			pieces[i] = Sub{Problem: p, Unit: s.Unit}
		} else {
			pieces[i] = p.sub(s.Unit, s.Star, func(u int32) int32 { return local[u] })
		}
	}
	return pieces
}

// Find returns the listed stars that have the same members as these.
func (p *Problem) Find(stars []graph.Star) (plan []int32) {
	for _, star := range stars {
		stranger := func(u int32) bool { return int(u) != star.Center && !slices.Contains(star.Leaves, int(u)) }
		for _, listed := range p.Holding(int32(star.Center)) {
			if !slices.ContainsFunc(p.Members(listed), stranger) {
				plan = append(plan, listed)
				break
			}
		}
	}
	return plan
}

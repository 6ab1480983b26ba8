// Package cover states star partition as set packing: every possible district
// is listed, and a plan is a set of disjoint ones.
//
// Units and stars are numbers. A plan has two forms: a list of its stars, and
// its owners, which give each unit's star or None.
package cover

import (
	"slices"

	"districts/solvers/graph"
)

// None stands for no star.
const None = -1

// A Problem is a list of stars over the units 0 to Units-1.
type Problem struct {
	Units int
	// A star has from Size to Most units.
	Size, Most int
	// Connected says that a star is any connected set, whose first member need not border the others.
	Connected bool
	// Quota, if not 0, is how many stars a partition has, and the most that
	// any plan has. A listing and a part start without it.
	Quota int
	// Required marks the units that every plan must place. It may be nil.
	Required []bool

	members []int32 // star after star, each center first
	first   []int32 // where each star starts in members, and the last ends; nil if all have Size
	start   []int32 // the stars that hold u are holding[start[u]:start[u+1]]
	holding []int32
}

// New indexes stars given as runs of size members, center first.
func New(units, size int, members []int32) *Problem {
	p := &Problem{Units: units, Size: size, Most: size, members: members}
	p.index()
	return p
}

// NewRanged indexes stars of differing size. Star s is members[first[s]:first[s+1]]. The caller sets Size and Most.
func NewRanged(units int, members, first []int32) *Problem {
	p := &Problem{Units: units, members: members, first: first}
	p.index()
	return p
}

// index finds the stars that hold each unit, by a counting sort.
func (p *Problem) index() {
	// The counts go in two places late, so that start[u+1] can serve as u's
	// cursor, and ends where the stars of u+1 begin.
	start := make([]int32, p.Units+2)
	for _, u := range p.members {
		start[u+2]++
	}
	for u := range p.Units {
		start[u+2] += start[u+1]
	}
	holding := make([]int32, len(p.members))
	for star := range int32(p.Stars()) {
		for _, u := range p.Members(star) {
			holding[start[u+1]] = star
			start[u+1]++
		}
	}
	p.start = start
	p.holding = holding
}

// Stars returns the number of stars.
func (p *Problem) Stars() int {
	if p.first != nil {
		return len(p.first) - 1
	}
	return len(p.members) / p.Size
}

// Entries returns the members of all stars together: what one pass costs.
func (p *Problem) Entries() int { return len(p.members) }

// Members returns the units of a star, center first.
func (p *Problem) Members(star int32) []int32 {
	if p.first != nil {
		return p.members[p.first[star]:p.first[star+1]]
	}
	at := int(star) * p.Size
	return p.members[at : at+p.Size]
}

// Placed returns the number of units in a plan's stars.
func (p *Problem) Placed(plan []int32) (units int) {
	if p.first == nil {
		return len(plan) * p.Size
	}
	for _, star := range plan {
		units += len(p.Members(star))
	}
	return units
}

// Holding returns the stars that hold a unit, in rising order.
func (p *Problem) Holding(unit int32) []int32 { return p.holding[p.start[unit]:p.start[unit+1]] }

// Requires reports whether every plan must place the unit.
func (p *Problem) Requires(unit int32) bool { return p.Required != nil && p.Required[unit] }

// Obeys reports whether a plan places every required unit.
func (p *Problem) Obeys(plan []int32) bool {
	if p.Required == nil {
		return true
	}
	for u, star := range p.Owners(plan) {
		if star == None && p.Required[u] {
			return false
		}
	}
	return true
}

// Owners returns each unit's star in a plan, or None.
func (p *Problem) Owners(plan []int32) []int32 {
	owner := make([]int32, p.Units)
	for u := range owner {
		owner[u] = None
	}
	for _, star := range plan {
		p.Assign(owner, star, star)
	}
	return owner
}

// Assign sets the owner of every member of a star.
func (p *Problem) Assign(owner []int32, star, to int32) {
	for _, u := range p.Members(star) {
		owner[u] = to
	}
}

// Plan is the inverse of Owners.
func (p *Problem) Plan(owner []int32) []int32 {
	plan := make([]int32, 0, p.Units/p.Size)
	for u, star := range owner {
		if star != None && p.Members(star)[0] == int32(u) {
			plan = append(plan, star)
		}
	}
	return plan
}

// Districts spells a plan out as stars of the graph.
func (p *Problem) Districts(plan []int32) []graph.Star {
	stars := make([]graph.Star, len(plan))
	units := make([]int, 0, p.Placed(plan)) // one allocation for all the leaves
	for i, star := range plan {
		first := len(units)
		for _, u := range p.Members(star) {
			units = append(units, int(u))
		}
		stars[i] = graph.Star{Center: units[first], Leaves: slices.Clip(units[first+1:])}
	}
	return stars
}

// RequiredUnits lists the units that every plan must place.
func (p *Problem) RequiredUnits() (units []int32) {
	for u, required := range p.Required {
		if required {
			units = append(units, int32(u))
		}
	}
	return units
}

package solvers

import (
	"iter"
	"slices"

	"districts/solvers/graph"
)

// A Plan is a set of disjoint districts. The zero Plan has none. A Plan never
// changes, and a changed copy shares most of its memory with the original.
type Plan struct {
	district graph.Table[*graph.Star]
	count    int
	placed   int // units
	end      int // no unit from here on is placed
}

// NewPlan returns the plan of these disjoint stars, and keeps the slice.
func NewPlan(stars []graph.Star) Plan { return Plan{}.With(nil, stars) }

// Len returns the number of districts.
func (p Plan) Len() int { return p.count }

// Placed returns the number of units in the districts.
func (p Plan) Placed() int { return p.placed }

// District returns a unit's district, or nil if it is left over. All members
// of a district return the same pointer. Do not change what it points to.
func (p Plan) District(unit int) *graph.Star { return p.district.At(unit) }

// Holds reports whether the plan has this very district, with the same center.
func (p Plan) Holds(star graph.Star) bool {
	own := p.District(star.Center)
	if own == nil || own.Center != star.Center || len(own.Leaves) != len(star.Leaves) {
		return false
	}
	return !slices.ContainsFunc(star.Leaves, func(leaf int) bool { return p.District(leaf) != own })
}

// Districts yields the districts in order of their first unit, numbered from 1.
func (p Plan) Districts() iter.Seq2[int, *graph.Star] {
	return func(yield func(int, *graph.Star) bool) {
		number := 0
		for unit := range p.end {
			star := p.District(unit)
			if star == nil || !isFirstMember(star, unit) {
				continue
			}
			number++
			if !yield(number, star) {
				return
			}
		}
	}
}

// isFirstMember stops at the first lower member, so that a walk over large districts is not quadratic.
func isFirstMember(star *graph.Star, unit int) bool {
	return unit <= star.Center && !slices.ContainsFunc(star.Leaves, func(leaf int) bool { return leaf < unit })
}

// Stars returns the districts as a list, in the order of [Plan.Districts].
func (p Plan) Stars() []graph.Star {
	stars := make([]graph.Star, 0, p.count)
	for _, star := range p.Districts() {
		stars = append(stars, *star)
	}
	return stars
}

func (p Plan) members() (districts [][]int) {
	for _, star := range p.Districts() {
		districts = append(districts, star.Members())
	}
	return districts
}

// Leftover lists the units of g that are in no district.
func (p Plan) Leftover(g graph.View) (units []int) {
	for unit := range graph.Vertices(g) {
		if p.District(unit) == nil {
			units = append(units, unit)
		}
	}
	return units
}

// Valid returns the plan without the districts that do not fit this question,
// and without the last ones if it has too many. None fits a question that is not well formed.
func (p Plan) Valid(g graph.View, size int, c Constraints) Plan {
	if checkQuestion(g, size, c) != nil {
		return Plan{}
	}
	var broken []int
	r := c.compile(g)
	for number, star := range p.Districts() {
		isSpare := c.Districts > 0 && number-len(broken) > c.Districts
		if isSpare || !stands(g, c.form(size), r, *star) {
			broken = append(broken, star.Center)
		}
	}
	return p.With(broken, nil)
}

// With returns the plan without the districts of the freed units, and with the
// added stars, whose members must then be in no district. It keeps added.
func (p Plan) With(freed []int, added []graph.Star) Plan {
	draft := p.district.Draft()
	set := func(star, to *graph.Star) {
		draft.Set(star.Center, to)
		p.end = max(p.end, star.Center+1)
		for _, leaf := range star.Leaves {
			draft.Set(leaf, to)
		}
	}
	for _, unit := range freed {
		if star := draft.At(unit); star != nil {
			set(star, nil)
			p.count--
			p.placed -= len(star.Leaves) + 1
		}
	}
	for i := range added {
		set(&added[i], &added[i])
		p.placed += len(added[i].Leaves) + 1
	}
	p.district = draft.Done()
	p.count += len(added)
	return p
}

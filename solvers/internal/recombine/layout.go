package recombine

import "slices"

// A part is a connected set of units, which never changes. It is a district if it has no fault.
type part struct {
	units []int
	tally tally
	fault float64
	slot  int     // in its layout's list of faulty parts
	cost  float64 // while annealing
}

func (l *component) newPart(units []int) *part {
	p := &part{units: units, tally: l.sum(units)}
	p.fault = l.fault(p.tally, 1)
	if l.rules != nil {
		p.fault += l.ruleFault * float64(l.brokenPairs(units))
	}
	l.visit(partVisits + len(units)/2)
	return p
}

// partVisits is the cost of allocating a part.
const partVisits = 8

func (l *component) newParts(sets [][]int) []*part {
	parts := make([]*part, len(sets))
	for i, units := range sets {
		parts[i] = l.newPart(units)
	}
	return parts
}

func faultOf(parts []*part) (fault float64) {
	for _, p := range parts {
		fault += p.fault
	}
	return fault
}

func unitsOf(parts []*part) (units []int) {
	for _, p := range parts {
		units = append(units, p.units...)
	}
	return units
}

// A layout is disjoint parts of a component.
type layout struct {
	*component
	owner  []*part // by unit, or nil
	count  int
	faulty []*part
}

func (l *component) newLayout(sets [][]int) *layout {
	y := &layout{component: l, owner: make([]*part, l.Len())}
	y.replace(nil, l.newParts(sets))
	return y
}

func (y *layout) replace(before, after []*part) {
	for _, p := range before {
		y.assign(p.units, nil)
		if p.fault > 0 {
			last := y.faulty[len(y.faulty)-1]
			last.slot = p.slot
			y.faulty[p.slot] = last
			y.faulty = y.faulty[:len(y.faulty)-1]
		}
	}
	for _, p := range after {
		y.assign(p.units, p)
		if p.fault > 0 {
			p.slot = len(y.faulty)
			y.faulty = append(y.faulty, p)
		}
	}
	y.count += len(after) - len(before)
}

func (y *layout) assign(units []int, to *part) {
	for _, unit := range units {
		y.owner[unit] = to
	}
}

func (y *layout) parts() (parts []*part) {
	for unit, p := range y.owner {
		if p != nil && p.units[0] == unit {
			parts = append(parts, p)
		}
	}
	return parts
}

func (y *layout) sets() (sets [][]int) {
	for _, p := range y.parts() {
		sets = append(sets, p.units)
	}
	return sets
}

func (y *layout) leftovers() []int {
	return slices.DeleteFunc(y.allUnits(), func(unit int) bool { return y.owner[unit] != nil })
}

// neighbour returns a random part that borders the units and is not among the known, or nil.
func (y *layout) neighbour(units []int, known []*part) *part {
	first := y.random.IntN(len(units))
	for i := range units {
		neighbours := y.Neighbours(units[(first+i)%len(units)])
		turn := y.random.IntN(len(neighbours) + 1)
		y.visit(1)
		for j := range neighbours {
			p := y.owner[neighbours[(turn+j)%len(neighbours)]]
			if p != nil && !slices.Contains(known, p) {
				return p
			}
		}
	}
	return nil
}

// gather adds up to so many random neighbours to a region and the group of parts in it.
func (y *layout) gather(group []*part, region []int, more int) ([]*part, []int) {
	for range more {
		p := y.neighbour(region, group)
		if p == nil {
			break
		}
		group = append(group, p)
		region = append(slices.Clip(region), p.units...)
	}
	return group, region
}

const (
	// widenOdds gives a move one more neighbour, again and again, one time in so many.
	// Wider moves get out of more corners, and succeed less often.
	widenOdds = 3
	// renumberOdds tries a district more or fewer in one move of so many, where the number is free.
	renumberOdds = 3
)

// breadth draws how many neighbours a move takes in.
func (l *component) breadth() int {
	neighbours := 1
	for l.oneIn(widenOdds) {
		neighbours++
	}
	return neighbours
}

// renumber draws how many districts a region should make, which now has so many.
func (l *component) renumber(region []int, now int) int {
	fewest, most := l.numbers(l.sum(region))
	if l.oneIn(renumberOdds) {
		now += 2*l.random.IntN(2) - 1
	} else if fewest > most {
		return max(1, now)
	}
	if fewest > most {
		return max(1, min(max(now, most), fewest))
	}
	return min(max(now, fewest), most)
}

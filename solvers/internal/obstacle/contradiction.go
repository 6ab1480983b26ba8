package obstacle

import (
	"slices"

	"districts/solvers/graph"
)

// contradiction returns constraints that no plan, even a partial one, can keep, or nil.
func (p *prover) contradiction() *Obstacle {
	if p.rules == nil {
		return nil
	}
	grouped := map[int]bool{}
	for _, c := range p.forest.components {
		for _, unit := range c.units {
			if !p.rules.Requires(unit) || grouped[unit] {
				continue
			}
			g := group{units: []int{unit}, joinedBy: map[int]int{unit: unit}}
			if clash := p.gather(&g, c); clash != nil {
				return clash
			}
			for _, member := range g.units {
				grouped[member] = true
			}
		}
		if clash := p.tooManyCenters(c.units, len(c.units)/p.form.Least); clash != nil {
			return clash
		}
	}
	if p.form.Districts == 0 {
		return nil
	}
	return p.tooManyCenters(p.forest.order, p.form.Districts)
}

// tooManyCenters returns one pinned unit more than there can be districts, or nil.
func (p *prover) tooManyCenters(units []int, districts int) *Obstacle {
	var centers []int
	for _, unit := range units {
		if p.rules.Pinned(unit) {
			centers = append(centers, unit)
		}
	}
	if len(centers) <= districts {
		return nil
	}
	slices.Sort(centers)
	return &Obstacle{Kind: Contradiction, Units: centers[:districts+1], Centers: centers[:districts+1]}
}

// A group is units that pairs keep in one district, as a tree of those pairs.
type group struct {
	units    []int
	joinedBy map[int]int // the first unit is joined by itself
}

// gather grows a group from its first unit, and stops as soon as no district could hold it.
func (p *prover) gather(g *group, c component) *Obstacle {
	var centers []int
	weight := 0.0
	for next := 0; next < len(g.units); next++ {
		unit := g.units[next]
		together, apart := p.rules.Partners(unit)
		weight += p.rules.Weight(unit)
		if p.rules.Pinned(unit) {
			centers = append(centers, unit)
		}
		rival := slices.IndexFunc(apart, g.has)
		switch {
		case !p.forest.has(c, unit):
			return g.chain(g.joinedBy[unit], unit)
		case rival >= 0:
			clash := g.chain(unit, apart[rival])
			clash.Apart = []graph.Edge{{A: apart[rival], B: unit}}
			return clash
		case len(centers) > 1:
			clash := g.chain(centers[0], centers[1])
			clash.Centers = centers
			return clash
		case next > 0 && (next >= p.form.Most || p.scale.isTooHeavy(weight, 1)):
			return g.first(next + 1)
		}
		for _, partner := range together {
			if !g.has(partner) {
				g.joinedBy[partner] = unit
				g.units = append(g.units, partner)
			}
		}
	}
	return nil
}

func (g *group) has(unit int) bool {
	_, ok := g.joinedBy[unit]
	return ok
}

// first returns the group's first units, and the pairs that join them.
func (g *group) first(count int) *Obstacle {
	clash := &Obstacle{Kind: Contradiction, Units: g.units[:count]}
	for _, unit := range g.units[1:count] {
		clash.Together = append(clash.Together, graph.Edge{A: g.joinedBy[unit], B: unit})
	}
	return clash
}

// chain returns the units and the pairs that lead from one member to another.
func (g *group) chain(a, b int) *Obstacle {
	clash := &Obstacle{Kind: Contradiction}
	// A unit comes after the one that joined it, so the two ends climb until they meet.
	for _, unit := range slices.Backward(g.units) {
		if a == b {
			break
		}
		if unit == b {
			a, b = b, a
		}
		if unit == a {
			a = g.joinedBy[unit]
			clash.Units = append(clash.Units, unit)
			clash.Together = append(clash.Together, graph.Edge{A: a, B: unit})
		}
	}
	clash.Units = append(clash.Units, a)
	return clash
}

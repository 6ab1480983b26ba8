package obstacle

import "slices"

// Taking out a hub cuts its component into pieces: the subtrees that hang from
// it, and the rest. A piece too small or too light to hold a district is a
// pocket, and its units can be placed only in the hub's district. What that has
// no room for is left over, and the losses of disjoint pockets add up.

// A load is some units, counted and weighed.
type load struct {
	units  int
	weight float64
}

func (l load) plus(other load) load  { return load{l.units + other.units, l.weight + other.weight} }
func (l load) minus(other load) load { return load{l.units - other.units, l.weight - other.weight} }

func (f *forest) load(place int) load {
	return load{int(f.subtrees[place].units), f.subtrees[place].weight}
}

// isPocket reports whether no district fits within a piece.
func (p *prover) isPocket(piece load) bool {
	return piece.units < p.form.Least || p.scale.isTooLight(piece.weight, 1)
}

// overflow returns how many units must be left over, of a hub and its pockets.
func (p *prover) overflow(district load) int {
	if district.units <= p.form.Most && p.scale.isTooHeavy(district.weight, 1) {
		return 1
	}
	return max(0, district.units-p.form.Most)
}

// A hubSite is what one unit cuts off.
type hubSite struct {
	// below is the hub and the pockets that hang from it.
	below load
	// rest is the piece that holds the root, if that is a pocket.
	rest load
}

func (p *prover) site(c component, hub int) hubSite {
	f := p.forest
	site := hubSite{below: load{1, p.rules.Weight(f.order[hub])}}
	rest := f.load(c.first).minus(site.below)
	for child := range f.children(hub) {
		if !f.hangsFrom(child, hub) {
			continue
		}
		rest = rest.minus(f.load(child))
		if p.isPocket(f.load(child)) {
			site.below = site.below.plus(f.load(child))
		}
	}
	if rest.units > 0 && p.isPocket(rest) {
		site.rest = rest
	}
	return site
}

// pockets returns how many units of a component its pockets leave over, and offers the smallest that do.
func (p *prover) pockets(c component) (lost int) {
	f := p.forest
	within := make([]int32, len(c.units)) // the losses in each subtree
	smallestHub := 0
	smallest := len(c.units) + 1
	for hub := f.end(c.first) - 1; hub >= c.first; hub-- {
		inPockets, elsewhere := 0, 0
		for child := range f.children(hub) {
			if f.hangsFrom(child, hub) && p.isPocket(f.load(child)) {
				inPockets += int(within[child-c.first])
			} else {
				elsewhere += int(within[child-c.first])
			}
		}
		site := p.site(c, hub)
		within[hub-c.first] = int32(elsewhere + max(inPockets, p.overflow(site.below)))
		district := site.below.plus(site.rest)
		lost = max(lost, p.overflow(district))
		if p.overflow(district) > 0 && 1 < district.units && district.units < smallest {
			smallestHub = hub
			smallest = district.units
		}
	}
	if smallest <= len(c.units) {
		p.offer(Obstacle{Kind: Pockets, Units: p.withPockets(c, smallestHub), Hub: f.order[smallestHub]})
	}
	return max(lost, int(within[0]))
}

// withPockets lists a hub and the units of its pockets.
func (p *prover) withPockets(c component, hub int) []int {
	f := p.forest
	units := []int{f.order[hub]}
	rest := slices.Concat(f.order[c.first:hub], f.order[f.end(hub):f.end(c.first)])
	for child := range f.children(hub) {
		piece := f.order[child:f.end(child)]
		if !f.hangsFrom(child, hub) {
			rest = append(rest, piece...)
		} else if p.isPocket(f.load(child)) {
			units = append(units, piece...)
		}
	}
	if p.site(c, hub).rest.units > 0 {
		units = append(units, rest...)
	}
	return units
}

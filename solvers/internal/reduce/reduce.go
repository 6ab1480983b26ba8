// Package reduce shrinks a problem before any search. Each rule says which
// answers it keeps: whether there is a partition, the best partial plan, or the
// number of partitions.
//
// A rule either kills a star that no answer needs, or fixes one that some answer
// has. Either takes options from nearby units, which are then looked at again.
package reduce

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A Kernel is what is left to solve. A plan of the whole is Fixed together with
// a plan of each piece, lifted.
type Kernel struct {
	Fixed  []int32
	Pieces []cover.Sub
}

const (
	// fewOptions is the most stars of a unit that are compared for a common member. More seldom have one.
	fewOptions = 4
	// worthAPass: the whole graph is searched again only if the last pass settled one unit in so many.
	worthAPass = 4

	unitSteps   = 20 // charged for looking at a unit,
	memberSteps = 5  // and for each member of a star that is tested
)

type reducer struct {
	*cover.Problem
	dead    []bool
	options []int32 // of each unit, its live stars
	placed  []bool
	fixed   []int32
	changed []int32 // units that have lost a star
	queued  []bool
}

func newReducer(p *cover.Problem) *reducer {
	r := &reducer{
		Problem: p,
		dead:    make([]bool, p.Stars()),
		options: make([]int32, p.Units),
		placed:  make([]bool, p.Units),
		changed: make([]int32, p.Units),
		queued:  make([]bool, p.Units),
	}
	for u := range int32(p.Units) {
		r.options[u] = int32(len(p.Holding(u)))
		r.changed[u] = u
		r.queued[u] = true
	}
	return r
}

func (r *reducer) kill(star int32) {
	if r.dead[star] {
		return
	}
	r.dead[star] = true
	for _, u := range r.Members(star) {
		r.options[u]--
		if !r.queued[u] && !r.placed[u] {
			r.queued[u] = true
			r.changed = append(r.changed, u)
		}
	}
}

func (r *reducer) fix(star int32) {
	r.fixed = append(r.fixed, star)
	for _, u := range r.Members(star) {
		r.placed[u] = true
	}
	for _, u := range r.Members(star) {
		for _, rival := range r.Holding(u) {
			r.kill(rival)
		}
	}
}

// next returns an unplaced unit that has lost a star since it was last seen.
func (r *reducer) next(meter *work.Meter) (int32, bool) {
	for len(r.changed) > 0 && meter.Spend(unitSteps) {
		u := r.changed[len(r.changed)-1]
		r.changed = r.changed[:len(r.changed)-1]
		r.queued[u] = false
		if !r.placed[u] {
			return u, true
		}
	}
	return 0, false
}

func (r *reducer) firstLive(u int32) int32 {
	for _, star := range r.Holding(u) {
		if !r.dead[star] {
			return star
		}
	}
	return cover.None
}

func (r *reducer) holds(star, u int32) bool { return slices.Contains(r.Members(star), u) }

// follows reports whether every live star of u holds v.
func (r *reducer) follows(u, v int32) bool {
	for _, star := range r.Holding(u) {
		if !r.dead[star] && !r.holds(star, v) {
			return false
		}
	}
	return true
}

// ForPartition keeps every partition of p, the stars of g, and so their number
// too. It may lose the best partial plan. It reports false if it proves that
// there is no partition.
func ForPartition(meter *work.Meter, g *graph.Graph, p *cover.Problem) (Kernel, bool) {
	r := newReducer(p)
	if p.Quota > 0 {
		r.killMisfits()
	}
	for meter.Running() {
		possible := r.force(meter)
		if !possible {
			return Kernel{}, false
		}
		before := len(r.fixed)
		possible = r.cut(g) && r.force(meter)
		if !possible {
			return Kernel{}, false
		}
		open := p.Units - p.Placed(r.fixed[:before])
		settled := p.Placed(r.fixed[before:])
		if worthAPass*settled <= open {
			break
		}
	}
	if p.Quota > 0 {
		return r.coupledKernel()
	}
	kernel := r.kernel()
	for _, piece := range kernel.Pieces {
		if !p.Form().Fills(piece.Units) {
			return Kernel{}, false
		}
	}
	return kernel, true
}

func (r *reducer) kernel() Kernel { return Kernel{Fixed: r.fixed, Pieces: r.Pieces(r.dead)} }

// force fixes a unit's only star. And if all of a unit's stars hold some other
// unit, that one can be in no other star. It reports false if a unit has no star left.
func (r *reducer) force(meter *work.Meter) bool {
	for {
		u, ok := r.next(meter)
		switch {
		case !ok:
			return true
		case r.options[u] == 0:
			return false
		case r.options[u] == 1:
			r.fix(r.firstLive(u))
		case r.options[u] <= fewOptions:
			r.claimCompanions(u)
		}
	}
}

// claimCompanions finds the units that are in every star of u, and kills their other stars.
func (r *reducer) claimCompanions(u int32) {
	for _, v := range r.Members(r.firstLive(u)) {
		if r.options[v] <= r.options[u] || !r.follows(u, v) {
			continue
		}
		for _, star := range r.Holding(v) {
			if !r.dead[star] && !r.holds(star, u) {
				r.kill(star)
			}
		}
	}
}

// ForPacking keeps the units that the best plan places, but not the number of
// such plans. It fixes a star if all that overlap it share one of its units and
// are no larger: a plan can hold only one of those, and may as well hold this.
// Units in no star drop out. With a number of districts, that is all it does.
func ForPacking(meter *work.Meter, p *cover.Problem) Kernel {
	r := newReducer(p)
	if p.Quota > 0 {
		all := p.Live(r.dead)
		all.Quota = p.Quota
		return Kernel{Pieces: []cover.Sub{all}}
	}
	for {
		u, ok := r.next(meter)
		if !ok || p.Required != nil { // the star given up might be the one to place a required unit
			return r.kernel()
		}
		for _, star := range p.Holding(u) {
			if !r.dead[star] && meter.Spend(memberSteps*p.Size) && r.isSimplicial(star) {
				r.fix(star)
			}
		}
	}
}

// isSimplicial reports whether every live star that overlaps this one holds its busiest member, and is no larger.
func (r *reducer) isSimplicial(star int32) bool {
	busiest := r.Members(star)[0]
	for _, u := range r.Members(star) {
		if r.options[u] > r.options[busiest] {
			busiest = u
		}
	}
	for _, u := range r.Members(star) {
		if u != busiest && !r.follows(u, busiest) {
			return false
		}
	}
	size := len(r.Members(star))
	isLarger := func(rival int32) bool { return !r.dead[rival] && len(r.Members(rival)) > size }
	return size == r.Most || !slices.ContainsFunc(r.Holding(busiest), isLarger)
}

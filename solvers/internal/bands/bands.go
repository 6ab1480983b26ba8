// Package bands partitions a huge, loose map one band at a time.
//
// A search of the whole map holds every star at once, and its last free units
// must cross the map to meet. Here the map is cut into layers, by distance from
// one unit. Each band of layers is searched alone until all of it is placed but
// its far rim, which takes up whatever does not fit. So time and memory follow
// the band, and the band stays in the cache. Two such courses start from the two
// ends of the map, and a last band joins them in the middle.
//
// The invariant: the settled districts are disjoint, and hold every unit that
// is nearer than the next band. A band that resists ends the attempt, which
// proves nothing.
package bands

import (
	"context"
	"math"
	"slices"

	"districts/internal/parallel"
	"districts/solvers/graph"
	"districts/solvers/internal/work"
)

// A Shape is the measures of a band.
type Shape struct {
	// Units is about how many a band has. More waste less on the overlap, and leave the cache.
	Units int
	// Rim is the far layers that may stay free, and Overlap those before it that the next
	// band may redo. More of either get past larger knots, and are searched twice.
	Rim, Overlap int
}

// Usual suits maps whose knots are a few districts across.
var Usual = Shape{Units: 40_000, Rim: 3, Overlap: 7}

// A course goes through half of the map, from one end.
type course struct {
	g     *graph.Graph
	size  int
	shape Shape
	seed  uint64
	order []int32 // its units, nearest first
	layer []int32 // of every unit, rising along the order
	local []int32 // each unit's number in the band, plus one, while it is in one

	settled []graph.Star
	open    []int        // the units of the last band that are not settled,
	draft   []graph.Star // and their districts
}

// Partition returns a partition of a connected graph into stars of one size, or nil if it finds none.
func Partition(ctx context.Context, g *graph.Graph, size int, shape Shape, seed uint64) []graph.Star {
	order, layer := findLayers(g)
	from := layerEnd(order, layer, max(0, len(order)-shape.Units)/2)
	to := layerEnd(order, layer, from+shape.Units)
	out := &course{g: g, size: size, shape: shape, seed: seed, order: order[:from], layer: layer}
	back := out.opposite(order[to:])

	// When one course fails the other need not go on, and the result is the same whichever is first.
	ctx, fail := context.WithCancel(ctx)
	defer fail()
	parallel.Each(2, func(i int) {
		if !([]*course{out, back})[i].run(work.New(ctx)) {
			fail()
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	open := out.open
	for _, unit := range order[from:to] {
		open = append(open, int(unit))
	}
	open = append(open, back.open...)
	last, ok := out.search(work.New(ctx), open, slices.Concat(out.draft, back.draft), math.MaxInt32)
	if !ok {
		return nil
	}
	return slices.Concat(out.settled, last, back.settled)
}

// findLayers returns the units by their distance from the first, and that distance, from 1.
func findLayers(g *graph.Graph) (order, layer []int32) {
	layer = make([]int32, g.Len())
	layer[0] = 1
	order = append(make([]int32, 0, g.Len()), 0)
	for next := 0; next < len(order); next++ {
		unit := order[next]
		for _, neighbour := range g.Neighbours(int(unit)) {
			if layer[neighbour] == 0 {
				layer[neighbour] = layer[unit] + 1
				order = append(order, int32(neighbour))
			}
		}
	}
	return order, layer
}

// layerEnd returns the first place in an order, from a given one on, at which a layer starts.
func layerEnd(order, layer []int32, at int) int {
	for 0 < at && at < len(order) && layer[order[at]] == layer[order[at-1]] {
		at++
	}
	return min(at, len(order))
}

// opposite returns the course that comes through the other units from their far end.
func (c *course) opposite(units []int32) *course {
	back := *c
	back.order = slices.Clone(units)
	slices.Reverse(back.order)
	back.layer = make([]int32, len(c.layer))
	for unit, layer := range c.layer {
		back.layer[unit] = -layer
	}
	return &back
}

// run settles band after band, and reports whether each gave way.
func (c *course) run(meter *work.Meter) bool {
	c.local = make([]int32, c.g.Len())
	c.settled = make([]graph.Star, 0, len(c.order)/c.size)
	for start := 0; start < len(c.order); {
		end := c.bandEnd(start)
		for _, unit := range c.order[start:end] {
			c.open = append(c.open, int(unit))
		}
		needed := c.layer[c.order[end-1]] - int32(c.shape.Rim)
		plan, ok := c.search(meter, c.open, c.draft, needed)
		if !ok {
			return false
		}
		c.settle(plan, needed-int32(c.shape.Overlap))
		start = end
	}
	return true
}

// bandEnd returns where in the order a band ends: after a whole layer, and deep enough to be more than its overlap.
func (c *course) bandEnd(start int) int {
	end := layerEnd(c.order, c.layer, start+c.shape.Units)
	deepEnough := c.layer[c.order[start]] + int32(2*(c.shape.Rim+c.shape.Overlap))
	for end < len(c.order) && c.layer[c.order[end]] <= deepEnough {
		end++
	}
	return end
}

// settle keeps the districts centered up to a layer, and leaves the rest of the band open.
func (c *course) settle(plan []graph.Star, kept int32) {
	c.draft = nil
	for _, star := range plan {
		if c.layer[star.Center] > kept {
			c.draft = append(c.draft, star)
			continue
		}
		c.settled = append(c.settled, star)
		c.local[star.Center] = 0
		for _, leaf := range star.Leaves {
			c.local[leaf] = 0
		}
	}
	c.open = slices.DeleteFunc(c.open, func(unit int) bool { return c.local[unit] == 0 })
}

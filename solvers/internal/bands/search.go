package bands

import (
	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/work"
)

const (
	// patience is the steps for each entry of a band after which it is given up. More waste more on a rigid map.
	patience = 400
	// lastPatience is that of the last band, which has no rim, and holds the whole attempt's worth.
	lastPatience = 8 * patience
	// burstsPerTurn is the bursts, of half a step an entry, between changes of slope.
	// More keep a trapped unit waiting.
	burstsPerTurn = 3
	// busiestBand is the entries for each unit past which a band is not listed.
	busiestBand = 300
)

// search extends a draft until it places each of the units up to a layer.
func (c *course) search(meter *work.Meter, units []int, draft []graph.Star, needed int32) ([]graph.Star, bool) {
	band := c.cutOut(units, draft)
	if cover.Entries(band.Graph, c.size) > float64(busiestBand*len(units)) {
		return nil, false
	}
	p := cover.List(meter, band.Graph, c.size, nil)
	if p == nil {
		return nil, false
	}
	first := local.Greedy(meter, p, p.Find(draft), c.seed)
	p.Required = make([]bool, p.Units)
	hasRim := false
	for u, unit := range units {
		p.Required[u] = c.layer[unit] <= needed
		hasRim = hasRim || !p.Required[u]
		if p.Required[u] && len(p.Holding(int32(u))) == 0 {
			return nil, false
		}
	}
	search := local.NewWeighting(p, first, c.seed)
	if hasRim {
		slope := make([]int32, p.Units)
		for u, unit := range units {
			slope[u] = -c.layer[unit]
		}
		toRim := func() { search.Tilt(slope) }
		meter.Within(patience*p.Entries(), func() { drain(meter, search, toRim) })
	} else {
		walker := cover.NewWalker(p)
		together := func() { search.Gather(meter, walker) }
		meter.Within(lastPatience*p.Entries(), func() { drain(meter, search, together) })
	}
	return band.LiftStars(p.Districts(search.Best())), search.BestScore() >= 0
}

// drain searches until every required unit is placed. Free units are drawn along
// for as long as that gains, and then let go for a turn, since a slope can trap one.
func drain(meter *work.Meter, search *local.Weighting, draw func()) {
	isDrawn := false
	fewest := 0
	for turn := 0; search.BestScore() < 0 && meter.Running(); turn++ {
		switch {
		case search.Free() < fewest && isDrawn:
		case isDrawn:
			search.Scatter()
			isDrawn = false
		default:
			draw()
			isDrawn = true
		}
		fewest = search.Free()
		for range burstsPerTurn {
			if search.BestScore() < 0 {
				meter.Within(search.Entries()/2+work.Microsecond, func() { search.Run(meter, search.Units) })
			}
		}
	}
}

// cutOut numbers a band's units in the order given, and renames the draft to match.
func (c *course) cutOut(units []int, draft []graph.Star) graph.Piece {
	for u, unit := range units {
		c.local[unit] = int32(u + 1)
	}
	band := graph.FromRows(len(units), 2*len(units), func(u int, row []int) []int {
		for _, neighbour := range c.g.Neighbours(units[u]) {
			if c.local[neighbour] > 0 {
				row = append(row, int(c.local[neighbour]-1))
			}
		}
		return row
	})
	for i, star := range draft {
		draft[i].Center = int(c.local[star.Center] - 1)
		for k, leaf := range star.Leaves {
			star.Leaves[k] = int(c.local[leaf] - 1)
		}
	}
	return graph.Piece{Graph: band, Origin: units}
}

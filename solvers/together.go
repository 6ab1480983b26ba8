package solvers

import (
	"math/big"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A pairCounter has the method of a [census] that counts how often neighbours share a district.
type pairCounter struct {
	g        graph.View
	memory   int
	together map[graph.Edge]*big.Int
	all      *big.Int
}

func (c *pairCounter) reset() {
	c.all = new(big.Int)
	c.together = map[graph.Edge]*big.Int{}
	for edge := range graph.Edges(c.g) {
		c.together[edge] = new(big.Int)
	}
}

func (c *pairCounter) listed(meter *work.Meter, f *factor.Factors) sweep.Outcome {
	c.reset()
	c.all.SetInt64(1)
	holding := make([][]*big.Int, len(f.Pieces)) // each star, among its piece's partitions
	counts := make([]*big.Int, len(f.Pieces))
	for i, piece := range f.Pieces {
		track, outcome := piece.Track(meter, c.memory)
		if outcome == sweep.Reached {
			holding[i], counts[i], outcome = sweep.Through(meter, track, piece.Stars(), c.memory)
		}
		if outcome != sweep.Reached {
			return outcome
		}
		c.all.Mul(c.all, counts[i])
	}
	if c.all.Sign() == 0 {
		return sweep.Empty
	}
	for _, district := range f.Fixed {
		c.credit(district.Members(), c.all)
	}
	for i, piece := range f.Pieces {
		elsewhere := new(big.Int).Div(c.all, counts[i])
		for star, plans := range holding[i] {
			if plans.Sign() > 0 {
				c.credit(piece.AppendMembers(nil, int32(star)), plans.Mul(plans, elsewhere))
			}
		}
	}
	return sweep.Reached
}

// credit adds so many plans to each edge inside a district, whose members are in rising order.
func (c *pairCounter) credit(members []int, plans *big.Int) {
	for _, a := range members {
		for _, b := range c.g.Neighbours(a) {
			if _, inside := slices.BinarySearch(members, b); inside && a < b {
				count := c.together[graph.Edge{A: a, B: b}]
				count.Add(count, plans)
			}
		}
	}
}

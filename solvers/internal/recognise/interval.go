package recognise

import "districts/solvers/graph"

// Interval gives each vertex a range, such that ranges meet exactly where
// vertices are adjacent. It lines up the maximal cliques by partition
// refinement (Habib, McConnell, Paul and Viennot, 2000).
func Interval(g *graph.Graph) ([]Range, *Obstacle) {
	e, obstacle := perfectElimination(g)
	if obstacle != nil {
		return nil, obstacle
	}
	chain := newCliqueChain(g, e)
	chain.arrange()
	model := make([]Range, g.Len())
	for v, cliques := range chain.cliquesOf {
		if model[v] = rangeOf(cliques, chain.at, Range{len(chain.at), none}); model[v].length() != len(cliques) {
			return nil, &Obstacle{Why: "is chordal, but is not the overlaps of any intervals"}
		}
	}
	return model, nil
}

// A cliqueChain is the maximal cliques in a row, in runs whose inner order is still open.
type cliqueChain struct {
	cliquesOf [][]int // by vertex
	shared    [][]int // by clique: its vertices in common with its parent in the clique tree
	links     [][]int // by clique: its neighbours in the tree that are still in its run

	row, at []int
	runOf   []*Range
	pivots  []int
	queued  []bool
}

func newCliqueChain(g *graph.Graph, e elimination) *cliqueChain {
	c := &cliqueChain{cliquesOf: make([][]int, g.Len()), queued: make([]bool, g.Len())}
	var sizes []int
	for _, v := range e.Order {
		home := none
		if e.Parent[v] != none {
			home = c.cliquesOf[e.Parent[v]][0]
		}
		if home == none || sizes[home] != e.earlier[v] {
			parent := home
			home, sizes = len(sizes), append(sizes, e.earlier[v])
			c.shared, c.links = append(c.shared, make([]int, 0, e.earlier[v])), append(c.links, nil)
			for _, w := range g.Neighbours(v) {
				if e.at[w] < e.at[v] {
					c.shared[home], c.cliquesOf[w] = append(c.shared[home], w), append(c.cliquesOf[w], home)
				}
			}
			if parent != none {
				c.links[home], c.links[parent] = []int{parent}, append(c.links[parent], home)
			}
		}
		sizes[home]++
		c.cliquesOf[v] = []int{home}
	}
	whole := &Range{0, len(sizes) - 1}
	for clique := range sizes {
		c.row, c.at, c.runOf = append(c.row, clique), append(c.at, clique), append(c.runOf, whole)
	}
	return c
}

func (c *cliqueChain) arrange() {
	for latest := len(c.row) - 1; latest >= 0; latest-- {
		// The clique that the search found last can stand at an end of its run.
		c.gather([]int{latest}, c.runOf[latest], true)
		for len(c.pivots) > 0 {
			cliques := c.cliquesOf[c.pivots[len(c.pivots)-1]]
			c.pivots = c.pivots[:len(c.pivots)-1]
			reach := rangeOf(cliques, c.at, Range{len(c.row), none})
			first, last := c.runOf[c.row[reach.First]], c.runOf[c.row[reach.Last]]
			c.gather(cliques, first, true)
			c.gather(cliques, last, false)
		}
	}
}

// gather splits these cliques off one end of a run. Vertices that now lie in
// two runs become pivots.
func (c *cliqueChain) gather(cliques []int, run *Range, toRight bool) {
	split := &Range{run.First, run.First - 1}
	if toRight {
		split = &Range{run.Last + 1, run.Last}
	}
	for _, clique := range cliques {
		if c.runOf[clique] != run {
			continue
		}
		to := run.First
		if toRight {
			to, run.Last, split.First = run.Last, run.Last-1, run.Last
		} else {
			run.First, split.Last = to+1, to
		}
		other := c.row[to]
		c.row[c.at[clique]], c.at[other] = other, c.at[clique]
		c.row[to], c.at[clique], c.runOf[clique] = clique, to, split
	}
	for _, clique := range c.row[split.First : split.Last+1] {
		kept := c.links[clique][:0]
		for _, other := range c.links[clique] {
			if c.runOf[other] == split {
				kept = append(kept, other)
				continue
			}
			for _, v := range c.shared[max(clique, other)] {
				if !c.queued[v] {
					c.queued[v], c.pivots = true, append(c.pivots, v)
				}
			}
		}
		c.links[clique] = kept
	}
}

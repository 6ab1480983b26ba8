package recognise

import (
	"slices"

	"districts/solvers/graph"
)

// A graph is an interval graph exactly when its maximal cliques can stand in a row
// with each vertex's cliques together; those places are then its interval. The row
// starts as one run, in no order. A vertex with cliques in several runs is a
// pivot: in the first and last of them, its cliques must move to the inner end,
// which splits those runs. If any row works, one that keeps the runs' order does.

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
		model[v] = rangeOf(cliques, chain.at)
		if model[v].length() != len(cliques) {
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

	row    []int    // the cliques
	at     []int    // by clique: its place in the row
	runOf  []*Range // by clique
	pivots []int    // waiting to be used
	queued []bool   // by vertex: it has been a pivot, or is waiting
}

// newCliqueChain lists the maximal cliques. A vertex joins its parent's first
// clique if it borders all of it, and otherwise starts one with its earlier neighbours.
func newCliqueChain(g *graph.Graph, e elimination) *cliqueChain {
	c := &cliqueChain{cliquesOf: make([][]int, g.Len()), queued: make([]bool, g.Len())}
	var sizes []int
	for _, v := range e.Order {
		home := none
		if e.Parent[v] != none {
			home = c.cliquesOf[e.Parent[v]][0]
		}
		if home == none || sizes[home] != e.earlier[v] {
			home = c.startClique(g, &e, v, home)
			sizes = append(sizes, e.earlier[v])
		}
		sizes[home]++
		c.cliquesOf[v] = []int{home}
	}
	c.row = identity(len(sizes))
	c.at = identity(len(sizes))
	whole := &Range{0, len(sizes) - 1}
	c.runOf = slices.Repeat([]*Range{whole}, len(sizes))
	return c
}

// startClique adds the clique of v's earlier neighbours to the tree, and returns its number.
func (c *cliqueChain) startClique(g *graph.Graph, e *elimination, v, parent int) int {
	clique := len(c.shared)
	shared := make([]int, 0, e.earlier[v])
	for _, w := range g.Neighbours(v) {
		if e.at[w] < e.at[v] {
			shared = append(shared, w)
			c.cliquesOf[w] = append(c.cliquesOf[w], clique)
		}
	}
	c.shared = append(c.shared, shared)
	c.links = append(c.links, nil)
	if parent != none {
		c.links[clique] = []int{parent}
		c.links[parent] = append(c.links[parent], clique)
	}
	return clique
}

// arrange splits runs until each is one clique.
func (c *cliqueChain) arrange() {
	for latest := len(c.row) - 1; latest >= 0; latest-- {
		// The clique that the search found last can stand at an end of its run.
		c.gather([]int{latest}, c.runOf[latest], true)
		for len(c.pivots) > 0 {
			cliques := c.cliquesOf[c.pivots[len(c.pivots)-1]]
			c.pivots = c.pivots[:len(c.pivots)-1]
			reach := rangeOf(cliques, c.at)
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
		if toRight {
			c.swapInto(clique, run.Last)
			run.Last--
			split.First--
		} else {
			c.swapInto(clique, run.First)
			run.First++
			split.Last++
		}
		c.runOf[clique] = split
	}
	c.cutLinks(split)
}

func (c *cliqueChain) swapInto(clique, to int) {
	from := c.at[clique]
	other := c.row[to]
	c.row[from], c.row[to] = other, clique
	c.at[other], c.at[clique] = from, to
}

// cutLinks drops the tree's links out of a new run, and queues the vertices shared along them.
func (c *cliqueChain) cutLinks(split *Range) {
	for _, clique := range c.row[split.First : split.Last+1] {
		kept := c.links[clique][:0]
		for _, other := range c.links[clique] {
			if c.runOf[other] == split {
				kept = append(kept, other)
				continue
			}
			child := max(clique, other)
			for _, v := range c.shared[child] {
				if !c.queued[v] {
					c.queued[v] = true
					c.pivots = append(c.pivots, v)
				}
			}
		}
		c.links[clique] = kept
	}
}

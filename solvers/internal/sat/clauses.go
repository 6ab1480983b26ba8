package sat

import (
	"cmp"
	"slices"
)

// A clause lies in the arena as its length, its glue, and its literals. Glue is
// the number of decision levels that it spanned when learnt: low glue is useful.
const (
	header    = 2
	permanent = 0
	keptGlue  = 2
	recent    = 1 << 30 // a flag on the glue: used since the last clean-up
)

type watch struct {
	clause  int32
	blocker Literal // while it is true, the clause needs no visit
}

type clauses struct {
	arena     []Literal
	watchList []int32 // by literal: its place in watches; 0 for none, as for most
	watches   [][]watch
}

func (c *clauses) init(variables int) {
	c.watchList, c.watches = make([]int32, 2*variables), make([][]watch, 1)
}

func (c *clauses) grow() { c.watchList = append(c.watchList, 0, 0) }

func (c *clauses) literals(at int32) []Literal {
	return c.arena[at+header : at+header+int32(c.arena[at])]
}

func (c *clauses) watch(l Literal, w watch) {
	if c.watchList[l] == 0 {
		c.watchList[l], c.watches = int32(len(c.watches)), append(c.watches, make([]watch, 0, 4))
	}
	list := &c.watches[c.watchList[l]]
	*list = append(*list, w)
}

func (c *clauses) attach(clause []Literal, glue int) int32 {
	at := int32(len(c.arena))
	c.arena = append(append(c.arena, Literal(len(clause)), Literal(glue)), clause...)
	c.watch(c.arena[at+header], watch{at, c.arena[at+header+1]})
	c.watch(c.arena[at+header+1], watch{at, c.arena[at+header]})
	return at
}

// maxArena keeps learnt clauses under about 200 MB however long the run.
const maxArena = 50_000_000

// forget drops the worse half of the idle learnt clauses. No decision may be standing.
func (c *clauses) forget() {
	var idle []int32
	crowded := len(c.arena) > maxArena/2
	for at := int32(0); int(at) < len(c.arena); at += header + int32(c.arena[at]) {
		if glue := c.arena[at+1]; glue&recent == 0 && glue > keptGlue || crowded && glue&^recent != permanent {
			idle = append(idle, at)
		}
		c.arena[at+1] &^= recent
	}
	slices.SortFunc(idle, func(a, b int32) int {
		return cmp.Or(cmp.Compare(c.arena[a+1], c.arena[b+1]), cmp.Compare(c.arena[a], c.arena[b]), cmp.Compare(b, a))
	})
	const dropped = -1
	for _, at := range idle[len(idle)/2:] {
		c.arena[at+1] = dropped
	}
	for i := range c.watches {
		c.watches[i] = c.watches[i][:0]
	}
	old := c.arena
	for c.arena = c.arena[:0]; len(old) > 0; {
		clause, glue := old[header:header+old[0]], old[1]
		old = old[header+len(clause):]
		if glue != dropped {
			c.attach(clause, int(glue))
		}
	}
}

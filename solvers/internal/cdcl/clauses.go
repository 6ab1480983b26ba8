package cdcl

import (
	"cmp"
	"slices"
)

// Clauses lie end to end in one array, the arena, and are named by their place
// in it. Learnt ones follow from the rules, so any may be forgotten: keeping more
// saves conflicts, and makes every propagation slower.

// A clause lies in the arena as its length, its glue, and its literals. Glue, or LBD, is
// the number of decision levels that it spanned when learnt: low glue is useful.
const (
	header    = 2       // the words before the literals
	permanent = 0       // the glue of a clause that was given, not learnt
	dropped   = -1      // the glue of a clause about to be forgotten
	recent    = 1 << 30 // a flag on the glue: used since the last clean-up
)

const (
	// keptGlue is the most glue of a clause that is kept though idle. Higher forgets less, and propagates slower.
	keptGlue = 2
	// firstWatches is the room in a new list of watches. More saves growing it, and costs memory.
	firstWatches = 4
)

// A watch asks for a visit to a clause when some literal becomes false.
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
	c.watchList = make([]int32, 2*variables)
	c.watches = make([][]watch, 1)
}

func (c *clauses) grow() { c.watchList = append(c.watchList, 0, 0) }

func (c *clauses) literals(at int32) []Literal {
	return c.arena[at+header : at+header+int32(c.arena[at])]
}

func (c *clauses) watch(l Literal, w watch) {
	if c.watchList[l] == 0 {
		c.watchList[l] = int32(len(c.watches))
		c.watches = append(c.watches, make([]watch, 0, firstWatches))
	}
	list := &c.watches[c.watchList[l]]
	*list = append(*list, w)
}

// attach stores a clause, watches its first two literals, and returns its place.
func (c *clauses) attach(clause []Literal, glue int) int32 {
	at := int32(len(c.arena))
	c.arena = append(c.arena, Literal(len(clause)), Literal(glue))
	c.arena = append(c.arena, clause...)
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
		glue := c.arena[at+1]
		unused := glue&recent == 0 && glue > keptGlue
		learnt := glue&^recent != permanent
		if unused || crowded && learnt {
			idle = append(idle, at)
		}
		c.arena[at+1] &^= recent
	}
	slices.SortFunc(idle, func(a, b int32) int {
		lowerGlue := cmp.Compare(c.arena[a+1], c.arena[b+1])
		shorter := cmp.Compare(c.arena[a], c.arena[b])
		newer := cmp.Compare(b, a)
		return cmp.Or(lowerGlue, shorter, newer)
	})
	for _, at := range idle[len(idle)/2:] {
		c.arena[at+1] = dropped
	}
	c.compact()
}

// compact closes the gaps of dropped clauses, in place, and watches the rest afresh.
func (c *clauses) compact() {
	for i := range c.watches {
		c.watches[i] = c.watches[i][:0]
	}
	old := c.arena
	c.arena = c.arena[:0]
	for len(old) > 0 {
		clause := old[header : header+old[0]]
		glue := old[1]
		old = old[header+len(clause):]
		if glue != dropped {
			c.attach(clause, int(glue))
		}
	}
}

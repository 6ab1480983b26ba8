package sweep

import (
	"math"
	"slices"

	"districts/solvers/internal/work"
)

// To keep only the partitions whose stars cost at most so much, split each state of
// a record by the allowance that is left. Few allowances matter. With less than the
// cheapest way on, there is no partition. With more than the dearest way on, the cap
// no longer binds, so all such are one. And the ways to the state bound it on both sides.
//
// So each state has a short span of allowances for each cap, and their product is a
// box. The cells of the boxes are the states of a new track, numbered by arithmetic.
// The invariant: each path of the record that keeps within the caps is exactly one path
// of the new track. Its moves are made from the record's when they are asked for.

// A Cap limits the sum of a plan's costs.
type Cap struct {
	Costs []int // by star, of either sign
	Most  int
}

func (c Cap) cost(star int32) int {
	if star < 0 {
		return 0
	}
	return c.Costs[star]
}

// A span is the whole numbers from low to high. It is empty if high is the less.
type span struct{ low, high int }

var emptySpan = span{math.MaxInt, math.MinInt}

// cover widens a span to hold another, moved by an offset.
func (s *span) cover(other span, offset int) {
	s.low = min(s.low, other.low+offset)
	s.high = max(s.high, other.high+offset)
}

func (s span) len() int { return max(0, s.high-s.low+1) }

// The boxes of the states between two steps.
type boxes struct {
	spans [][]span // by cap, then state
	first []int32  // the number of each state's first cell, and last the number of cells
}

func (b *boxes) cells() int { return int(b.first[len(b.first)-1]) }

// cellBytes allows for what an arithmetic keeps in a cell, before it can say so itself.
const cellBytes = 8 * wordBytes

// A capped track has the paths of a record that keep within some caps. There may be none.
type capped struct {
	record *Record
	caps   []Cap
	layers []boxes // before each step, and after the last
	moves  []Move
	bytes  int
}

// Within returns the part of a trimmed record that keeps within the caps, if the outcome is Reached.
// Caps that can each be kept, but not together, may give a track with no path.
func (r *Record) Within(meter *work.Meter, caps []Cap, memory int) (Track, Outcome) {
	if at := slices.IndexFunc(caps, Cap.isFine); at >= 0 {
		kept, outcome := r.under(meter, caps[at], memory)
		if outcome != Reached || len(caps) == 1 {
			return kept, outcome
		}
		return kept.Within(meter, slices.Delete(slices.Clone(caps), at, at+1), memory)
	}
	c := &capped{record: r, caps: caps, layers: make([]boxes, r.Len()+1), bytes: r.bytes}
	for _, limit := range caps {
		for i, spans := range r.allowances(limit) {
			c.layers[i].spans = append(c.layers[i].spans, spans)
			c.bytes += 2 * wordBytes * len(spans)
		}
		if !meter.Spend(2 * stepsPerReplay * r.bytes / moveBytes) {
			return nil, Stopped
		}
	}
	for i := range c.layers {
		if !c.layers[i].number(min(math.MaxInt32, (memory-c.bytes)/cellBytes)) {
			return nil, TooWide
		}
		if c.layers[i].cells() == 0 {
			return nil, Empty
		}
	}
	mostMoves := c.mostMoves()
	c.bytes += moveBytes * mostMoves
	if c.bytes > memory {
		return nil, TooWide
	}
	c.moves = make([]Move, 0, mostMoves)
	return c, Reached
}

// allowances returns the span of every state, layer by layer.
func (r *Record) allowances(limit Cap) [][]span {
	spent := make([][]span, r.Len()+1)
	spent[0] = []span{{}}
	for step, moves := range r.moves {
		spent[step+1] = slices.Repeat([]span{emptySpan}, r.states[step])
		for _, move := range moves {
			spent[step+1][move.To].cover(spent[step][move.From], limit.cost(move.Star))
		}
	}
	for layer, needed := range r.needs(limit) {
		for state, need := range needed {
			spent[layer][state] = allowance(limit.Most, spent[layer][state], need)
		}
	}
	return spent // which now holds the allowances
}

// allowance returns what may be left in a state, given what the ways to it spend and the ways on need.
func allowance(most int, spent, needed span) span {
	if most < spent.low+needed.low {
		return span{low: 1} // nothing
	}
	low := max(most-spent.high, needed.low)
	high := min(most-spent.low, needed.high)
	return span{min(low, high), high}
}

// number gives the cells their numbers, and reports whether there are at most so many.
func (b *boxes) number(most int) bool {
	b.first = make([]int32, len(b.spans[0])+1)
	total := 0
	for state := range b.spans[0] {
		cells := 1
		for _, spans := range b.spans {
			cells *= min(spans[state].len(), math.MaxInt32)
			cells = min(cells, math.MaxInt32)
		}
		total += cells
		if total >= most {
			return false
		}
		b.first[state+1] = int32(total)
	}
	return true
}

// mostMoves bounds the moves of any one step.
func (c *capped) mostMoves() (most int) {
	for step, moves := range c.record.moves {
		first := c.layers[step].first
		count := 0
		for _, move := range moves {
			count += int(first[move.From+1] - first[move.From])
		}
		most = max(most, count)
	}
	return most
}

func (c *capped) Len() int   { return c.record.Len() }
func (c *capped) Bytes() int { return c.bytes }

func (c *capped) Moves(step int) ([]Move, int) {
	c.moves = c.moves[:0]
	for _, move := range c.record.moves[step] {
		c.split(step, move, 0, Move{Star: move.Star})
	}
	return c.moves, c.layers[step+1].cells()
}

// split adds a move for every choice of allowances from this cap on. Those for
// the earlier caps have led to the places in the two boxes that are in cell.
func (c *capped) split(step int, move Move, nth int, cell Move) {
	before, after := &c.layers[step], &c.layers[step+1]
	from, to := before.spans[nth][move.From], after.spans[nth][move.To]
	if to.len() == 0 {
		return
	}
	cost := c.caps[nth].cost(move.Star)
	for left := max(from.low, to.low+cost); left <= from.high; left++ {
		next := cell
		next.From = cell.From*int32(from.len()) + int32(left-from.low)
		next.To = cell.To*int32(to.len()) + int32(min(left-cost, to.high)-to.low)
		if nth+1 < len(c.caps) {
			c.split(step, move, nth+1, next)
			continue
		}
		next.From += before.first[move.From]
		next.To += after.first[move.To]
		c.moves = append(c.moves, next)
	}
}

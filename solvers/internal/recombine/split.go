package recombine

// A region is split by cutting one edge of a spanning tree, so both sides are
// connected. Each side gets its share of the districts, and is split in turn.

import "math"

const (
	// treesPerCut trades the quality of one cut against the number of moves.
	treesPerCut = 6
	// Past fewDistricts, a cut is steered to even shares. Up to it, any that fits is as likely, for variety.
	fewDistricts = 4
	// A side with under one district in lopsided is avoided: such cuts make the splitting deep and slow.
	lopsided = 4
	// evenness is the price of being a whole district off an even share. It only breaks ties between faults.
	evenness = 0.1
)

// A cut is the edge above a node, with the districts that go below it.
type cut struct {
	node      int32
	districts int
	fault     float64
	price     float64 // the fault, and what steers the choice
}

// split appends so many connected sets, which together are the connected
// region, with as little fault as it finds. It makes fewer if the context ends.
func (l *component) split(sets [][]int, region []int, districts int) [][]int {
	districts = min(districts, len(region))
	if districts <= 1 || !l.visit(1) {
		return append(sets, region)
	}
	l.loadTree(region)
	best := cut{price: math.Inf(1)}
	isBelow := make([]bool, len(region))
	for range treesPerCut {
		l.drawTree(region)
		if c := l.bestCut(districts); c.price < best.price {
			best = c
			l.tree.markBelow(c.node, isBelow)
		}
		if best.fault == 0 && best.price < evenness || !l.visit(1) {
			break
		}
	}
	if best.districts == 0 { // the weights overflowed every price
		return append(sets, region)
	}
	below, above := divide(region, isBelow)
	sets = l.split(sets, below, best.districts)
	return l.split(sets, above, districts-best.districts)
}

func divide(region []int, isBelow []bool) (below, above []int) {
	sorted := make([]int, len(region))
	front, back := 0, len(region)
	for at, unit := range region {
		if isBelow[at] {
			sorted[front] = unit
			front++
		} else {
			back--
			sorted[back] = unit
		}
	}
	return sorted[:front:front], sorted[front:]
}

// bestCut returns the cheapest cut of the drawn tree, or a random one of several.
func (l *component) bestCut(districts int) cut {
	t := &l.tree
	l.visit(t.markParted(t.together, 1))
	joined := 0
	if districts == 2 { // otherwise a later cut can still part them
		joined = len(t.apart)
		l.visit(t.markParted(t.apart, -1))
	}
	whole := t.nodes[0].below
	load := l.load(whole, districts)
	best := cut{price: math.Inf(1)}
	ties := 0
	for at := 1; at < len(t.nodes); at++ {
		below := t.nodes[at].below
		above := whole.minus(below)
		due := load(below) * float64(districts)
		c := cut{node: int32(at)}
		c.districts = min(max(int(due+0.5), 1, districts-above.units), districts-1, below.units)
		c.fault = l.fault(below, c.districts) + l.fault(above, districts-c.districts)
		c.fault += l.ruleFault * float64(2*(joined+t.nodes[at].parted))
		c.price = c.fault + l.steer(c.districts, districts, due)
		switch {
		case c.price < best.price:
			best = c
			ties = 1
		case c.price == best.price:
			ties++
			if l.oneIn(ties) {
				best = c
			}
		}
	}
	return best
}

// steer prices giving one side some of the districts, when its load is due so many.
func (l *component) steer(given, districts int, due float64) float64 {
	if districts <= fewDistricts && !l.wantsEven {
		return 0
	}
	price := evenness * math.Abs(due-float64(given))
	if min(given, districts-given) < districts/lopsided {
		price += float64(districts)
	}
	return price
}

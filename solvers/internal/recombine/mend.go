package recombine

// Mending keeps every unit in a connected part, and redraws faulty parts with
// their neighbours. A move stands unless it adds fault, so a surplus spreads or
// wanders until it meets a lack. When nothing has gained for long, one move
// stands whatever it adds.

import (
	"cmp"
	"slices"
)

const (
	// firstPatience is the moves without gain before one is forced. Less leaves dead ends sooner, and spoils more.
	firstPatience = 100
	// Patience grows by one part in patienceGrowth each time, since tight limits need long descents.
	patienceGrowth = 8
	// gentleMoves is the border moves tried, for each faulty part of a start, before any district is redrawn.
	gentleMoves = 30
)

// A mender turns parts that cover a component into districts.
type mender struct {
	*layout
	number int // of districts, or 0 for any

	gentle   int // moves left that only shift borders
	stalled  int // moves since the last gain
	patience int
	// lead is the steps spent on redrawing less those on shifting borders. The two get equal time.
	lead int
}

// newMender begins from disjoint sets of units, which need be neither valid nor connected, or else from nothing.
func (l *component) newMender(start [][]int, number int) *mender {
	m := &mender{number: number, patience: firstPatience}
	if len(start) == 0 {
		l.wantsEven = true
		m.layout = l.newLayout(l.split(nil, l.allUnits(), cmp.Or(number, l.easyNumber(l.whole))))
		l.wantsEven = false
		return m
	}
	m.layout = l.newLayout(nil)
	for _, units := range start {
		m.replace(nil, l.newParts(l.clusters(units)))
	}
	for _, units := range l.clusters(m.leftovers()) {
		m.replace(nil, l.newParts(l.split(nil, units, l.easyNumber(l.sum(units)))))
	}
	m.mergeSpare()
	m.splitLargest()
	m.gentle = gentleMoves * len(m.faulty)
	return m
}

// byLoad returns the parts, from the lightest.
func (m *mender) byLoad() []*part {
	load := m.load(m.whole, cmp.Or(m.number, m.count))
	parts := m.parts()
	shuffle(m.random, parts)
	slices.SortStableFunc(parts, func(a, b *part) int { return cmp.Compare(load(a.tally), load(b.tally)) })
	return parts
}

// mergeSpare joins light parts to neighbours: while there are too many or, at any number, where that gains.
func (m *mender) mergeSpare() {
	for again := true; again && m.visit(m.Len()); again = m.number > 0 && m.count > m.number {
		for _, p := range m.byLoad() {
			isSpare := m.count > m.number && (m.number > 0 || p.fault > 0)
			if isSpare && m.owner[p.units[0]] == p {
				m.merge(p)
			}
		}
	}
}

// merge joins a part to the neighbour that suits it best.
func (m *mender) merge(p *part) {
	var host, merged *part
	for tried := []*part{p}; len(tried) <= mostHosts; {
		other := m.neighbour(p.units, tried)
		if other == nil {
			break
		}
		tried = append(tried, other)
		both := m.newPart(slices.Concat(p.units, other.units))
		if host == nil || both.fault-other.fault < merged.fault-host.fault {
			host, merged = other, both
		}
	}
	if host != nil && (m.number > 0 || merged.fault <= p.fault+host.fault) {
		m.replace([]*part{p, host}, []*part{merged})
	}
}

// mostHosts caps the neighbours that a merge compares, for a part that borders very many.
const mostHosts = 12

// splitLargest halves heavy parts while there are too few.
func (m *mender) splitLargest() {
	for m.count < min(m.number, m.Len()) && m.visit(m.Len()) {
		for _, p := range slices.Backward(m.byLoad()) {
			if m.count < m.number {
				m.replace([]*part{p}, m.newParts(m.split(nil, p.units, 2)))
			}
		}
	}
}

// run mends for so many steps, and reports whether the parts are a partition.
func (m *mender) run(steps int) bool {
	for running := m.budget(steps); len(m.faulty) > 0 && running(); {
		m.move(pick(m.random, m.faulty))
	}
	return len(m.faulty) == 0 && (m.number == 0 || m.count == m.number)
}

func (m *mender) move(p *part) {
	m.stalled++
	began := m.spent
	switch {
	case m.gentle > 0:
		m.gentle--
		m.offer(m.shift(p))
	case m.stalled > m.patience+len(m.faulty)*firstPatience:
		m.stalled = 0
		m.patience += m.patience / patienceGrowth
		m.replace(m.redraw(p, m.breadth()+1))
	case m.lead > 0:
		m.offer(m.shift(p))
		m.lead -= m.spent - began
	default:
		m.offer(m.redraw(p, m.breadth()))
		m.lead += m.spent - began
	}
}

// offer makes a move unless it adds fault.
func (m *mender) offer(before, after []*part) {
	was, now := faultOf(before), faultOf(after)
	if now < was*(1-roundOff) {
		m.stalled = 0
	}
	if now <= was*(1+roundOff) {
		m.replace(before, after)
	}
}

// redraw proposes to merge a part with so many neighbours, and split them anew.
func (m *mender) redraw(p *part, neighbours int) (before, after []*part) {
	before = m.bridge(p)
	if len(before) > 1 {
		neighbours--
	}
	before, region := m.gather(before, unitsOf(before), neighbours)
	districts := len(before)
	if m.number == 0 {
		districts = m.renumber(region, districts)
	}
	return before, m.newParts(m.split(nil, region, districts))
}

// bridge returns a part and, half the time, those on a path to a partner that it lacks.
func (m *mender) bridge(p *part) []*part {
	group := []*part{p}
	if p.fault < m.ruleFault || m.oneIn(2) {
		return group
	}
	for _, unit := range m.pathToPartner(p.units) {
		if !slices.Contains(group, m.owner[unit]) {
			group = append(group, m.owner[unit])
		}
	}
	return group
}

// pathToPartner returns a path from one of the units to a partner of it that is not among them, or nil.
func (l *component) pathToPartner(units []int) []int {
	l.inside.reset(units)
	var lacking [][2]int
	for _, unit := range units {
		together, _ := l.partners(unit)
		for _, partner := range together {
			if l.Has(partner) && !l.inside.has(partner) {
				lacking = append(lacking, [2]int{unit, partner})
			}
		}
	}
	if len(lacking) == 0 {
		return nil
	}
	pair := pick(l.random, lacking)
	return l.path(pair[0], pair[1], l.Has)
}

package hubs

// Give each unit a price of at least 0. A plan then places at most the sum of the
// prices, plus what each center's best star holds above its members' price. That
// is true of any prices, and the best ones give the linear relaxation's bound.
//
// They are found by projections in turn (Agmon; Motzkin and Schoenberg): lower
// all prices until they add up to a target, and raise those of each star that has
// become too cheap. Whole numbers make the proof exact, and the same on any processor.

import (
	"slices"

	"districts/solvers/internal/work"
)

// one is the worth of a placed unit, in fixed point.
const one = 1 << 20

// unitBits are the low bits of a quote, which hold its unit. The price is above them.
const unitBits = 32

// mostPrice keeps a price well within its part of a quote.
const mostPrice = 1 << 30

const (
	// momentum, in sixteenths, is how much of its last move a price makes again.
	// More runs down a narrow valley sooner, and from 16 on never settles.
	momentum = 14
	// sweepsPerBound trades the cost of working out the bound against how late it is seen.
	sweepsPerBound = 4
	// pricePatience is the bounds in a row that may miss the target before it is moved nearer.
	pricePatience = 100
	// The first target is just below the start, which is enough to refute. After the nearest, the search ends.
	firstAim   = one / 2
	nearestAim = one / 32
	// fewLeaves: up to so many are picked by insertion, and more by sorting all neighbours.
	fewLeaves = 16
	// quoteSteps is charged for each neighbour whose price is looked at.
	quoteSteps = 6
)

// A market is the prices of a question's units.
type market struct {
	Question
	price   []int64
	before  []int64 // the prices a sweep ago
	centers []int
	pinned  []bool
	quotes  []int64 // the leaves of the last best star
}

// Relax reports ever lower bounds, until they stop falling or are below the goal.
// Of the rules, it knows only that a pinned unit is no leaf.
func Relax(meter *work.Meter, q Question, report Report) {
	m := newMarket(q)
	units := q.Graph.Len()
	steps := (sweepsPerBound + 1) * quoteSteps * (2*q.Graph.EdgeCount() + units)
	best := int64(units) * one
	level := best // the bound when the target last moved
	aim := int64(firstAim)
	for misses := 0; aim >= nearestAim && meter.Spend(steps); misses++ {
		for range sweepsPerBound {
			m.coast()
			m.lowerTo(level - aim)
			m.raiseCheapStars()
		}
		if bound := m.bound(); bound < best {
			best = bound
			report.Bound(int(best / one))
		}
		if best < int64(min(report.Goal(), units))*one {
			return
		}
		switch {
		case best <= level-aim/2:
			aim += aim / 2
		case misses >= pricePatience:
			aim /= 2
		default:
			continue
		}
		level = best
		misses = 0
	}
}

func newMarket(q Question) *market {
	units := q.Graph.Len()
	m := &market{Question: q, price: slices.Repeat([]int64{one}, units), pinned: make([]bool, units)}
	m.before = slices.Clone(m.price)
	for v := range units {
		m.pinned[v] = q.Rules.Pinned(v)
		if q.Graph.Degree(v)+1 >= q.Form.Least {
			m.centers = append(m.centers, v)
		}
	}
	return m
}

// coast moves each price on in the way that it last went.
func (m *market) coast() {
	for v, price := range m.price {
		m.price[v] = min(max(0, price+(price-m.before[v])*momentum/16), mostPrice)
		m.before[v] = price
	}
}

// lowerTo takes the same off every price that is above 0, for a sum of about the target.
func (m *market) lowerTo(target int64) {
	var sum, priced int64
	for _, price := range m.price {
		sum += price
		priced += min(price, 1)
	}
	cut := max(0, sum-target+priced-1) / max(priced, 1)
	for v, price := range m.price {
		m.price[v] = max(0, price-cut)
	}
}

func (m *market) raiseCheapStars() {
	for _, center := range m.centers {
		profit := m.bestStar(center)
		if profit <= 0 {
			continue
		}
		rise := profit / int64(len(m.quotes)+1)
		m.price[center] += rise
		for _, quote := range m.quotes {
			m.price[uint32(quote)] += rise
		}
	}
}

// bound returns the most that a plan can place, in fixed point.
func (m *market) bound() (total int64) {
	for _, price := range m.price {
		total += price
	}
	for _, center := range m.centers {
		total += max(0, m.bestStar(center))
	}
	return total
}

// bestStar returns the most that a star of this center is worth above its price, or 0 if it has none.
func (m *market) bestStar(center int) (profit int64) {
	m.quoteCheapest(center)
	needed := m.Form.Least - 1
	if len(m.quotes) < needed {
		return 0
	}
	profit = one - m.price[center]
	for i, quote := range m.quotes {
		gain := one - quote>>unitBits
		if i >= needed && gain <= 0 {
			m.quotes = m.quotes[:i]
			break
		}
		profit += gain
	}
	return profit
}

// quoteCheapest quotes as many neighbours as a star has room for, the cheapest first.
func (m *market) quoteCheapest(center int) {
	room := m.Form.Most - 1
	quotes := m.quotes[:0]
	for _, v := range m.Graph.Neighbours(center) {
		if m.pinned[v] {
			continue
		}
		quote := m.price[v]<<unitBits | int64(v)
		quotes = append(quotes, quote)
		if room > fewLeaves {
			continue
		}
		at := len(quotes) - 1
		for ; at > 0 && quotes[at-1] > quote; at-- {
			quotes[at] = quotes[at-1]
		}
		quotes[at] = quote
		quotes = quotes[:min(len(quotes), room)]
	}
	if room > fewLeaves {
		slices.Sort(quotes)
	}
	m.quotes = quotes[:min(len(quotes), room)]
}

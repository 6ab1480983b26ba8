package recombine

// Shifting a border moves one unit across it, or swaps two. That is the finest
// change there is: it closes the last gap to a tight limit, and moves few units.

import (
	"cmp"
	"slices"
)

const (
	// borderUnits caps the units looked at on each side. More find closer swaps, at the square of the cost.
	borderUnits = 16
	// tradesTried caps the tests of whether both parts stay connected, each of which walks them.
	tradesTried = 6
	// tradesPerVisit is how many trades are priced in the time of a visit.
	tradesPerVisit = 2
)

const nobody = -1

// A trade gives one unit to a neighbour and takes one from it. Either may be nobody.
type trade struct {
	give, take int
	fault      float64
}

// shift proposes the best trade between a part and a random neighbour, or nothing.
func (y *layout) shift(p *part) (before, after []*part) {
	other := y.neighbour(p.units, []*part{p})
	if other == nil {
		return nil, nil
	}
	trades := y.trades(p, other)
	for _, t := range trades[:min(len(trades), tradesTried)] {
		if after := y.traded(p, other, t); after != nil {
			return []*part{p, other}, after
		}
	}
	return nil, nil
}

// trades lists the moves that add no fault and the swaps that lower it, the best first.
func (y *layout) trades(p, other *part) (trades []trade) {
	was := p.fault + other.fault
	broken := was - y.fault(p.tally, 1) - y.fault(other.tally, 1)
	gives := append(y.facing(p, other), nobody)
	takes := append(y.facing(other, p), nobody)
	for _, give := range gives {
		given, brokenByGiving := y.crossing(give, other)
		for _, take := range takes {
			taken, brokenByTaking := y.crossing(take, p)
			change := taken.minus(given)
			fault := y.fault(p.tally.plus(change), 1) + y.fault(other.tally.minus(change), 1)
			fault += broken + brokenByGiving + brokenByTaking
			isMove := (give == nobody) != (take == nobody)
			if fault < was*(1-roundOff) || isMove && fault <= was*(1+roundOff) {
				trades = append(trades, trade{give, take, fault})
			}
		}
	}
	y.visit(len(gives)*len(takes)/tradesPerVisit + 2*len(trades))
	slices.SortStableFunc(trades, func(a, b trade) int {
		return cmp.Or(cmp.Compare(a.fault, b.fault), cmp.Compare(a.moved(), b.moved()))
	})
	return trades
}

func (t trade) moved() int {
	if t.give == nobody || t.take == nobody {
		return 1
	}
	return 2
}

// facing returns some units of a part that border another, in random order.
func (y *layout) facing(p, other *part) (units []int) {
	isOthers := func(unit int) bool { return y.owner[unit] == other }
	for _, unit := range p.units {
		if slices.ContainsFunc(y.Neighbours(unit), isOthers) {
			units = append(units, unit)
		}
	}
	y.visit(len(p.units))
	shuffle(y.random, units)
	return units[:min(len(units), borderUnits)]
}

// crossing returns what a unit takes to another part, and the fault that this adds by its pairs.
func (y *layout) crossing(unit int, to *part) (tally, float64) {
	if unit == nobody {
		return tally{}, 0
	}
	together, apart := y.partners(unit)
	parted := func(partners []int) (more int) {
		for _, partner := range partners {
			switch {
			case !y.Has(partner):
			case y.owner[partner] == y.owner[unit]:
				more++
			case y.owner[partner] == to:
				more--
			}
		}
		return more
	}
	return y.tallies[unit], y.ruleFault * float64(2*(parted(together)-parted(apart)))
}

// traded returns two parts as a trade leaves them, or nil if either is then not connected.
func (l *component) traded(p, other *part, t trade) []*part {
	own := exchange(p.units, t.give, t.take)
	if !l.isConnected(own) {
		return nil
	}
	others := exchange(other.units, t.take, t.give)
	if !l.isConnected(others) {
		return nil
	}
	return []*part{l.newPart(own), l.newPart(others)}
}

func exchange(units []int, out, in int) []int {
	changed := append(make([]int, 0, len(units)+1), units...)
	if at := slices.Index(changed, out); at >= 0 {
		changed = slices.Delete(changed, at, at+1)
	}
	if in != nobody {
		changed = append(changed, in)
	}
	return changed
}

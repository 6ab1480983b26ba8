// Package bound proves that no plan places more than so many units, or has more districts:
// by Lagrangian relaxation, by clique cuts, and by unsatisfiable cores.
package bound

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// one is 1 in fixed point. Whole numbers make the proof exact, and the same on any processor.
const one = 1 << 24

// More patience may bring the bound down once more, and keeps a lane from the other methods.
const (
	patience      = 1500     // rounds without progress
	leastProgress = one / 20 // of the largest district
	// boldness is how much faster shares move than prices. Their product is fixed, or they would not settle.
	boldness = 2
	// paceBits is the binary places of the rate at which shares move.
	paceBits = 16
)

// Fractional reports ever lower bounds on the units placed, from the linear
// relaxation, until they stop falling. Give each unit any price: a plan is then
// worth at most the sum of the prices, plus what each star is worth above its
// members' price. Prices come from the primal-dual method of Chambolle and Pock,
// but the bound holds for any.
func Fractional(meter *work.Meter, p *cover.Problem, report func(placed int)) {
	r := newRelaxation(p)
	for size := range r.worth {
		r.worth[size] = (int64(size)*one + int64(p.Most) - 1) / int64(p.Most) // rounded up, which is safe
	}
	grain := int64(p.Form().Grain())
	inUnits := func(total int64) int { return int(total * int64(p.Most) / grain / one * grain) }
	r.descend(meter, inUnits, report)
}

// MostDistricts is [Fractional] for the number of districts, whatever their sizes.
func MostDistricts(meter *work.Meter, p *cover.Problem, report func(districts int)) {
	r := newRelaxation(p)
	r.limit = 0
	for size := range r.worth {
		r.worth[size] = one
	}
	r.descend(meter, func(total int64) int { return int(total / one) }, report)
}

// descend moves shares and prices in turn, and reports each lower bound as a whole number.
func (r *relaxation) descend(meter *work.Meter, whole func(total int64) int, report func(int)) {
	const entrySteps, starSteps, unitSteps = 2, 4, 8
	roundSteps := entrySteps*r.Entries() + starSteps*r.Stars() + unitSteps*r.Units
	best := int64(r.Units) * one
	for idle := 0; idle < patience && meter.Spend(roundSteps); idle++ {
		total := r.moveShares()
		total += r.movePrices()
		total += r.moveToll()
		isLower := whole(total) < whole(best)
		if isLower {
			report(whole(total))
		}
		if isLower || total < best-leastProgress {
			best = total
			idle = 0
		}
	}
}

// A relaxation is a plan that may hold part of a star, and the prices that push it to fit.
type relaxation struct {
	*cover.Problem
	share []int32 // of each star, from 0 to one
	price []int64 // of each unit
	load  []int64 // on each unit: its stars' shares, were they to move as far again
	worth []int64 // of a star, by its size

	// A limit on the districts is like one more unit, which every star holds and so many may share.
	limit   int64 // or 0
	toll    int64 // its price
	traffic int64 // its load
}

func newRelaxation(p *cover.Problem) *relaxation {
	return &relaxation{
		Problem: p,
		share:   make([]int32, p.Stars()),
		price:   slices.Repeat([]int64{one / int64(p.Most)}, p.Units),
		worth:   make([]int64, p.Most+1),
		limit:   int64(p.Quota),
		load:    make([]int64, p.Units),
	}
}

// moveShares takes more of each star that is worth more than its members' price,
// and less of the others. It returns the sum of the profits.
func (r *relaxation) moveShares() (profits int64) {
	pace := (boldness << paceBits) / (int64(r.Most) + min(r.limit, 1))
	price, load := r.price, r.load
	for star, before := range r.share {
		members := r.Members(int32(star))
		profit := r.worth[len(members)] - r.toll
		for _, u := range members {
			profit -= price[u]
		}
		profits += max(profit, 0)
		move := (profit * pace) >> paceBits
		after := max(0, min(one, int64(before)+move))
		r.share[star] = int32(after)
		if after > 0 || before > 0 {
			r.traffic += 2*after - int64(before)
			for _, u := range members {
				load[u] += 2*after - int64(before)
			}
		}
	}
	return profits
}

// movePrices raises the price of each unit that is used more than once, and lowers
// the others. It returns the sum of the prices as they were.
func (r *relaxation) movePrices() (prices int64) {
	for u, price := range r.price {
		prices += price
		stars := max(1, len(r.Holding(int32(u))))
		excess := r.load[u] - one
		r.price[u] = max(0, price+excess/int64(boldness*stars))
		r.load[u] = 0
	}
	return prices
}

// moveToll is movePrices for the limit on districts.
func (r *relaxation) moveToll() (tolls int64) {
	tolls = r.limit * r.toll
	if r.limit > 0 {
		excess := r.traffic - r.limit*one
		r.toll = max(0, r.toll+excess/int64(boldness*max(1, r.Stars())))
	}
	r.traffic = 0
	return tolls
}

// Package bound proves that no plan has more than so many districts.
package bound

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// one is 1 in fixed point. Whole numbers make the proof exact, and the same on any processor.
const one = 1 << 24

// Fractional reports ever lower bounds from the linear relaxation, until they
// stop falling. Give each unit any price: a plan then has at most the sum of the
// prices, plus what each star is worth above its members' price. Prices come
// from the primal-dual method of Chambolle and Pock, but the bound holds for any.
func Fractional(meter *work.Meter, p *cover.Problem, report func(districts int)) {
	const (
		patience = 1500 // rounds
		boldness = 2    // how much faster shares move than prices
	)
	size := int64(p.Size)
	price, load, share := make([]int64, p.Units), make([]int64, p.Units), make([]int32, p.Stars())
	for u := range price {
		price[u] = one / size
	}
	pace := (boldness << 16) / size
	best := int64(p.Units) * one
	for idle := 0; idle < patience && meter.Spend(2*p.Entries()+4*p.Stars()+8*p.Units); idle++ {
		var total int64
		for star, before := range share {
			members, profit := p.Members(int32(star)), int64(one)
			for _, u := range members {
				profit -= price[u]
			}
			total += max(profit, 0)
			after := max(0, min(one, int64(before)+profit*pace>>16))
			if share[star] = int32(after); after > 0 || before > 0 {
				for _, u := range members {
					load[u] += 2*after - int64(before)
				}
			}
		}
		for u := range price {
			total += price[u]
			price[u] = max(0, price[u]+(load[u]-one)/int64(boldness*max(1, len(p.Holding(int32(u))))))
			load[u] = 0
		}
		if total/one < best/one {
			report(int(total / one))
		}
		if total < best-one/20 || total/one < best/one {
			best, idle = total, 0
		}
	}
}

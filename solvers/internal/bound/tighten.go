package bound

// Most stars cost far more than they are worth, and never get a share. So the
// relaxation is solved in spells, each on just a few stars that are near a profit.
// Between spells all stars are priced, which gives the bound and the next spell's
// stars. Overfull cliques then come in as rows, and those with no price go out.
//
// A row is a unit or a clique: some stars, of which a plan has at most one. For
// any prices on the rows, a plan is worth at most their sum plus the stars' profits.

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// nearProfit is the most loss at which a star may join a spell. More is slower, and steadier.
	nearProfit = one / 50
	// stays is how many spells a star without a share is kept for. Fewer are quicker, and swing more.
	stays = 4
	// spellsPerSearch is for cliques. Fewer find them sooner, from rougher shares.
	spellsPerSearch = 4
	// idleSpells without progress end the work. More may bring the bound down once more.
	idleSpells = 60
)

// A row is some stars, of which a plan has at most one.
type row struct {
	stars []int32
	price int64
}

type tightening struct {
	*cover.Problem
	rows   []row // the units, and then the cliques
	share  []int32
	profit []int64
	stay   []uint8 // of each star, the spells that it has left
}

// Tighten is [Fractional] with cliques, for stars of one size and any number of them.
func Tighten(meter *work.Meter, p *cover.Problem, report func(placed int)) {
	t := &tightening{
		Problem: p,
		share:   make([]int32, p.Stars()),
		profit:  make([]int64, p.Stars()),
		stay:    make([]uint8, p.Stars()),
	}
	for u := range int32(p.Units) {
		t.rows = append(t.rows, row{stars: p.Holding(u), price: one / int64(p.Size)})
	}
	best := t.priceAll(meter)
	idle := 0
	for spells := 1; idle < idleSpells && meter.Running(); spells++ {
		s := t.newSpell(meter, t.nextStars())
		s.run(meter)
		s.handBack(t)
		total := t.priceAll(meter)
		idle++
		isLower := total/one < best/one
		if isLower {
			report(int(total/one) * p.Size)
		}
		if isLower || total < best-leastProgress {
			best = total
			idle = 0
		}
		if spells%spellsPerSearch == 0 {
			t.renewCliques(meter)
		}
	}
}

// priceAll works out every star's profit, and returns the bound that the prices prove.
func (t *tightening) priceAll(meter *work.Meter) (total int64) {
	for star := range t.profit {
		t.profit[star] = one
	}
	steps := len(t.profit) + len(t.rows)
	for _, r := range t.rows {
		if r.price == 0 {
			continue
		}
		total += r.price
		steps += len(r.stars)
		for _, star := range r.stars {
			t.profit[star] -= r.price
		}
	}
	// A plan has at most one star around each center, so only the best profit there counts.
	best := make([]int64, t.Units)
	for star, profit := range t.profit {
		if profit > 0 {
			center := t.Members(int32(star))[0]
			total += max(profit-best[center], 0)
			best[center] = max(best[center], profit)
		}
	}
	meter.Spend(steps)
	return total
}

// nextStars returns those of the next spell: the stars that had a share lately, and each center's best other one.
func (t *tightening) nextStars() (stars []int32) {
	leaders := slices.Repeat([]int32{cover.None}, t.Units)
	for star, profit := range t.profit {
		if profit <= -nearProfit || t.stay[star] > 0 {
			continue
		}
		leader := &leaders[t.Members(int32(star))[0]]
		if *leader == cover.None || profit > t.profit[*leader] {
			*leader = int32(star)
		}
	}
	for _, star := range leaders {
		if star != cover.None {
			t.stay[star] = stays
		}
	}
	for star, share := range t.share {
		if share > 0 {
			t.stay[star] = stays
		}
		if t.stay[star] > 0 {
			t.stay[star]--
			stars = append(stars, int32(star))
		}
	}
	return stars
}

func (t *tightening) renewCliques(meter *work.Meter) {
	kept := slices.DeleteFunc(t.rows[t.Units:], func(r row) bool { return r.price == 0 })
	t.rows = t.rows[:t.Units+len(kept)]
	for _, clique := range overfull(meter, t.Problem, t.share, t.profit) {
		t.rows = append(t.rows, row{stars: clique})
	}
}

package measure

import (
	"cmp"
	"maps"
	"slices"

	"districts/internal/heirs"
)

// None is the district of a unit that is in none.
const None = -1

// A Ledger keeps a measure's tallies as units move, each at the cost of its borders.
type Ledger struct {
	*Measure
	districtOf []int32
	// tallies has one for each district, and last that of all placed units.
	tallies []Tally
	pieces  map[piece]overlap
}

// A piece is what a district holds of a region.
type piece struct{ region, district int32 }

type overlap struct {
	units  int
	weight float64
}

// NewLedger starts from disjoint districts.
func (m *Measure) NewLedger(districts [][]int) *Ledger {
	l := &Ledger{m, slices.Repeat([]int32{None}, m.graph.Len()), make([]Tally, len(districts)+1), map[piece]overlap{}}
	for district, units := range districts {
		for _, unit := range units {
			l.Move(unit, district)
		}
	}
	return l
}

// Move takes a unit to a district, or to [None].
func (l *Ledger) Move(unit, to int) {
	l.count(unit, -1)
	l.districtOf[unit] = int32(to)
	l.count(unit, 1)
}

// count adds a unit to its district, or takes it away.
func (l *Ledger) count(unit, sign int) {
	own := l.districtOf[unit]
	if own == None {
		return
	}
	for _, district := range [2]int32{own, int32(len(l.tallies) - 1)} {
		t := &l.tallies[district]
		t.Units += sign
		for i := range t.Sums {
			t.Sums[i] += float64(sign) * l.SumOf(i, unit)
		}
		if l.Borders != nil {
			t.Inside += float64(sign) * l.lengthTo(unit, func(other int) bool {
				return l.districtOf[other] == own || district != own && l.districtOf[other] != None
			})
		}
		if region := l.RegionOf(unit); region >= 0 {
			t.Regions += l.share(piece{region, district}, sign, l.SumOf(0, unit))
		}
	}
}

// share returns the change in the number of pieces.
func (l *Ledger) share(p piece, sign int, weight float64) int {
	o := l.pieces[p]
	o.units += sign
	o.weight += float64(sign) * weight
	if o.units == 0 {
		delete(l.pieces, p)
		return -1
	}
	l.pieces[p] = o
	if o.units == 1 && sign > 0 {
		return 1
	}
	return 0
}

// TallyOf returns a district's.
func (l *Ledger) TallyOf(district int) Tally { return l.tallies[district] }

// Value is the measure of the districts as they stand.
func (l *Ledger) Value() float64 {
	last := len(l.tallies) - 1
	if l.IsMatched {
		_, moved := l.Match()
		return moved
	}
	parts := make([]float64, 0, last)
	for _, t := range l.tallies[:last] {
		if t.Units > 0 {
			parts = append(parts, l.Part(t))
		}
	}
	if l.Base == nil {
		return l.Combine(parts)
	}
	return l.Combine(parts) + l.Base(l.tallies[last])
}

// Overlaps calls visit with the weight that each district holds of each region, in order.
func (l *Ledger) Overlaps(visit func(region, district int, weight float64)) {
	inOrder := func(a, b piece) int {
		return cmp.Or(cmp.Compare(a.district, b.district), cmp.Compare(a.region, b.region))
	}
	for _, p := range slices.SortedFunc(maps.Keys(l.pieces), inOrder) {
		if int(p.district) < len(l.tallies)-1 {
			visit(int(p.region), int(p.district), l.pieces[p].weight)
		}
	}
}

// longestChain makes the match the best for up to so many districts. More would be slow on a huge plan.
const longestChain = 4096

// Match gives each district a different region, or [None], so that the least weight is outside its own. It returns that too.
func (l *Ledger) Match() (regionOf []int, outside float64) {
	claims := make([][]heirs.Claim, len(l.tallies)-1)
	l.Overlaps(func(region, district int, weight float64) {
		claims[district] = append(claims[district], heirs.Claim{Label: region + 1, Weight: weight})
	})
	regionOf = heirs.Match(claims, longestChain)
	for district := range regionOf {
		regionOf[district]--
	}
	for unit, district := range l.districtOf {
		region := int(l.RegionOf(unit))
		if stays := region >= 0 && district != None && regionOf[district] == region; !stays && (district != None || region >= 0) {
			outside += l.SumOf(0, unit)
		}
	}
	return regionOf, outside
}

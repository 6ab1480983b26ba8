package bound

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// spellRounds: a longer spell prices all stars less often, and goes further astray without them.
	spellRounds = 40
	// stride is [boldness] for a spell.
	stride = 4
	// rowPaceBits is the binary places of the rate at which prices move.
	rowPaceBits = 24
)

// A spell is the relaxation on some of the stars.
type spell struct {
	columns []column
	entries int
	// Of each row:
	price []int64
	pace  []int64
	load  []int64
}

// A column is a star in a spell.
type column struct {
	rows  []int32
	pace  int64
	share int32
	star  int32
}

func (t *tightening) newSpell(meter *work.Meter, stars []int32) *spell {
	s := &spell{
		columns: make([]column, len(stars)),
		price:   make([]int64, len(t.rows)),
		pace:    make([]int64, len(t.rows)),
		load:    make([]int64, len(t.rows)),
	}
	columnOf := slices.Repeat([]int32{cover.None}, t.Stars())
	for i, star := range stars {
		columnOf[star] = int32(i)
	}
	type entry struct{ row, column int32 }
	entries := make([]entry, 0, 2*t.Size*len(stars))
	heights := make([]int, len(stars))
	looks := t.Stars()
	for i, r := range t.rows {
		before := len(entries)
		for _, star := range r.stars {
			if at := columnOf[star]; at != cover.None {
				entries = append(entries, entry{row: int32(i), column: at})
				heights[at]++
			}
		}
		s.price[i] = r.price
		s.pace[i] = (1 << rowPaceBits) / int64(stride*max(1, len(entries)-before))
		looks += len(r.stars)
	}
	room := make([]int32, len(entries)) // one allocation for all the columns
	for i, star := range stars {
		pace := int64(stride<<paceBits) / int64(heights[i])
		s.columns[i] = column{rows: room[:0], pace: pace, share: t.share[star], star: star}
		room = room[heights[i]:]
	}
	for _, e := range entries {
		s.columns[e.column].rows = append(s.columns[e.column].rows, e.row)
	}
	s.entries = len(entries)
	const lookSteps, entrySteps = 2, 8
	meter.Spend(lookSteps*looks + entrySteps*len(entries))
	return s
}

// run moves shares and prices in turn, as a [relaxation] does.
func (s *spell) run(meter *work.Meter) {
	const entrySteps, columnSteps, rowSteps = 2, 8, 2
	steps := entrySteps*s.entries + columnSteps*len(s.columns) + rowSteps*len(s.price)
	for round := 0; round < spellRounds && meter.Spend(steps); round++ {
		s.moveShares()
		for r, pace := range s.pace {
			move := (s.load[r] - one) * pace >> rowPaceBits
			s.price[r] = max(0, s.price[r]+move)
			s.load[r] = 0
		}
	}
}

func (s *spell) moveShares() {
	price, load := s.price, s.load
	for i := range s.columns {
		c := &s.columns[i]
		profit := int64(one)
		for _, r := range c.rows {
			profit -= price[r]
		}
		before := int64(c.share)
		move := profit * c.pace >> paceBits
		after := max(0, min(one, before+move))
		c.share = int32(after)
		if after > 0 || before > 0 {
			for _, r := range c.rows {
				load[r] += 2*after - before
			}
		}
	}
}

func (s *spell) handBack(t *tightening) {
	for _, c := range s.columns {
		t.share[c.star] = c.share
	}
	for i, price := range s.price {
		t.rows[i].price = price
	}
}

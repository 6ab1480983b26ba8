package regions

// A state does not know its regions' members, which is what keeps states few. But votes and
// standards need whole districts. If the partitions are few enough, go over the sweep once more, without
// its dead ends, and split each state by the members of its open regions. The districts that
// this finishes are just those that are in some partition, however many others there could be.
//
// A move of the new sweep places at most one district, as that of a listed sweep does. Any others
// that finish with it wait in the state, and the last of them take steps of their own at the end.

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// bytesPerPlan is about the least memory that a partition costs here. With more partitions than fit, it is not tried.
const bytesPerPlan = 200

// stepsPerSpelling is charged to the meter for each new move.
const stepsPerSpelling = 150

// A passage is a move of the old sweep, with what becomes of the regions. The unit's own is the last of those.
type passage struct {
	to             int32
	joined         regionSet
	kept, finished []int // regions: those kept are in the new state's order
}

// A speller makes the new sweep. Its key for a state is the old state's number, the
// members of each open region as bits, and those of the districts that wait.
type speller struct {
	*Course
	meter         *work.Meter
	room          int
	setBytes      int
	before, after layer
	districts     layer
	record        sweep.Record
	moves         []sweep.Move
	key, own      []byte
}

// numberBytes is the start of a key, which holds the old state's number.
const numberBytes = 4

// Spell takes the record of the course's sweep. If the outcome is Reached, it returns
// the districts that are in any partition, and a record whose moves place them.
func (c *Course) Spell(
	meter *work.Meter, old *sweep.Record, memory int,
) (*cover.Problem, *sweep.Record, sweep.Outcome) {
	old.Trim(meter)
	count := sweep.NewTally(meter, nil)
	outcome := sweep.Play(meter, old, count, memory)
	if outcome != sweep.Reached {
		return nil, nil, outcome
	}
	if count.Count().Cmp(big.NewInt(int64(memory/bytesPerPlan))) > 0 {
		return nil, nil, sweep.TooWide
	}
	s := &speller{Course: c, meter: meter, room: memory - old.Bytes(), setBytes: (len(c.turns) + 7) / 8}
	outcome = s.run(old)
	if outcome != sweep.Reached {
		return nil, nil, outcome
	}
	p := s.problem()
	if p == nil {
		return nil, nil, sweep.TooWide
	}
	return p, &s.record, sweep.Reached
}

func (s *speller) run(old *sweep.Record) sweep.Outcome {
	s.districts.reset(1)
	s.before.reset(1)
	s.before.number(make([]byte, numberBytes))
	states := []state{{}}
	for i := range s.turns {
		moves, count := old.Moves(i)
		passages, next := s.passages(&s.turns[i], states, moves, count)
		outcome := s.step(s.turns[i].unit, states, passages)
		if outcome != sweep.Reached {
			return outcome
		}
		states = next
	}
	stay := [][]passage{{{}}} // in the one final state
	for s.before.len() > 1 || len(s.before.key(0)) > numberBytes {
		outcome := s.step(0, states, stay)
		if outcome != sweep.Reached {
			return outcome
		}
	}
	return sweep.Reached
}

// passages replays the moves of a turn. It returns those out of each state, and the states that they lead to.
func (s *speller) passages(t *turn, states []state, moves []sweep.Move, count int) (out [][]passage, next []state) {
	out = make([][]passage, len(states))
	next = make([]state, count)
	for _, move := range moves {
		old, p := &states[move.From], passage{to: move.To, joined: regionSet(move.Star)}
		own := t.alone
		own.latest = int32(len(old.open)) // here a region is known by its number before the move
		for i := range old.open {
			old.open[i].latest = int32(i)
			if p.joined.has(i) {
				own = own.with(&old.open[i])
			}
		}
		s.advance(&next[move.To], old, t, own, p.joined)
		for _, r := range next[move.To].open {
			p.kept = append(p.kept, int(r.latest))
		}
		for i := range len(old.open) + 1 {
			if !p.joined.has(i) && !slices.Contains(p.kept, i) {
				p.finished = append(p.finished, i)
			}
		}
		out[move.From] = append(out[move.From], p)
	}
	return out, next
}

// step takes every passage out of every new state.
func (s *speller) step(unit int32, states []state, passages [][]passage) sweep.Outcome {
	s.moves = s.moves[:0]
	s.after.reset(s.before.len())
	for from := range int32(s.before.len()) {
		old := binary.LittleEndian.Uint32(s.before.key(from))
		for _, p := range passages[old] {
			s.pass(from, len(states[old].open), unit, p)
		}
		if !s.meter.Spend(stepsPerSpelling * len(passages[old])) {
			return sweep.Stopped
		}
		growing := s.after.bytes() + s.districts.bytes() + moveBytes*cap(s.moves)
		if s.record.Bytes()+s.before.bytes()+2*growing > s.room {
			return sweep.TooWide
		}
	}
	s.record.Step(s.moves, s.after.len())
	s.before, s.after = s.after, s.before
	return sweep.Reached
}

// pass makes one move, out of a state with so many open regions.
func (s *speller) pass(from int32, open int, unit int32, p passage) {
	sets := s.before.key(from)[numberBytes:]
	s.own = append(s.own[:0], make([]byte, s.setBytes)...)
	s.own[unit/8] = 1 << (unit % 8)
	members := func(region int) []byte {
		if region == open {
			return s.own
		}
		return sets[region*s.setBytes:][:s.setBytes]
	}
	for joined := p.joined; joined != 0; joined &^= only(joined.first()) {
		for i, part := range members(joined.first()) {
			s.own[i] |= part
		}
	}
	key := binary.LittleEndian.AppendUint32(s.key[:0], uint32(p.to))
	for _, region := range p.kept {
		key = append(key, members(region)...)
	}
	waitFrom := len(key)
	key = append(key, sets[open*s.setBytes:]...)
	for _, region := range p.finished {
		key = append(key, members(region)...)
	}
	star := int32(sweep.Taken)
	if last := len(key) - s.setBytes; last >= waitFrom {
		star = s.districts.number(key[last:])
		key = key[:last]
	}
	s.key = key
	s.moves = append(s.moves, sweep.Move{From: from, To: s.after.number(key), Star: star})
}

// problem lists the districts, or returns nil if that would not fit.
func (s *speller) problem() *cover.Problem {
	const entryBytes = 12 // with its index, and room to grow
	var members []int32
	first := []int32{0}
	for district := range int32(s.districts.len()) {
		for i, part := range s.districts.key(district) {
			for ; part != 0; part &= part - 1 {
				members = append(members, int32(8*i+bits.TrailingZeros8(part)))
			}
		}
		first = append(first, int32(len(members)))
		if len(members) > cover.MaxEntries || s.record.Bytes()+entryBytes*len(members) > s.room {
			return nil
		}
	}
	return cover.NewRanged(len(s.turns), members, first)
}

package regions

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
)

// encode appends a state's key. Keys are short, since they are most of the memory.
func (c *Course) encode(key []byte, s *state) []byte {
	key = binary.AppendUvarint(key, uint64(s.finished))
	for i := range s.open {
		r := &s.open[i]
		key = binary.AppendUvarint(key, r.reach)
		key = binary.AppendUvarint(key, uint64(r.size))
		key = binary.AppendUvarint(key, uint64(r.rivals))
		if c.hasWeights { // a round number ends in zero bytes, which cost nothing at the high end
			key = binary.AppendUvarint(key, bits.ReverseBytes64(math.Float64bits(r.weight)))
		}
		if c.hasMarks {
			key = binary.AppendUvarint(key, r.owed)
			key = binary.AppendUvarint(key, r.barred)
		}
	}
	return key
}

// decode is the inverse of encode.
func (c *Course) decode(s *state, key []byte) {
	next := func() uint64 {
		number, length := binary.Uvarint(key)
		key = key[length:]
		return number
	}
	s.finished = int(next())
	s.open = s.open[:0]
	for len(key) > 0 {
		var r region
		r.reach = next()
		r.size = int(next())
		r.rivals = regionSet(next())
		if c.hasWeights {
			r.weight = math.Float64frombits(bits.ReverseBytes64(next()))
		}
		if c.hasMarks {
			r.owed = next()
			r.barred = next()
		}
		s.open = append(s.open, r)
	}
}

// A layer is the keys of the states after some unit, numbered in order of discovery.
type layer struct {
	keys []byte // end to end
	ends []int  // key i is keys[ends[i]:ends[i+1]]
	// table holds a key's entry in the first free slot from its hash. Its length
	// is a power of two, and it is at most half full.
	table []entry
}

// An entry has part of a key's hash, which saves fetching most keys that differ.
type entry struct {
	hash   uint32
	number int32 // plus one, so that the zero entry is free
}

// The hash's seed changes no state's number.
var hashSeed = maphash.MakeSeed()

func (l *layer) len() int { return len(l.ends) - 1 }

func (l *layer) key(number int32) []byte { return l.keys[l.ends[number]:l.ends[number+1]] }

func (l *layer) bytes() int { return cap(l.keys) + 8*cap(l.ends) + 8*cap(l.table) }

// reset empties the layer, ready for about so many states.
func (l *layer) reset(expected int) {
	l.keys = l.keys[:0]
	l.ends = append(l.ends[:0], 0)
	l.table = append(l.table[:0], make([]entry, 2<<bits.Len(uint(expected)))...)
}

// number returns a key's number, adding the key if it is new.
func (l *layer) number(key []byte) int32 {
	hash := uint32(maphash.Bytes(hashSeed, key))
	mask := uint32(len(l.table) - 1)
	at := hash & mask
	for ; l.table[at].number != 0; at = (at + 1) & mask {
		if e := l.table[at]; e.hash == hash && bytes.Equal(l.key(e.number-1), key) {
			return e.number - 1
		}
	}
	l.keys = append(l.keys, key...)
	l.ends = append(l.ends, len(l.keys))
	l.table[at] = entry{hash, int32(l.len())}
	if 2*l.len() > len(l.table) {
		l.grow()
	}
	return int32(l.len() - 1)
}

func (l *layer) grow() {
	old := l.table
	l.table = make([]entry, 2*len(old))
	mask := uint32(len(l.table) - 1)
	for _, e := range old {
		if e.number == 0 {
			continue
		}
		at := e.hash & mask
		for l.table[at].number != 0 {
			at = (at + 1) & mask
		}
		l.table[at] = e
	}
}

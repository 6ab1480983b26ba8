package sweep

import "math/bits"

// A frontier has a bit for each unit that is in play.
type frontier struct{ low, high uint64 }

// maxWidth is the number of bits in a frontier.
const maxWidth = 128

// bit returns the frontier of one slot. The shift for the other word is 64 or more, and gives zero.
func bit(slot uint8) frontier { return frontier{1 << slot, 1 << (slot - 64)} }

func (f frontier) meets(g frontier) bool       { return f.low&g.low|f.high&g.high != 0 }
func (f frontier) flip(g frontier) frontier    { return frontier{f.low ^ g.low, f.high ^ g.high} }
func (f frontier) with(g frontier) frontier    { return frontier{f.low | g.low, f.high | g.high} }
func (f frontier) within(g frontier) frontier  { return frontier{f.low & g.low, f.high & g.high} }
func (f frontier) without(g frontier) frontier { return frontier{f.low &^ g.low, f.high &^ g.high} }
func (f frontier) isEmpty() bool               { return f.low|f.high == 0 }
func (f frontier) count() int                  { return bits.OnesCount64(f.low) + bits.OnesCount64(f.high) }

// first returns the lowest slot of a frontier that is not empty.
func (f frontier) first() int {
	if f.low != 0 {
		return bits.TrailingZeros64(f.low)
	}
	return 64 + bits.TrailingZeros64(f.high)
}

func (f frontier) withoutFirst() frontier {
	if f.low != 0 {
		return frontier{f.low & (f.low - 1), f.high}
	}
	return frontier{0, f.high & (f.high - 1)}
}

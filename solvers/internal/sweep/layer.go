package sweep

import "math/bits"

// A layer is the states after some unit, numbered in order of discovery. It has
// its own hash table, since finding a state's number is most of a sweep's work.
type layer struct {
	states []frontier
	costs  []float64 // the least of each, when there are Costs
	// table holds a state's number plus one, in the first free slot from its hash.
	// Its length is a power of two, and it is at most half full.
	table []int32
}

// slotsPerState sizes a new table. More saves growing it, and takes longer to clear.
const slotsPerState = 4

// The hash multiplies by two odd numbers with well-mixed bits, and drops the
// product's lowest bits, which depend on few of the state's.
const (
	mixHigh  = 0xd6e8feb86659fd93
	mixBoth  = 0x9e3779b97f4a7c15
	weakBits = 24
)

// reset empties the layer, ready for about so many states.
func (l *layer) reset(expected int) {
	l.states = l.states[:0]
	l.costs = l.costs[:0]
	l.resize(slotsPerState << bits.Len(uint(expected)))
}

func (l *layer) resize(size int) {
	if size > cap(l.table) {
		l.table = make([]int32, size)
	} else {
		l.table = l.table[:size]
		clear(l.table)
	}
	for number, state := range l.states {
		*l.slot(state) = int32(number + 1)
	}
}

// slot returns the state's entry in the table, or the empty one where it belongs.
func (l *layer) slot(state frontier) *int32 {
	high, low := bits.Mul64(state.low^bits.RotateLeft64(state.high*mixHigh, 32), mixBoth)
	for at := high ^ low>>weakBits; ; at++ {
		slot := &l.table[at&uint64(len(l.table)-1)]
		if *slot == 0 || l.states[*slot-1] == state {
			return slot
		}
	}
}

// number returns a state's number, adding the state if it is new.
func (l *layer) number(state frontier) int32 {
	slot := l.slot(state)
	if *slot != 0 {
		return *slot - 1
	}
	l.states = append(l.states, state)
	*slot = int32(len(l.states))
	if 2*len(l.states) > len(l.table) {
		l.resize(2 * len(l.table))
	}
	return int32(len(l.states) - 1)
}

func (l *layer) bytes() int {
	return frontierBytes*cap(l.states) + wordBytes*cap(l.costs) + indexBytes*cap(l.table)
}

package maps

import (
	"hash/maphash"
	"iter"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"districts/maps/internal/naming"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// A survey holds what takes a pass over every record to learn. Each part is
// worked out when it is first asked for.
type survey struct {
	of    *source.Source
	index func() nameIndex
	water func() waterUnits
}

// lastSurvey is shared by a map and all that are made from it.
type lastSurvey = atomic.Pointer[survey]

// survey starts afresh when the records have changed, as after a join.
func (l *loaded) survey() *survey {
	if last := l.surveyed.Load(); last != nil && last.of == l.src {
		return last
	}
	fresh := &survey{of: l.src, index: sync.OnceValue(l.indexNames), water: sync.OnceValue(l.findWater)}
	l.surveyed.Store(fresh)
	return fresh
}

// nameKey is the same for a name and for the ways in which people type it.
func nameKey(name string) string { return strings.ReplaceAll(text.Fold(name), ", ", ",") }

// texts yields the fields and values that could name a unit: its id, as naming.OwnID,
// and every property that is text.
func (l *loaded) texts(unit int) iter.Seq2[string, string] {
	return func(yield func(field, value string) bool) {
		if unit < len(l.names.IDs) && !yield(naming.OwnID, l.names.IDs[unit]) {
			return
		}
		for field, value := range l.src.Record(unit).Members() {
			if value.IsText() && field != l.names.IDField && !yield(field, strings.TrimSpace(value.Text())) {
				return
			}
		}
	}
}

// A nameIndex lists the units that may have a name. It keeps no text, only
// eight bytes for each value: a hash of its key in the high half, and its unit
// in the low. They are sorted, so the units of one key lie together.
type nameIndex []uint64

const unitBits = 1<<32 - 1

var nameSeed = maphash.MakeSeed()

func hashKey(key string) uint64 { return maphash.String(nameSeed, key) &^ unitBits }

func (l *loaded) indexNames() nameIndex {
	var index nameIndex
	for unit := range max(len(l.names.IDs), len(l.src.Records)) {
		for _, value := range l.texts(unit) {
			if key := nameKey(value); key != "" {
				index = append(index, hashKey(key)|uint64(unit))
			}
		}
	}
	slices.Sort(index)
	return slices.Compact(index)
}

// candidates yields in order every unit that has a key, and rarely one that has not.
func (index nameIndex) candidates(key string) iter.Seq[int] {
	return func(yield func(int) bool) {
		hash := hashKey(key)
		first, _ := slices.BinarySearch(index, hash)
		for _, entry := range index[first:] {
			if entry&^unitBits != hash || !yield(int(entry&unitBits)) {
				return
			}
		}
	}
}

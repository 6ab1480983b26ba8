package lookup

import (
	"hash/maphash"
	"iter"
	"slices"
	"strings"
	"sync"

	"districts/maps/internal/naming"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// An Index holds the names of a source's units. It is built when it is first needed.
type Index struct {
	Source *source.Source
	Names  naming.Names
	index  func() nameIndex
}

// NewIndex costs nothing yet.
func NewIndex(src *source.Source, names naming.Names) *Index {
	x := &Index{Source: src, Names: names}
	x.index = sync.OnceValue(x.indexNames)
	return x
}

// nameKey is the same for a name and for the ways in which people type it.
func nameKey(name string) string { return strings.ReplaceAll(text.Fold(name), ", ", ",") }

// Texts yields the fields and values that could name a unit: its id, as naming.OwnID,
// and every property that is text.
func (x *Index) Texts(unit int) iter.Seq2[string, string] {
	return func(yield func(field, value string) bool) {
		if unit < len(x.Names.IDs) && !yield(naming.OwnID, x.Names.IDs[unit]) {
			return
		}
		for field, value := range x.Source.Record(unit).Members() {
			if value.IsText() && field != x.Names.IDField && !yield(field, strings.TrimSpace(value.Text())) {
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

func (x *Index) indexNames() nameIndex {
	var index nameIndex
	for unit := range max(len(x.Names.IDs), len(x.Source.Records)) {
		for _, value := range x.Texts(unit) {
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

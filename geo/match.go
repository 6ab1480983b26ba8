package geo

import (
	"bytes"
	"iter"
	"math"
	"math/bits"
	"runtime"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/contact"
)

// segments yields a shape's segments of positive length, each with a number
// below the shape's count of points.
func segments(shape orb.MultiPolygon) iter.Seq2[int, *contact.Segment] {
	return func(yield func(int, *contact.Segment) bool) {
		first := 0
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i := 1; i < len(ring); i++ {
					if ring[i-1] != ring[i] && !yield(first+i, (*contact.Segment)(ring[i-1:i+1])) {
						return
					}
				}
				first += len(ring)
			}
		}
	}
}

// hashSegment is the same in both directions. Adding zero turns -0 into 0.
func hashSegment(s *contact.Segment) uint64 {
	point := func(p orb.Point) uint64 {
		high, low := bits.Mul64(math.Float64bits(p[0]+0)^0x9e3779b97f4a7c15, math.Float64bits(p[1]+0)^0xd6e8feb86659fd93)
		return high ^ low
	}
	high, low := bits.Mul64(point(s[0])+point(s[1]), 0xa0761d6478bd642f)
	return high ^ low
}

// What a segment's twin is, when it is not an earlier shape's number plus one.
const (
	noTwin    = 0
	laterTwin = -1
)

// A matcher pairs identical segments of different shapes. Segments are dealt
// into shards by hash, so that cores share no table and tables stay small.
type matcher struct {
	space  Space
	shapes []orb.MultiPolygon
	first  []int // of each shape, the number of its first point
	shard  []uint8
	twin   []int32
}

// matchSegments returns the stretches of border along identical segments, the
// chains of segments that have no twin, and the pairs of shapes that match throughout.
func matchSegments(space Space, shapes []orb.MultiPolygon) ([]Border, []chain, [][2]int) {
	m := matcher{space: space, shapes: shapes, first: make([]int, len(shapes)+1)}
	for u, shape := range shapes {
		m.first[u+1] = m.first[u]
		for _, polygon := range shape {
			for _, ring := range polygon {
				m.first[u+1] += len(ring)
			}
		}
	}
	points := m.first[len(shapes)]
	shards := min(32, max(runtime.GOMAXPROCS(0), points>>19))
	m.shard, m.twin = make([]uint8, points), make([]int32, points)
	sums := make([]uint64, len(shapes))
	inParallel(len(shapes), func(u int) {
		for i, segment := range segments(shapes[u]) {
			hash := hashSegment(segment)
			sums[u] += hash
			m.shard[m.first[u]+i] = 1 + uint8(hash>>48*uint64(shards)>>16)
		}
	})
	// Tables are passed on from shard to shard, since fresh memory is dear.
	crowded, tables := make([][]Border, shards), make(chan *table, runtime.GOMAXPROCS(0))
	for range cap(tables) {
		tables <- &table{}
	}
	inParallel(shards, func(s int) {
		t := <-tables
		crowded[s] = m.matchShard(uint8(s+1), t)
		tables <- t
	})

	borders, loose := make([][]Border, len(shapes)), make([][]chain, len(shapes))
	inParallel(len(shapes), func(u int) { borders[u], loose[u] = m.collect(u) })
	return slices.Concat(append(borders, crowded...)...), slices.Concat(loose...), duplicates(sums)
}

// A table holds segments by open addressing. Each place has a tag from the
// hash, or 0 if empty, which spares most probes a look at the segment.
type table struct {
	tags    []uint8
	entries []entry
}

type entry struct {
	segment       *contact.Segment
	shape, number int32
}

// matchShard notes each segment's first twin, and returns borders for any
// further twins, which only overlapping shapes have.
func (m *matcher) matchShard(shard uint8, t *table) (further []Border) {
	size := bytes.Count(m.shard, []byte{shard})*3/2 + 1
	if size > len(t.tags) {
		*t = table{make([]uint8, size+size/16), make([]entry, size+size/16)}
	}
	clear(t.tags)
	number := 0
	for u, shape := range m.shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i, s := range m.shard[number : number+len(ring)] {
					if s == shard {
						further = m.enter(t, entry{(*contact.Segment)(ring[i-1:]), int32(u), int32(number + i)}, further)
					}
				}
				number += len(ring)
			}
		}
	}
	return further
}

func (m *matcher) enter(t *table, e entry, further []Border) []Border {
	hash := hashSegment(e.segment)
	at, tag := int(uint64(uint32(hash))*uint64(len(t.tags))>>32), uint8(hash>>32)|1
	for t.tags[at] != 0 {
		if other := &t.entries[at]; t.tags[at] == tag && other.shape != e.shape && sameSegment(other.segment, e.segment) {
			if m.twin[other.number] == noTwin {
				m.twin[other.number] = laterTwin
			}
			if r := (ruler{space: m.space}); m.twin[e.number] == noTwin {
				m.twin[e.number] = other.shape + 1
			} else {
				further = append(further, Border{int(other.shape), int(e.shape), r.length(e.segment[0], e.segment[1])})
			}
		}
		if at++; at == len(t.tags) {
			at = 0
		}
	}
	t.tags[at], t.entries[at] = tag, e
	return further
}

func sameSegment(a, b *contact.Segment) bool {
	return a[0] == b[1] && a[1] == b[0] || *a == *b
}

// collect walks one shape for its borders with earlier shapes and its loose chains.
func (m *matcher) collect(u int) (borders []Border, loose []chain) {
	r, number := ruler{space: m.space}, m.first[u]
	for _, polygon := range m.shapes[u] {
		for _, ring := range polygon {
			twins := m.twin[number : number+len(ring)]
			number += len(ring)
			for from, to := 1, 1; from < len(ring); from = to {
				for to < len(ring) && twins[to] == twins[from] {
					to++
				}
				switch run := ring[from-1 : to]; twins[from] {
				case laterTwin:
				case noTwin:
					loose = appendChains(loose, m.space, u, run)
				default:
					border := Border{A: int(twins[from] - 1), B: u}
					for i := 1; i < len(run); i++ {
						border.Length += r.length(run[i-1], run[i])
					}
					borders = append(borders, border)
				}
			}
		}
	}
	return merged(borders), loose
}

package geo

import (
	"bytes"
	"math"
	"math/bits"
	"runtime"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/contact"
	"districts/internal/parallel"
)

// In a clean map both neighbours list the same points along their border, so
// each segment of it has a twin in the other shape. Hashing finds the twins in
// linear time, with no geometry:
//
//  1. Deal the segments into shards by hash. Twins hash alike, so they fall in
//     one shard, cores share no table, and tables stay small.
//  2. In each shard, enter the segments in a table in order of shape. A segment
//     thus meets only the twins of earlier shapes, and each pair is seen once.
//  3. Walk each outline. A run of segments with twins in one earlier shape is a
//     stretch of border. A run with no twins is loose, and left to loose.go.
//
// Points are numbered through all the shapes, and a segment has the number of the point that ends it.

const (
	// pointsPerShard trades the size of a table against passes over the map, of which each shard makes one.
	pointsPerShard = 1 << 19
	// maxShards bounds those passes.
	maxShards = 32
	// tableSlack makes a table one part in this many too large, so that it also fits the shards that follow.
	tableSlack = 16
)

// What a segment's twin is, when it is not an earlier shape's number plus one.
const (
	noTwin    = 0
	laterTwin = -1
)

// A matcher pairs identical segments of different shapes.
type matcher struct {
	space  Space
	shapes []orb.MultiPolygon
	first  []int   // of each shape, the number of its first point
	shard  []uint8 // of each segment, from 1; 0 where a point ends no segment
	twin   []int32 // of each segment
}

// A matching is what identical segments settle, and what they leave.
type matching struct {
	stretches  []Border // a pair of shapes may have several
	loose      []chain  // the segments that have no twin, in order of shape
	duplicates [][2]int // shapes that match throughout
}

func matchSegments(space Space, shapes []orb.MultiPolygon) matching {
	first := firstPoints(shapes)
	points := first[len(shapes)]
	m := matcher{
		space:  space,
		shapes: shapes,
		first:  first,
		shard:  make([]uint8, points),
		twin:   make([]int32, points),
	}
	shards := min(maxShards, max(runtime.GOMAXPROCS(0), points/pointsPerShard))
	hashSums := m.deal(shards)
	further := m.matchShards(shards)

	stretches := make([][]Border, len(shapes))
	loose := make([][]chain, len(shapes))
	parallel.Each(len(shapes), func(u int) {
		stretches[u], loose[u] = m.collect(u)
	})
	return matching{
		stretches:  slices.Concat(append(stretches, further...)...),
		loose:      slices.Concat(loose...),
		duplicates: duplicates(hashSums),
	}
}

// firstPoints returns the number of each shape's first point, and then the count of all points.
func firstPoints(shapes []orb.MultiPolygon) []int {
	first := make([]int, len(shapes)+1)
	for u, shape := range shapes {
		first[u+1] = first[u]
		for _, polygon := range shape {
			for _, ring := range polygon {
				first[u+1] += len(ring)
			}
		}
	}
	return first
}

// deal gives each segment a shard, and returns the sum of each shape's hashes.
func (m *matcher) deal(shards int) []uint64 {
	sums := make([]uint64, len(m.shapes))
	parallel.Each(len(m.shapes), func(u int) {
		for i, segment := range segments(m.shapes[u]) {
			hash := hashSegment(segment)
			sums[u] += uint64(hash)
			m.shard[m.first[u]+i] = hash.shard(shards)
		}
	})
	return sums
}

// A segmentHash is spent in three parts that do not overlap. Each part is
// scaled to its range by a product and a shift, which is faster than a remainder.
type segmentHash uint64

// shard uses the top 16 bits.
func (h segmentHash) shard(shards int) uint8 { return 1 + uint8((uint64(h>>48)*uint64(shards))>>16) }

// tag uses a byte from the middle, and is never 0.
func (h segmentHash) tag() uint8 { return uint8(h>>32) | 1 }

// place uses the low 32 bits.
func (h segmentHash) place(places int) int { return int((uint64(uint32(h)) * uint64(places)) >> 32) }

// Any odd numbers with well-mixed bits would do.
const (
	saltX     = 0x9e3779b97f4a7c15
	saltY     = 0xd6e8feb86659fd93
	scrambler = 0xa0761d6478bd642f
)

// hashSegment is the same in both directions.
func hashSegment(s *contact.Segment) segmentHash {
	return segmentHash(mix(hashPoint(s[0])+hashPoint(s[1]), scrambler))
}

func hashPoint(p orb.Point) uint64 {
	// Adding zero turns -0 into 0.
	return mix(math.Float64bits(p[0]+0)^saltX, math.Float64bits(p[1]+0)^saltY)
}

func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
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

// reset empties the table and makes room for so many segments.
func (t *table) reset(segments int) {
	size := segments*3/2 + 1 // a third stays empty, which keeps probes short
	if size > len(t.tags) {
		size += size / tableSlack
		t.tags = make([]uint8, size)
		t.entries = make([]entry, size)
	}
	clear(t.tags)
}

// matchShards returns what matchShard does, for each shard.
func (m *matcher) matchShards(shards int) [][]Border {
	// Tables are passed on from shard to shard, since fresh memory is dear.
	tables := make(chan *table, runtime.GOMAXPROCS(0))
	for range cap(tables) {
		tables <- &table{}
	}
	further := make([][]Border, shards)
	parallel.Each(shards, func(s int) {
		t := <-tables
		further[s] = m.matchShard(uint8(s+1), t)
		tables <- t
	})
	return further
}

// matchShard notes each segment's first twin, and returns borders for any
// further twins, which only overlapping shapes have.
func (m *matcher) matchShard(shard uint8, t *table) (further []Border) {
	t.reset(bytes.Count(m.shard, []byte{shard}))
	number := 0
	for u, shape := range m.shapes {
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i, s := range m.shard[number : number+len(ring)] {
					if s == shard {
						segment := (*contact.Segment)(ring[i-1:])
						further = m.enter(t, entry{segment, int32(u), int32(number + i)}, further)
					}
				}
				number += len(ring)
			}
		}
	}
	return further
}

// enter puts a segment in the first free place from its own. All its twins lie on the way there.
func (m *matcher) enter(t *table, e entry, further []Border) []Border {
	hash := hashSegment(e.segment)
	tag := hash.tag()
	at := hash.place(len(t.tags))
	for t.tags[at] != 0 {
		other := &t.entries[at]
		if t.tags[at] == tag && other.shape != e.shape && sameSegment(other.segment, e.segment) {
			if m.twin[other.number] == noTwin {
				m.twin[other.number] = laterTwin
			}
			if m.twin[e.number] == noTwin {
				m.twin[e.number] = other.shape + 1
			} else {
				r := ruler{space: m.space}
				length := r.length(e.segment[0], e.segment[1])
				further = append(further, Border{int(other.shape), int(e.shape), length})
			}
		}
		at++
		if at == len(t.tags) {
			at = 0
		}
	}
	t.tags[at] = tag
	t.entries[at] = e
	return further
}

func sameSegment(a, b *contact.Segment) bool {
	reversed := a[0] == b[1] && a[1] == b[0]
	return reversed || *a == *b
}

// collect walks one shape for its borders with earlier shapes and its loose chains.
func (m *matcher) collect(u int) (borders []Border, loose []chain) {
	r := ruler{space: m.space}
	number := m.first[u]
	for _, polygon := range m.shapes[u] {
		for _, ring := range polygon {
			twins := m.twin[number : number+len(ring)]
			number += len(ring)
			for from := 1; from < len(ring); {
				twin := twins[from]
				to := from + 1
				for to < len(ring) && twins[to] == twin {
					to++
				}
				run := ring[from-1 : to]
				switch twin {
				case laterTwin: // the later shape reports it
				case noTwin:
					loose = appendChains(loose, m.space, u, run)
				default:
					borders = append(borders, Border{int(twin - 1), u, r.along(run)})
				}
				from = to
			}
		}
	}
	return merged(borders), loose
}

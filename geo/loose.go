package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
	"districts/geo/internal/contact"
)

// A chain is a short run of one shape's segments that no other shape repeats.
type chain struct {
	shape  int
	points []orb.Point
}

const chainSegments = 8

// appendChains cuts a run into chains. A segment on or across the antimeridian
// is entered a turn away as well, where its neighbours may be.
func appendChains(chains []chain, space Space, shape int, run []orb.Point) []chain {
	from := 0
	cut := func(to int) {
		if slices.ContainsFunc(run[from:to+1], func(p orb.Point) bool { return p != run[from] }) {
			chains = append(chains, chain{shape, run[from : to+1]})
		}
		from = to
	}
	for i := 1; i < len(run); i++ {
		a, b := run[i-1], run[i]
		if turn := wrap(b[0] - a[0]); space == LonLat && (turn != 0 || onSeam(a, b)) {
			cut(i - 1)
			from = i
			chains = append(chains, acrossSeam(shape, a, b, turn)...)
		} else if i-from == chainSegments || i == len(run)-1 {
			cut(i)
		}
	}
	return chains
}

func acrossSeam(shape int, a, b orb.Point, turn float64) []chain {
	if turn == 0 {
		return []chain{{shape, []orb.Point{{math.Abs(a[0]), a[1]}, {math.Abs(b[0]), b[1]}}}}
	}
	return []chain{{shape, []orb.Point{a, {b[0] + turn, b[1]}}}, {shape, []orb.Point{{a[0] - turn, a[1]}, b}}}
}

// A meeting is all that the loose segments of shapes a and b do together.
type meeting struct {
	a, b   int
	touch  bool
	shared float64 // length exactly in common
}

// meetLoose compares chains, which are in order of shape, with those near them.
func meetLoose(space Space, chains []chain) []meeting {
	boxes := make([]orb.Bound, len(chains))
	var firsts []int
	for i, c := range chains {
		boxes[i] = orb.MultiPoint(c.points).Bound()
		if i == 0 || c.shape != chains[i-1].shape {
			firsts = append(firsts, i)
		}
	}
	tree, found := boxtree.New(boxes), make([][]meeting, len(firsts))
	inParallel(len(firsts), func(f int) {
		a, r := chains[firsts[f]].shape, ruler{space: space}
		for i := firsts[f]; i < len(chains) && chains[i].shape == a; i++ {
			tree.Search(boxes[i], func(j int) {
				b := chains[j].shape
				if b <= a {
					return
				}
				at := slices.IndexFunc(found[f], func(m meeting) bool { return m.b == b })
				if at < 0 {
					at, found[f] = len(found[f]), append(found[f], meeting{a: a, b: b})
				}
				found[f][at].compare(&r, chains[i], chains[j])
			})
		}
	})
	return slices.Concat(found...)
}

func (m *meeting) compare(r *ruler, first, second chain) {
	for _, a := range segments(orb.MultiPolygon{{first.points}}) {
		for _, b := range segments(orb.MultiPolygon{{second.points}}) {
			kind, share := contact.Meet(*a, *b)
			m.touch = m.touch || kind != contact.Apart
			if kind == contact.Share {
				m.shared += share * r.length(a[0], a[1])
			}
		}
	}
}

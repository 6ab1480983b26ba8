package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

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
	a, b           int
	touch, overlap bool
	// shared is the length exactly in common, and snapped the length nearly so.
	shared, snapped float64
	// ifSloppy is what snapped would be for outlines known to be sloppy.
	ifSloppy float64
}

// A survey is a meeting being measured.
type survey struct {
	meeting
	reach float64 // the widest tolerance
	runs  contact.Runs
	// The widest run, in the shapes' coordinates and on the ground.
	drawn, ground float64
}

// meetLoose compares chains, which are in order of shape, with those near them.
// It looks only at the pairs of shapes that are wanted.
func meetLoose(
	space Space, shapes []orb.MultiPolygon, chains []chain, options BorderOptions, wanted func(a, b int) bool,
) []meeting {
	boxes, reach := make([]orb.Bound, len(chains)), make([]float64, len(shapes))
	var firsts []int
	for i, c := range chains {
		boxes[i] = orb.MultiPoint(c.points).Bound()
		if i == 0 || c.shape != chains[i-1].shape {
			firsts = append(firsts, i)
		}
	}
	inParallel(len(firsts), func(f int) {
		u := chains[firsts[f]].shape
		reach[u] = options.reach(shapes[u])
	})
	tree, found := boxtree.New(boxes), make([][]meeting, len(firsts))
	inParallel(len(firsts), func(f int) {
		a, r := chains[firsts[f]].shape, ruler{space: space}
		var surveys []survey
		for i := firsts[f]; i < len(chains) && chains[i].shape == a; i++ {
			tree.Search(boxes[i].Pad(reach[a]), func(j int) {
				b := chains[j].shape
				if b <= a || !boxes[i].Pad(min(reach[a], reach[b])).Intersects(boxes[j]) || !wanted(a, b) {
					return
				}
				at := slices.IndexFunc(surveys, func(s survey) bool { return s.b == b })
				if at < 0 {
					at = len(surveys)
					surveys = append(surveys, survey{meeting: meeting{a: a, b: b}, reach: min(reach[a], reach[b])})
				}
				surveys[at].compare(&r, chains[i].points, chains[j].points)
			})
		}
		for _, s := range surveys {
			if s.drawn > 0 {
				s.snapped = options.snapped(&s, false) * s.ground / s.drawn
				s.ifSloppy = options.snapped(&s, true) * s.ground / s.drawn
			}
			if s.touch || s.snapped > 0 || s.ifSloppy > 0 {
				found[f] = append(found[f], s.meeting)
			}
		}
	})
	return slices.Concat(found...)
}

func (s *survey) compare(r *ruler, first, second []orb.Point) {
	for i := 1; i < len(first); i++ {
		a, before := contact.Segment(first[i-1:i+1]), s.runs[1]
		near := a.Bound().Pad(s.reach)
		for j := 1; j < len(second) && a[0] != a[1]; j++ {
			b := contact.Segment(second[j-1 : j+1])
			if b[0] == b[1] || !near.Intersects(b.Bound()) {
				continue
			}
			kind, share := contact.Meet(a, b)
			s.touch, s.overlap = s.touch || kind != contact.Apart, s.overlap || kind == contact.Cross
			if kind == contact.Share {
				s.shared += share * r.length(a[0], a[1])
			}
			if s.reach > 0 {
				s.runs.Add(a, b, s.reach)
			}
		}
		if run := s.runs[1] - before; run > 0 {
			s.drawn, s.ground = s.drawn+run, s.ground+run*r.length(a[0], a[1])/planar.Distance(a[0], a[1])
		}
	}
}

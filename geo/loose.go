package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/boxtree"
	"districts/geo/internal/contact"
	"districts/internal/parallel"
)

// A segment with no twin is on the coast, or on a border whose two sides list
// different points. To tell which, such segments are cut into short chains, and
// each chain is compared, segment by segment, with the chains whose boxes come
// near its own. All that two shapes do together is added up in one survey, which
// is kept by the earlier of them, so cores share nothing that they write.

// A chain is a short run of one shape's segments that no other shape repeats.
type chain struct {
	shape  int
	points []orb.Point
}

func (c chain) bound() orb.Bound { return orb.MultiPoint(c.points).Bound() }

// chainSegments trades the number of boxes to index against the segments to compare when two boxes meet.
const chainSegments = 8

// appendChains cuts a run into chains. A segment on or across the antimeridian
// is entered a turn away as well, where its neighbours may be.
func appendChains(chains []chain, space Space, shape int, run []orb.Point) []chain {
	from := 0
	cut := func(to int) {
		points := run[from : to+1]
		hasLength := slices.ContainsFunc(points, func(p orb.Point) bool { return p != points[0] })
		if hasLength {
			chains = append(chains, chain{shape, points})
		}
		from = to
	}
	for i := 1; i < len(run); i++ {
		a, b := run[i-1], run[i]
		turn := wrap(b[0] - a[0])
		if space == LonLat && (turn != 0 || onSeam(a, b)) {
			cut(i - 1)
			from = i
			chains = append(chains, acrossSeam(shape, a, b, turn)...)
		} else if i-from == chainSegments || i == len(run)-1 {
			cut(i)
		}
	}
	return chains
}

// acrossSeam enters a segment along the antimeridian at 180° east, and one across it on both sides.
func acrossSeam(shape int, a, b orb.Point, turn float64) []chain {
	if turn == 0 {
		return []chain{{shape, []orb.Point{{math.Abs(a[0]), a[1]}, {math.Abs(b[0]), b[1]}}}}
	}
	return []chain{
		{shape, []orb.Point{a, {b[0] + turn, b[1]}}},
		{shape, []orb.Point{{a[0] - turn, a[1]}, b}},
	}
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

// A surveyor finds the chains near each other.
type surveyor struct {
	space  Space
	chains []chain
	boxes  []orb.Bound // of each chain
	tree   *boxtree.Tree
	reach  []float64 // of each shape, the widest tolerance
	wanted func(a, b int) bool
}

// meetLoose compares chains, which are in order of shape, with those near them.
// It looks only at the pairs of shapes that are wanted.
func meetLoose(
	space Space, shapes []orb.MultiPolygon, chains []chain, options BorderOptions, wanted func(a, b int) bool,
) []meeting {
	boxes := make([]orb.Bound, len(chains))
	var firsts []int // the chains that start a shape
	for i, c := range chains {
		boxes[i] = c.bound()
		if i == 0 || c.shape != chains[i-1].shape {
			firsts = append(firsts, i)
		}
	}
	reach := make([]float64, len(shapes))
	parallel.Each(len(firsts), func(f int) {
		u := chains[firsts[f]].shape
		reach[u] = options.reach(shapes[u])
	})

	v := surveyor{space: space, chains: chains, boxes: boxes, tree: boxtree.New(boxes), reach: reach, wanted: wanted}
	found := make([][]meeting, len(firsts))
	parallel.Each(len(firsts), func(f int) {
		for _, s := range v.surveyShape(firsts[f]) {
			s.snap(options)
			if s.touch || s.snapped > 0 || s.ifSloppy > 0 {
				found[f] = append(found[f], s.meeting)
			}
		}
	})
	return slices.Concat(found...)
}

// surveyShape returns a survey of each later shape near the one that starts at this chain.
func (v *surveyor) surveyShape(first int) (surveys []survey) {
	a := v.chains[first].shape
	r := ruler{space: v.space}
	for i := first; i < len(v.chains) && v.chains[i].shape == a; i++ {
		v.tree.Search(v.boxes[i].Pad(v.reach[a]), func(j int) {
			b := v.chains[j].shape
			if b <= a {
				return
			}
			reach := min(v.reach[a], v.reach[b])
			if !v.boxes[i].Pad(reach).Intersects(v.boxes[j]) || !v.wanted(a, b) {
				return
			}
			at := slices.IndexFunc(surveys, func(s survey) bool { return s.b == b })
			if at < 0 {
				at = len(surveys)
				surveys = append(surveys, survey{meeting: meeting{a: a, b: b}, reach: reach})
			}
			surveys[at].compare(&r, v.chains[i].points, v.chains[j].points)
		})
	}
	return surveys
}

// compare adds what each segment of one chain does with each of another.
func (s *survey) compare(r *ruler, first, second []orb.Point) {
	for i := 1; i < len(first); i++ {
		a := contact.Segment(first[i-1 : i+1])
		if a[0] == a[1] {
			continue
		}
		near := a.Bound().Pad(s.reach)
		before := s.runs[1]
		for j := 1; j < len(second); j++ {
			b := contact.Segment(second[j-1 : j+1])
			if b[0] == b[1] || !near.Intersects(b.Bound()) {
				continue
			}
			kind, share := contact.Meet(a, b)
			s.touch = s.touch || kind != contact.Apart
			s.overlap = s.overlap || kind == contact.Cross
			if kind == contact.Share {
				s.shared += share * r.length(a[0], a[1])
			}
			if s.reach > 0 {
				s.runs.Add(a, b, s.reach)
			}
		}
		if run := s.runs[1] - before; run > 0 {
			s.drawn += run
			s.ground += run * r.length(a[0], a[1]) / planar.Distance(a[0], a[1])
		}
	}
}

// snap turns the finished runs into lengths of border on the ground.
func (s *survey) snap(options BorderOptions) {
	if s.drawn > 0 {
		s.snapped = options.snapped(s, false) * s.ground / s.drawn
		s.ifSloppy = options.snapped(s, true) * s.ground / s.drawn
	}
}

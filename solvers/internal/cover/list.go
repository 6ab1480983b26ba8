package cover

import (
	"math"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// MaxEntries caps a list of stars at about a third of a gigabyte.
const MaxEntries = 40_000_000

// Entries returns an upper bound on the entries that listing g would make.
func Entries(g *graph.Graph, size int) float64 {
	var total float64
	var withDegree [16]int
	for v := range g.Len() {
		if degree := g.Degree(v); degree < len(withDegree) {
			withDegree[degree]++
		} else {
			total += choices(degree, size-1)
		}
	}
	for degree, count := range withDegree {
		total += float64(count * int(math.Round(choices(degree, size-1))))
	}
	return total * float64(size)
}

func choices(n, k int) float64 {
	if n < k {
		return 0
	}
	ways := 1.0
	for i := range min(k, n-k) {
		ways = ways * float64(n-i) / float64(i+1)
	}
	return ways
}

// List returns every set of size units that holds a star which the rules allow,
// once each, or nil if there are too many or the meter stops.
func List(meter *work.Meter, g *graph.Graph, size int, r *rules.Rules) *Problem {
	entries := Entries(g, size)
	if entries > MaxEntries {
		return nil
	}
	l := newLister(g, size, r, int(entries))
	for center := range g.Len() {
		if !l.listAround(meter, center) {
			return nil
		}
	}
	return l.problem()
}

// Sample is List with only a random few of each busy center's stars, to about
// the given entries. Its plans are real, but its bounds mean nothing.
func Sample(meter *work.Meter, g *graph.Graph, size int, r *rules.Rules, entries int, seed uint64) *Problem {
	l, random := newLister(g, size, r, 0), rand.New(rand.NewPCG(seed, 1))
	perBorder := max(1, float64(entries)/float64(size*2*g.EdgeCount()+1))
	for center := range g.Len() {
		share := min(perBorder, 8) * float64(g.Degree(center)) / float64(1+size/8)
		if choices(g.Degree(center), size-1) <= share {
			l.listAround(meter, center)
			continue
		}
		near := slices.Clone(g.Neighbours(center))
		for count := 0; count < int(share) && len(l.members) < 2*entries && meter.Spend(30*size); count++ {
			for i := range size - 1 {
				j := i + random.IntN(len(near)-i)
				near[i], near[j] = near[j], near[i]
			}
			if l.star = append(append(l.star[:0], center), near[:size-1]...); r.Allows(l.star) {
				l.add()
			}
		}
	}
	return l.problem()
}

type lister struct {
	g           *graph.Graph
	rules       *rules.Rules
	members     []int32
	picks, star []int
	beside      []int32 // the last center, plus one, that each vertex was a neighbour of
	inTriangle  []bool  // of the center's neighbours, those that border another
}

func newLister(g *graph.Graph, size int, r *rules.Rules, entries int) *lister {
	return &lister{
		g: g, rules: r, members: make([]int32, 0, entries),
		picks: make([]int, size-1), star: make([]int, size), beside: make([]int32, g.Len()),
	}
}

func (l *lister) add() {
	for _, u := range l.star {
		l.members = append(l.members, int32(u))
	}
}

func (l *lister) listAround(meter *work.Meter, center int) bool {
	near := l.g.Neighbours(center)
	if !firstChoice(l.picks, len(near)) {
		return true
	}
	if l.findRivals(center); l.rules == nil && !slices.Contains(l.inTriangle, true) {
		return meter.Spend(5 * l.addAll(center, near))
	}
	for more := true; more; more = nextChoice(l.picks, len(near)) {
		l.star[0] = center
		for i, pick := range l.picks {
			l.star[i+1] = near[pick]
		}
		if !l.hasLowerCenter() && l.rules.Allows(l.star) {
			l.add()
		}
		if !meter.Spend(5 * len(l.star)) {
			return false
		}
	}
	return true
}

// addAll adds every star of a center, and returns how many entries that made.
func (l *lister) addAll(center int, near []int) int {
	members, picks := l.members, l.picks
	for more := true; more; more = nextChoice(picks, len(near)) {
		members = append(members, int32(center))
		for _, pick := range picks {
			members = append(members, int32(near[pick]))
		}
	}
	added := len(members) - len(l.members)
	l.members = members
	return added
}

// findRivals marks the lower neighbours that might be the center of one of this center's stars.
func (l *lister) findRivals(center int) {
	near := l.g.Neighbours(center)
	for _, v := range near {
		l.beside[v] = int32(center + 1)
	}
	l.inTriangle = l.inTriangle[:0]
	for _, v := range near {
		l.inTriangle = append(l.inTriangle, v < center && !l.rules.Pinned(center) && (len(l.star) == 2 || l.g.Degree(v) > 16 ||
			slices.ContainsFunc(l.g.Neighbours(v), func(w int) bool { return l.beside[w] == int32(center+1) })))
	}
}

func (l *lister) hasLowerCenter() bool {
	for i, pick := range l.picks {
		if l.inTriangle[pick] && graph.IsCenter(l.g, l.star[i+1], l.star[1:]) {
			return true
		}
	}
	return false
}

func (l *lister) problem() *Problem {
	p := New(l.g.Len(), len(l.star), l.members)
	for u := 0; u < p.Units && l.rules != nil; u++ {
		if l.rules.Requires(u) {
			if p.Required == nil {
				p.Required = make([]bool, p.Units)
			}
			p.Required[u] = true
		}
	}
	return p
}

// firstChoice and nextChoice step through the rising lists of numbers below n.
func firstChoice(picks []int, n int) bool {
	for i := range picks {
		picks[i] = i
	}
	return len(picks) <= n
}

func nextChoice(picks []int, n int) bool {
	for i := len(picks) - 1; i >= 0; i-- {
		if picks[i] < n-len(picks)+i {
			picks[i]++
			for j := i + 1; j < len(picks); j++ {
				picks[j] = picks[j-1] + 1
			}
			return true
		}
	}
	return false
}

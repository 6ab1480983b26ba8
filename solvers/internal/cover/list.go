package cover

// Listing takes each unit as a center, with each choice of its neighbours as
// leaves. A set of units with several possible centers is listed under the
// lowest only, so that no partition is counted twice.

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

// MostEntries caps the list of a graph of so many units, so that a few dozen units do not take hundreds of megabytes.
func MostEntries(units int) int { return min(MaxEntries, mostEntriesEach*units) }

const mostEntriesEach = 90_000

// highDegree parts the usual units from the few with so many neighbours that scanning them does not pay.
const highDegree = 16

// Steps charged for an entry that is listed, and for one that is drawn at random.
const (
	listSteps = 5
	drawSteps = 30
)

// A larger sample allows better plans, and slows every method.
const (
	mostPerBorder = 8 // stars drawn for each of a center's neighbours
	thinningSize  = 8 // fewer are drawn for each so many units of the size
	overshoot     = 2 // drawing stops at so many times the entries asked for
)

// Entries returns an upper bound on the entries that listing g would make.
func Entries(g *graph.Graph, size int) float64 {
	var total float64
	var withDegree [highDegree]int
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

// choices returns the number of ways to choose k things of n.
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
		finished := l.listAround(meter, center)
		if !finished {
			return nil
		}
	}
	return l.problem()
}

// Sample is List with only a random few of each busy center's stars, to about
// the given entries, and the known ones. Its plans are real, but its bounds mean nothing.
func Sample(
	meter *work.Meter, g *graph.Graph, size int, r *rules.Rules, known []graph.Star, entries int, seed uint64,
) *Problem {
	l := newLister(g, size, r, 0)
	for _, star := range known {
		l.star = append(append(l.star[:0], star.Center), star.Leaves...)
		l.add()
	}
	random := rand.New(rand.NewPCG(seed, 1))
	affordable := float64(entries) / float64(size*2*g.EdgeCount()+1)
	perBorder := min(max(1, affordable), mostPerBorder)
	for center := range g.Len() {
		share := perBorder * float64(g.Degree(center)) / float64(1+size/thinningSize)
		if choices(g.Degree(center), size-1) <= share {
			l.listAround(meter, center)
			continue
		}
		near := slices.Clone(g.Neighbours(center))
		for range int(share) {
			if len(l.members) >= overshoot*entries || !meter.Spend(drawSteps*size) {
				break
			}
			l.draw(center, near, random)
		}
	}
	return l.problem()
}

// draw adds a random star of a center, if the rules allow it. It shuffles near, the center's neighbours.
func (l *lister) draw(center int, near []int, random *rand.Rand) {
	l.star[0] = center
	for i := range len(l.star) - 1 {
		j := i + random.IntN(len(near)-i)
		near[i], near[j] = near[j], near[i]
		l.star[i+1] = near[i]
	}
	if l.rules.Allows(l.star) {
		l.add()
	}
}

type lister struct {
	g       *graph.Graph
	rules   *rules.Rules
	members []int32
	star    []int   // the one being tried, center first
	picks   []int   // where its leaves are among the center's neighbours
	beside  []int32 // the last center, plus one, that each vertex was a neighbour of
	isRival []bool  // by the center's neighbours: see findRivals
}

func newLister(g *graph.Graph, size int, r *rules.Rules, entries int) *lister {
	return &lister{
		g:       g,
		rules:   r,
		members: make([]int32, 0, entries),
		star:    make([]int, size),
		picks:   make([]int, size-1),
		beside:  make([]int32, g.Len()),
	}
}

func (l *lister) add() {
	for _, u := range l.star {
		l.members = append(l.members, int32(u))
	}
}

// listAround adds the stars of a center, and reports whether the meter let it finish.
func (l *lister) listAround(meter *work.Meter, center int) bool {
	near := l.g.Neighbours(center)
	if !firstChoice(l.picks, len(near)) {
		return true
	}
	l.findRivals(center)
	if l.rules == nil && !slices.Contains(l.isRival, true) {
		added := l.addAll(center, near)
		return meter.Spend(listSteps * added)
	}
	for more := true; more; more = nextChoice(l.picks, len(near)) {
		l.star[0] = center
		for i, pick := range l.picks {
			l.star[i+1] = near[pick]
		}
		if !l.hasLowerCenter() && l.rules.Allows(l.star) {
			l.add()
		}
		if !meter.Spend(listSteps * len(l.star)) {
			return false
		}
	}
	return true
}

// addAll adds every star of a center, and returns how many entries that made.
func (l *lister) addAll(center int, near []int) int {
	members := l.members
	picks := l.picks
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
	bordersCenter := func(w int) bool { return l.beside[w] == int32(center+1) }
	mightBeCenter := func(v int) bool {
		if len(l.star) == 2 || l.g.Degree(v) > highDegree {
			return true
		}
		return slices.ContainsFunc(l.g.Neighbours(v), bordersCenter) // it must border the other leaves
	}
	l.isRival = l.isRival[:0]
	for _, v := range near {
		l.isRival = append(l.isRival, v < center && !l.rules.Pinned(center) && mightBeCenter(v))
	}
}

// hasLowerCenter reports whether the star being tried is listed under another of its units.
func (l *lister) hasLowerCenter() bool {
	for i, pick := range l.picks {
		if l.isRival[pick] && graph.IsCenter(l.g, l.star[i+1], l.star[1:]) {
			return true
		}
	}
	return false
}

func (l *lister) problem() *Problem {
	p := New(l.g.Len(), len(l.star), l.members)
	p.require(l.rules)
	return p
}

// require marks the units that the rules need placed.
func (p *Problem) require(r *rules.Rules) {
	if r == nil {
		return
	}
	for u := range p.Units {
		if r.Requires(u) {
			if p.Required == nil {
				p.Required = make([]bool, p.Units)
			}
			p.Required[u] = true
		}
	}
}

// Require makes these units the required ones, and no others.
func (p *Problem) Require(units []int) {
	p.Required = nil
	if len(units) > 0 {
		p.Required = make([]bool, p.Units)
	}
	for _, u := range units {
		p.Required[u] = true
	}
}

// firstChoice and nextChoice step through the rising lists of numbers below n.
func firstChoice(picks []int, n int) bool {
	if len(picks) > n {
		return false
	}
	for i := range picks {
		picks[i] = i
	}
	return true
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

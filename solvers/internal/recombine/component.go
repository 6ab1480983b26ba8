package recombine

import (
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// visitSteps is the cost of looking at one unit and its borders.
const visitSteps = 30

// A component is one component and its rules, with the scratch space that all work on it shares.
type component struct {
	graph.Piece
	limits
	rules   *rules.Rules
	tallies []tally // by unit
	named   []bool  // by a constraint
	whole   tally

	random *rand.Rand
	meter  *work.Meter // only says when the context has ended, so that no move is cut short by a budget
	spent  int

	// wantsEven steers every cut to even shares, so that loose limits still give a first plan of like districts.
	wantsEven bool

	inside, seen marks
	queue        []int
	tree         tree
}

// componentsOf returns the components that some units of g form.
func componentsOf(g graph.View, units []int, form rules.Form, r *rules.Rules, seed uint64) []*component {
	var pieces []graph.Piece
	if len(units) == g.Len() {
		pieces = graph.Components(g)
	} else {
		kept := graph.Induced(g, units)
		pieces = graph.Components(kept.Graph)
		for _, piece := range pieces {
			kept.Lift(piece.Origin)
		}
	}
	components := make([]*component, len(pieces))
	for i, piece := range pieces {
		components[i] = newComponent(piece, form, r.Within(piece), rand.New(rand.NewPCG(seed, uint64(i))))
	}
	return components
}

func newComponent(piece graph.Piece, form rules.Form, r *rules.Rules, random *rand.Rand) *component {
	n := piece.Len()
	l := &component{
		Piece:   piece,
		rules:   r,
		tallies: make([]tally, n),
		named:   make([]bool, n),
		random:  random,
		inside:  newMarks(n),
		seen:    newMarks(n),
	}
	for unit := range n {
		l.tallies[unit] = tally{units: 1, weight: r.Weight(unit)}
		l.named[unit] = r.Names(unit)
		if r.Pinned(unit) {
			l.tallies[unit].pins = 1
		}
		l.whole = l.whole.plus(l.tallies[unit])
	}
	l.limits = newLimits(form, r, l.whole)
	// A broken rule is as bad as missing the limits by half a district.
	l.ruleFault = strain(max(1, float64(n)/float64(2*l.easyNumber(l.whole))), 1)
	return l
}

// visit charges for looking at so many units, and reports whether the context lives.
func (l *component) visit(units int) bool {
	l.spent += units * visitSteps
	return l.meter.Spend(units * visitSteps)
}

// budget returns a test of whether work may go on, which fails after so many more steps.
func (l *component) budget(steps int) func() bool {
	end := l.spent + steps
	return func() bool { return l.visit(1) && l.spent < end }
}

func (l *component) oneIn(n int) bool { return l.random.IntN(n) == 0 }

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

func shuffle[T any](random *rand.Rand, list []T) {
	for i := 1; i < len(list); i++ {
		j := random.IntN(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

func (l *component) allUnits() []int { return slices.Collect(graph.Vertices(l.Graph)) }

func (l *component) sum(units []int) (t tally) {
	for _, unit := range units {
		t = t.plus(l.tallies[unit])
	}
	return t
}

// partners returns the units that must share a unit's district, and those that must not.
func (l *component) partners(unit int) (together, apart []int) {
	if !l.named[unit] {
		return nil, nil
	}
	return l.rules.Partners(unit)
}

func (l *component) requires(unit int) bool { return l.named[unit] && l.rules.Requires(unit) }

// brokenPairs counts the pairs that these units would break as a district, once for each end among them.
func (l *component) brokenPairs(units []int) (broken int) {
	l.inside.reset(units)
	for _, unit := range units {
		together, apart := l.partners(unit)
		broken += len(together) - l.inside.count(together) + l.inside.count(apart)
	}
	return broken
}

// flood returns the units marked inside and not yet seen that a unit reaches, and marks them seen.
// The list lasts until the next call.
func (l *component) flood(from int) []int {
	l.seen.add(from)
	l.queue = append(l.queue[:0], from)
	for next := 0; next < len(l.queue); next++ {
		for _, neighbour := range l.Neighbours(l.queue[next]) {
			if l.inside.has(neighbour) && !l.seen.has(neighbour) {
				l.seen.add(neighbour)
				l.queue = append(l.queue, neighbour)
			}
		}
	}
	l.visit(len(l.queue))
	return l.queue
}

func (l *component) isConnected(units []int) bool {
	l.inside.reset(units)
	l.seen.reset(nil)
	return len(units) > 0 && len(l.flood(units[0])) == len(units)
}

// clusters splits units into connected sets.
func (l *component) clusters(units []int) (sets [][]int) {
	l.inside.reset(units)
	l.seen.reset(nil)
	for _, unit := range units {
		if !l.seen.has(unit) {
			sets = append(sets, slices.Clone(l.flood(unit)))
		}
	}
	return sets
}

// path returns a shortest path between two units through open ones, or nil if there is none.
func (l *component) path(from, to int, isOpen func(unit int) bool) (path []int) {
	cameFrom := map[int]int{to: to}
	for queue := []int{to}; len(queue) > 0 && l.visit(2); queue = queue[1:] {
		if queue[0] == from {
			for unit := from; unit != to; unit = cameFrom[unit] {
				path = append(path, unit)
			}
			return append(path, to)
		}
		neighbours := l.Neighbours(queue[0])
		turn := l.random.IntN(len(neighbours) + 1) // so that any shortest path may come
		for i := range neighbours {
			neighbour := neighbours[(i+turn)%len(neighbours)]
			if _, reached := cameFrom[neighbour]; !reached && isOpen(neighbour) {
				cameFrom[neighbour] = queue[0]
				queue = append(queue, neighbour)
			}
		}
	}
	return nil
}

// lift appends sets of the component's units, in the numbers of the whole graph.
func (l *component) lift(lifted, sets [][]int) [][]int {
	for _, units := range sets {
		lifted = append(lifted, l.Lift(slices.Clone(units)))
	}
	return lifted
}

// lower deals disjoint sets of a graph of n units out to its components, in their numbers.
func lower(n int, components []*component, sets [][]int) [][][]int {
	setOf := make([]int, n) // from 1
	for i, units := range sets {
		for _, unit := range units {
			setOf[unit] = i + 1
		}
	}
	lowered := make([][][]int, len(components))
	for i, l := range components {
		place := map[int]int{}
		for at, unit := range l.Origin {
			set := setOf[unit]
			if set == 0 {
				continue
			}
			if _, known := place[set]; !known {
				place[set] = len(lowered[i])
				lowered[i] = append(lowered[i], nil)
			}
			lowered[i][place[set]] = append(lowered[i][place[set]], at)
		}
	}
	return lowered
}

// marks is a set of units that is emptied in constant time.
type marks struct {
	stamps []int
	now    int
}

func newMarks(n int) marks { return marks{stamps: make([]int, n), now: 1} }

func (m *marks) reset(units []int) {
	m.now++
	for _, unit := range units {
		m.add(unit)
	}
}

func (m *marks) add(unit int) { m.stamps[unit] = m.now }

func (m *marks) has(unit int) bool { return unit != rules.Elsewhere && m.stamps[unit] == m.now }

func (m *marks) count(units []int) (marked int) {
	for _, unit := range units {
		if m.has(unit) {
			marked++
		}
	}
	return marked
}

package cover

// A busy unit has too many stars to list, so it is folded: it gets a switch of
// extra units, in as many rows as a star has units, and one column fewer.
//
//	a a a + the busy unit
//	b b b + any neighbour
//	c c c + any neighbour
//	d d d + any neighbour
//
// Each column is a star, and so is each row with the unit beside it. A column
// crosses every row, so the switch is filled either by all its columns, or by all
// its rows: the busy unit as a center, with its leaves. The rows are one star more
// than the columns, and some of them are never more. So plans of the folded
// problem match those of the graph, and place the switches' units besides.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A Fold is the stars of one size of a graph, with a switch for each busy unit.
type Fold struct {
	*Problem
	// Graph has the switches too, and every listed set is a star of it.
	Graph *graph.Graph

	original *graph.Graph
	rules    *rules.Rules
	busy     []int
	size     int
}

// BusyUnits returns the units with over so many stars that the rules let be folded, and the
// entries that the listing then has at most.
func BusyUnits(g *graph.Graph, size int, r *rules.Rules, stars float64) (busy []int, entries float64) {
	var known [highDegree]float64
	for degree := range known {
		known[degree] = choices(degree, size-1)
	}
	for v := range g.Len() {
		own := known[min(g.Degree(v), highDegree-1)]
		if g.Degree(v) >= highDegree {
			own = choices(g.Degree(v), size-1)
		}
		if own > stars && takesAnyLeaves(g, r, v) {
			busy = append(busy, v)
			own = float64(size * (g.Degree(v) + 1))
		}
		entries += own * float64(size)
	}
	return busy, entries
}

// takesAnyLeaves reports whether no rule ties one unit of a center's star to another.
func takesAnyLeaves(g *graph.Graph, r *rules.Rules, center int) bool {
	if r == nil {
		return true
	}
	near := g.Neighbours(center)
	isNear := func(unit int) bool {
		_, found := slices.BinarySearch(near, unit)
		return found || unit == center
	}
	isTied := func(unit int) bool {
		together, apart := r.Partners(unit)
		return slices.ContainsFunc(together, isNear) || slices.ContainsFunc(apart, isNear)
	}
	partners, _ := r.Partners(center)
	return r.Weights == nil && len(partners) == 0 && !slices.ContainsFunc(near, isTied)
}

// ListFolded is [List] with these busy units folded. It returns nil if the meter stops.
func ListFolded(meter *work.Meter, g *graph.Graph, size int, r *rules.Rules, busy []int) *Fold {
	l := newLister(g, size, r, 0)
	for center := range g.Len() {
		if _, isBusy := slices.BinarySearch(busy, center); !isBusy && !l.listAround(meter, center) {
			return nil
		}
	}
	f := &Fold{original: g, rules: r, busy: busy, size: size}
	edges := slices.Collect(graph.Edges(g))
	for i := range busy {
		for _, star := range f.switchStars(i) {
			l.star = append(append(l.star[:0], star.Center), star.Leaves...)
			l.add()
			for _, leaf := range star.Leaves {
				edges = append(edges, graph.Edge{A: star.Center, B: leaf})
			}
		}
	}
	units := f.corner(len(busy))
	f.Graph = graph.New(units, edges)
	f.Problem = New(units, size, l.members)
	return f
}

// Require marks the required units. A busy one is placed only if its whole switch is.
func (f *Fold) Require(required []int) {
	f.Problem.Require(required)
	for i, unit := range f.busy {
		for u := f.corner(i); f.Requires(int32(unit)) && u < f.corner(i+1); u++ {
			f.Required[u] = true
		}
	}
}

// corner returns the first unit of a switch. The others follow, row by row.
func (f *Fold) corner(i int) int { return f.original.Len() + i*f.size*(f.size-1) }

func (f *Fold) row(i, row, beside int) graph.Star {
	first := f.corner(i) + row*(f.size-1)
	star := graph.Star{Center: first}
	for u := first + 1; u < first+f.size-1; u++ {
		star.Leaves = append(star.Leaves, u)
	}
	star.Leaves = append(star.Leaves, beside)
	return star
}

func (f *Fold) columns(i int) []graph.Star {
	stars := make([]graph.Star, f.size-1)
	for column := range stars {
		top := f.corner(i) + column
		stars[column].Center = top
		for row := 1; row < f.size; row++ {
			stars[column].Leaves = append(stars[column].Leaves, top+row*(f.size-1))
		}
	}
	return stars
}

// switchStars lists a switch's stars. A required neighbour is pinned, or has a partner out of reach.
func (f *Fold) switchStars(i int) []graph.Star {
	stars := append(f.columns(i), f.row(i, 0, f.busy[i]))
	for row := 1; row < f.size; row++ {
		for _, leaf := range f.original.Neighbours(f.busy[i]) {
			if !f.rules.Requires(leaf) {
				stars = append(stars, f.row(i, row, leaf))
			}
		}
	}
	return stars
}

// Folded turns a plan of the graph into one of the fold.
func (f *Fold) Folded(plan []graph.Star) (folded []graph.Star) {
	isCenter := make([]bool, len(f.busy))
	for _, star := range plan {
		members := star.Members()
		i := f.busyCenter(members)
		if i < 0 {
			folded = append(folded, star)
			continue
		}
		isCenter[i] = true
		folded = append(folded, f.row(i, 0, f.busy[i]))
		for at, leaf := range graph.Around(f.busy[i], members).Leaves {
			folded = append(folded, f.row(i, at+1, leaf))
		}
	}
	for i := range f.busy {
		if !isCenter[i] {
			folded = append(folded, f.columns(i)...)
		}
	}
	return folded
}

// busyCenter returns which busy unit can be the center of a district, or -1.
func (f *Fold) busyCenter(members []int) int {
	hasPin := slices.ContainsFunc(members, f.rules.Pinned)
	for _, unit := range members {
		i, isBusy := slices.BinarySearch(f.busy, unit)
		if isBusy && hasPin == f.rules.Pinned(unit) && graph.IsCenter(f.original, unit, members) {
			return i
		}
	}
	return -1
}

// Unfolded turns a plan of the fold into one of the graph. A switch with only some of its rows gives no district.
func (f *Fold) Unfolded(folded []graph.Star) (plan []graph.Star) {
	units := f.original.Len()
	beside := make([][]int, len(f.busy))
	for _, star := range folded {
		if star.Center < units {
			plan = append(plan, star)
		} else if unit := slices.Min(star.Leaves); unit < units {
			i := (star.Center - units) / (f.size * (f.size - 1))
			beside[i] = append(beside[i], unit)
		}
	}
	for i, members := range beside {
		if len(members) == f.size {
			plan = append(plan, graph.Around(f.busy[i], members))
		}
	}
	return plan
}

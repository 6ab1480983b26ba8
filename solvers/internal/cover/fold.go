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
//
// Within a range, a unit has a switch for each size at which it is busy. The
// number of stars is not kept, so a number of districts cannot be folded.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A Switch stands for all the stars of one center and size.
type Switch struct{ Center, Size int }

// Units returns how many extra units the switch has.
func (s Switch) Units() int { return s.Size * (s.Size - 1) }

// leastSwitch is the smallest size worth a switch: a unit has no more pairs than borders.
const leastSwitch = 3

// A Fold is the stars of a graph, with switches for its busy units.
type Fold struct {
	*Problem
	// Graph has the switches too, and every listed set is a star of it.
	Graph *graph.Graph

	original *graph.Graph
	rules    *rules.Rules
	switches []Switch
	index    map[Switch]int
	corners  []int // the first unit of each switch, and one more for the end. The others follow, row by row.
}

// Switches returns one for each center and size that has over so many stars, where the rules allow.
// The listing then has at most so many entries. Past [MaxEntries], both are cut short.
func Switches(g *graph.Graph, form rules.Form, r *rules.Rules, stars float64) (switches []Switch, entries float64) {
	largest := largestStar(g, form)
	for size := form.Least; size <= largest && entries <= MaxEntries; size++ {
		var known [highDegree]float64
		for degree := range known {
			known[degree] = choices(degree, size-1)
		}
		for v := range g.Len() {
			own := known[min(g.Degree(v), highDegree-1)]
			if g.Degree(v) >= highDegree {
				own = choices(g.Degree(v), size-1)
			}
			if own > stars && size >= leastSwitch && takesAnyLeaves(g, r, v) {
				switches = append(switches, Switch{v, size})
				own = float64(size * (g.Degree(v) + 1))
			}
			entries += own * float64(size)
		}
	}
	return switches, entries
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

// ListFolded lists the stars of a form, with these switches. It returns nil if the meter stops.
func ListFolded(meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules, switches []Switch) *Fold {
	f := &Fold{original: g, rules: r, switches: switches, index: map[Switch]int{}, corners: []int{g.Len()}}
	for i, s := range switches {
		f.index[s] = i
		f.corners = append(f.corners, f.corners[i]+s.Units())
	}
	list := &setList{first: []int32{0}, rules: r}
	if !addStars(meter, g, form, list, f.index) {
		return nil
	}
	edges := slices.Collect(graph.Edges(g))
	for i := range switches {
		for _, star := range f.switchStars(i) {
			list.add(append([]int{star.Center}, star.Leaves...))
			for _, leaf := range star.Leaves {
				edges = append(edges, graph.Edge{A: star.Center, B: leaf})
			}
		}
	}
	units := f.corners[len(switches)]
	f.Graph = graph.New(units, edges)
	if form.IsPlain() {
		f.Problem = New(units, form.Least, list.members)
		return f
	}
	f.Problem = list.problem(units, form)
	f.Narrow()
	return f
}

// Require marks the required units. A busy one is placed only if the whole of its switches are.
func (f *Fold) Require(required []int) {
	f.Problem.Require(required)
	for i, s := range f.switches {
		for u := f.corners[i]; f.Requires(int32(s.Center)) && u < f.corners[i+1]; u++ {
			f.Required[u] = true
		}
	}
}

func (f *Fold) row(i, row, beside int) graph.Star {
	width := f.switches[i].Size - 1
	first := f.corners[i] + row*width
	star := graph.Star{Center: first}
	for u := first + 1; u < first+width; u++ {
		star.Leaves = append(star.Leaves, u)
	}
	star.Leaves = append(star.Leaves, beside)
	return star
}

func (f *Fold) columns(i int) []graph.Star {
	width := f.switches[i].Size - 1
	stars := make([]graph.Star, width)
	for column := range stars {
		top := f.corners[i] + column
		stars[column].Center = top
		for row := 1; row <= width; row++ {
			stars[column].Leaves = append(stars[column].Leaves, top+row*width)
		}
	}
	return stars
}

// switchStars lists a switch's stars. A required neighbour is pinned, or has a partner out of reach.
func (f *Fold) switchStars(i int) []graph.Star {
	s := f.switches[i]
	stars := append(f.columns(i), f.row(i, 0, s.Center))
	for row := 1; row < s.Size; row++ {
		for _, leaf := range f.original.Neighbours(s.Center) {
			if !f.rules.Requires(leaf) {
				stars = append(stars, f.row(i, row, leaf))
			}
		}
	}
	return stars
}

// Folded turns a plan of the graph into one of the fold.
func (f *Fold) Folded(plan []graph.Star) (folded []graph.Star) {
	isOn := make([]bool, len(f.switches))
	for _, star := range plan {
		members := star.Members()
		i, isSwitched := f.switchFor(members)
		if !isSwitched {
			folded = append(folded, star)
			continue
		}
		isOn[i] = true
		center := f.switches[i].Center
		folded = append(folded, f.row(i, 0, center))
		for at, leaf := range graph.Around(center, members).Leaves {
			folded = append(folded, f.row(i, at+1, leaf))
		}
	}
	for i := range f.switches {
		if !isOn[i] {
			folded = append(folded, f.columns(i)...)
		}
	}
	return folded
}

// switchFor returns a switch that can make a district.
func (f *Fold) switchFor(members []int) (i int, found bool) {
	hasPin := slices.ContainsFunc(members, f.rules.Pinned)
	for _, unit := range members {
		i, isBusy := f.index[Switch{unit, len(members)}]
		if isBusy && hasPin == f.rules.Pinned(unit) && graph.IsCenter(f.original, unit, members) {
			return i, true
		}
	}
	return 0, false
}

// Unfolded turns a plan of the fold into one of the graph. A switch with only some of its rows gives no district.
func (f *Fold) Unfolded(folded []graph.Star) (plan []graph.Star) {
	units := f.original.Len()
	beside := make([][]int, len(f.switches))
	for _, star := range folded {
		if star.Center < units {
			plan = append(plan, star)
		} else if unit := slices.Min(star.Leaves); unit < units {
			next, _ := slices.BinarySearch(f.corners, star.Center+1)
			beside[next-1] = append(beside[next-1], unit)
		}
	}
	for i, s := range f.switches {
		if len(beside[i]) == s.Size {
			plan = append(plan, graph.Around(s.Center, beside[i]))
		}
	}
	return plan
}

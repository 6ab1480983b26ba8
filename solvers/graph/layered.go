package graph

import "slices"

// Layered is a graph with edits on top: vertices switched off or added, edges
// added or removed. A vertex keeps its number for life. An edit returns a new
// Layered and leaves the old one whole, at a cost that follows the edit.
type Layered struct {
	base   *Graph
	n      int
	live   int
	off    Table[bool]
	rows   Table[*[]int] // where they differ from the base; switched-off neighbours stay in
	edited bool          // vertices or edges were added or removed; switching does not count
}

// Layer returns g with no edits yet.
func Layer(g *Graph) *Layered { return &Layered{base: g, n: g.Len(), live: g.Len()} }

// Len is one more than the highest number in use, switched off or not.
func (l *Layered) Len() int { return l.n }

// Live returns the number of vertices that are switched on.
func (l *Layered) Live() int { return l.live }

// Has reports whether v is a vertex and is switched on.
func (l *Layered) Has(v int) bool { return 0 <= v && v < l.n && !l.off.At(v) }

// Neighbours returns the neighbours of v that are switched on, in rising order.
func (l *Layered) Neighbours(v int) []int {
	row := l.AllNeighbours(v)
	if l.live < l.n && slices.ContainsFunc(row, l.off.At) {
		return slices.DeleteFunc(slices.Clone(row), l.off.At)
	}
	return row
}

// AllNeighbours returns the neighbours of v, switched on or off, in rising order.
func (l *Layered) AllNeighbours(v int) []int { return l.row(v, l.rows.At(v)) }

func (l *Layered) row(v int, changed *[]int) []int {
	switch {
	case changed != nil:
		return *changed
	case v < l.base.Len():
		return l.base.Neighbours(v)
	}
	return nil
}

// Switch turns vertices on or off. Other numbers are passed over.
func (l *Layered) Switch(on bool, vertices ...int) *Layered {
	next := *l
	off := l.off.Draft()
	for _, v := range vertices {
		if v < 0 || v >= l.n {
			continue
		}
		wasOff := off.At(v)
		switch {
		case wasOff && on:
			next.live++
		case !wasOff && !on:
			next.live--
		}
		off.Set(v, !on)
	}
	next.off = off.Done()
	return &next
}

// Grow adds vertices with no edges, numbered from Len.
func (l *Layered) Grow(count int) *Layered {
	next := *l
	next.n += max(count, 0)
	next.live += max(count, 0)
	next.edited = true
	return &next
}

// Link adds edges or, when present is false, removes them. One that ends at no vertex is passed over.
func (l *Layered) Link(present bool, edges ...Edge) *Layered {
	next := *l
	rows := l.rows.Draft()
	link := func(v, w int) {
		row := slices.Clone(l.row(v, rows.At(v)))
		at, found := slices.BinarySearch(row, w)
		switch {
		case present && !found && v != w:
			row = slices.Insert(row, at, w)
		case !present && found:
			row = slices.Delete(row, at, at+1)
		}
		rows.Set(v, &row)
	}
	for _, e := range edges {
		if min(e.A, e.B) >= 0 && max(e.A, e.B) < l.n {
			link(e.A, e.B)
			link(e.B, e.A)
		}
	}
	next.rows = rows.Done()
	next.edited = l.edited || len(edges) > 0
	return &next
}

// unedited returns the plain graph that g is, if it is one.
func unedited(g View) *Graph {
	switch g := g.(type) {
	case *Graph:
		return g
	case Piece:
		return g.Graph
	case *Layered:
		if !g.edited && g.live == g.n {
			return g.base
		}
	}
	return nil
}

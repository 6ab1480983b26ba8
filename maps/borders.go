package maps

import (
	"slices"

	"districts/geo"
	"districts/solvers/graph"
)

func (l *loaded) findBorders(options Options) (contacts geo.Contacts) {
	src := l.src
	if src.Space != nil {
		l.space = *src.Space
	} else if src.Shapes != nil {
		l.space = geo.GuessSpace(src.Shapes)
	}
	switch {
	case src.Graph != nil:
		l.base = src.Graph
	case src.Cells != nil:
		l.base = graph.FromRows(src.Len, 2*src.Len, func(unit int, row []int) []int {
			return src.Cells.AppendNeighbours(row, unit, l.queen)
		})
	default:
		contacts = l.space.Borders(src.Shapes, options.borders())
		edges := make([]graph.Edge, len(contacts.Borders))
		for i, border := range contacts.Borders {
			edges[i] = graph.Edge{A: border.A, B: border.B}
		}
		l.base = graph.New(src.Len, edges)
		l.measured = contacts.Borders
		l.sloppy = map[int]bool{}
		for _, pair := range slices.Concat(contacts.Overlaps, contacts.Snapped) {
			l.sloppy[pair[0]], l.sloppy[pair[1]] = true, true
		}
		if cells, placement, ok := l.space.Lattice(src.Shapes, contacts.Borders); ok {
			src.Cells, src.Placement = cells, &placement
		}
	}
	return contacts
}

func (o Options) borders() geo.BorderOptions {
	if o.Snap == nil {
		return geo.BorderOptions{Queen: o.Queen, Snap: geo.SnapAuto}
	}
	return geo.BorderOptions{Queen: o.Queen, Snap: *o.Snap}
}

// noteFlaws tells the user what was odd in the shapes.
func (m *Map) noteFlaws(contacts geo.Contacts) {
	note := func(what string, pairs [][2]int) {
		if len(pairs) > 0 {
			m.src.Notef("%s: %d, such as %s", what, len(pairs), m.Labels(pairs[0][:]))
		}
	}
	var shapeless []int
	for unit, shape := range m.src.Shapes {
		if len(shape) == 0 {
			shapeless = append(shapeless, unit)
		}
	}
	if shapeless != nil {
		m.src.Notef("units with no geometry, and so no borders (%d): %s", len(shapeless), m.Labels(shapeless))
	}
	note("pairs of units with duplicate shapes", contacts.Duplicates)
	note("pairs of units that overlap", contacts.Overlaps)
	m.noteCovers(contacts.Covers)
	note("borders added where outlines run together without matching (--snap 0 leaves them out)", contacts.Snapped)
}

// noteCovers names the unit that lies over most others, from pairs of the upper and the lower.
func (m *Map) noteCovers(covers [][2]int) {
	if len(covers) == 0 {
		return
	}
	under := map[int][]int{}
	widest := covers[0][0]
	for _, cover := range covers {
		over := cover[0]
		under[over] = append(under[over], cover[1])
		if len(under[over]) > len(under[widest]) {
			widest = over
		}
	}
	m.src.Notef("units that cover others: %d, such as %s, which lies over %s; "+
		"if it is a region and not a unit, leave it out with --exclude %q",
		len(under), m.Labels([]int{widest}), m.Labels(under[widest]), m.ID(widest))
}

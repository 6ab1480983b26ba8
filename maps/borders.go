package maps

import (
	"fmt"
	"slices"

	"districts/geo"
	"districts/internal/setting"
	"districts/internal/words"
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
		l.measured = contacts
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
	note := func(what *setting.Message, pairs [][2]int) {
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
	note(setting.Say("pairs of units with duplicate shapes"), contacts.Duplicates)
	note(setting.Say("pairs of units that overlap"), contacts.Overlaps)
	m.noteCovers(contacts.Covers)
	const snapped = "borders added where outlines run together without matching (%s leaves them out)"
	note(setting.Say(snapped, setting.Snap.To("0")), contacts.Snapped)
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
		"if it is a region and not a unit, leave it out with %s",
		len(under), m.Labels([]int{widest}), m.Labels(under[widest]), m.excluding(widest))
}

// noteTwins names the units that seem to be in several rows.
func (m *Map) noteTwins() {
	twins := m.names.FindTwins(m.src)
	if twins == nil {
		return
	}
	var each, repeated []string
	for _, twin := range twins {
		each = append(each, fmt.Sprintf("%q is %s", twin.Value, m.Labels(twin.Units)))
		repeated = append(repeated, twin.Repeated...)
	}
	note := fmt.Sprintf("several rows have one %s, and each is a unit of its own: %s", twins[0].Field, words.FirstFew(each))
	repeated = slices.DeleteFunc(repeated, func(field string) bool { return field == twins[0].Field })
	if repeated != nil {
		slices.Sort(repeated)
		note += fmt.Sprintf("; they have the same %s, which a sum counts twice, so if that is the whole unit's, "+
			"leave it in one row and put 0 in the others", words.FirstFew(slices.Compact(repeated)))
	}
	m.src.Notef("%s", note)
}

// noteGaps speaks up if many units have no border for a gap that --snap would bridge.
func (m *Map) noteGaps() {
	const unitsPerIsland = 4 // coasts have fewer islands than that
	if !m.HasOutlines() {
		return
	}
	if islands := m.Islands(); unitsPerIsland*len(islands) >= m.graph.Len() {
		if snap, ok := m.Gap(islands...); ok {
			m.src.Notef("%d units border no other, and stop just short of some; if the gaps are streets, "+
				"bridge them with %s", len(islands), setting.Snap.To(fmt.Sprint(snap)))
		}
	}
}

// Gap returns an [Options.Snap] that would give a border to most of some units
// that have none, if they stop short of others by about a street's width.
func (m *Map) Gap(islands ...int) (snap float64, ok bool) {
	islands = slices.DeleteFunc(slices.Clone(islands), func(unit int) bool { return !m.isUnit(unit) })
	if len(islands) == 0 || !m.HasOutlines() || m.src.Graph != nil {
		return 0, false
	}
	return m.space.Gap(m.liveShapes(), islands)
}

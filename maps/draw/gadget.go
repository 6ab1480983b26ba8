package draw

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"districts/maps"
	"districts/maps/draw/internal/layout"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// A Gadget is what a scene knows of the reduction that its map was built as.
type Gadget struct {
	// Built has none of the edits made since.
	Built *maps.Gadget
	// WhyNot is that of Built.
	WhyNot string
	// IsIntact reports whether the map still has just the units and borders of Built.
	IsIntact bool
	// Vertices are the cells of a grid gadget that stand for the source's vertices.
	Vertices []int

	borders *graph.Graph
}

// Gadget returns nil unless the map was built as one.
func (s *Scene) Gadget() *Gadget { return s.gadget }

func gadgetOf(m *maps.Map) *Gadget {
	if !isDrawable(m) {
		return nil
	}
	built, ok := m.AsGadget()
	if !ok {
		return nil
	}
	g := &Gadget{Built: built, WhyNot: built.WhyNot(), borders: built.Unedited()}
	g.Vertices = g.units(gadgets.Vertex)
	return g.after(m)
}

func (g *Gadget) after(m *maps.Map) *Gadget {
	if g == nil {
		return nil
	}
	next := *g
	now := m.Graph()
	next.IsIntact = now.Live() == g.borders.Len()
	for unit := 0; next.IsIntact && unit < g.borders.Len(); unit++ {
		next.IsIntact = now.Has(unit) && slices.Equal(now.Neighbours(unit), g.borders.Neighbours(unit))
	}
	return &next
}

// units lists those of some kinds.
func (g *Gadget) units(kinds ...gadgets.Kind) (units []int) {
	for unit := range g.borders.Len() {
		if role, _ := g.Built.Part(unit); slices.Contains(kinds, role.Kind) {
			units = append(units, unit)
		}
	}
	return units
}

// vertexNameRoom is how many cells a grid gadget keeps free on its right, for the name of a vertex there.
const vertexNameRoom = 1

// NameSpot returns the empty cell, at a corner of a vertex's own, where its name can go.
func (s *Scene) NameSpot(vertex int) orb.Point {
	at := s.Anchor(vertex)
	if at[1]-s.pitch < s.Bound().Bottom() {
		return orb.Point{at[0] + s.pitch, at[1] + s.pitch}
	}
	return orb.Point{at[0] + s.pitch, at[1] - s.pitch}
}

// scene lays out any gadget but the grid, which has its cells.
func (g *Gadget) scene(m *maps.Map) *Scene {
	var s *Scene
	if members := g.units(gadgets.TripleMember); len(members) > 0 {
		s = g.triplesScene(m, members)
	} else {
		s = g.setsScene(m)
	}
	s.gadget = g
	return s
}

// setsScene keeps the sets, the dummies, the elements and the pendants each together.
func (g *Gadget) setsScene(m *maps.Map) *Scene {
	rows := [2][]int{g.units(gadgets.Set, gadgets.Dummy), g.units(gadgets.Element, gadgets.DummyPendant)}
	seats := make([]layout.Seat, g.borders.Len())
	for row, units := range rows {
		spread(seats, units, row, float64(max(len(rows[0]), len(rows[1]))))
	}
	d := &diagram{drawn: g.borders, clique: g.marks(rows[0])}
	d.above = claim{"sets S and dummies D: all border each other", d.inClique}
	d.below = claim{text: "elements, then pendants d that make D centers"}
	return layeredScene(m, seats, d, twoRowGap)
}

const (
	// tripleGap is in seats. More parts the triples better, and leaves less for names.
	tripleGap = 0.4
	// pendantGap is in lanes, and the triples are twice as far from the elements.
	pendantGap = 1.5
)

// triplesScene has the triples over the elements, and each element over its pendant.
func (g *Gadget) triplesScene(m *maps.Map, members []int) *Scene {
	const memberRow, elementRow, pendantRow = 0, 3, 4
	d := &diagram{drawn: g.borders, shortNames: map[int]string{}}
	elements, pendants := g.units(gadgets.Element), g.units(gadgets.Pendant)
	seats := make([]layout.Seat, g.borders.Len())
	places := make([]int, len(elements)) // in the triples
	for i, unit := range members {
		role, name := g.Built.Part(unit)
		seats[unit] = layout.Seat{X: float64(i) + 0.5 + tripleGap*float64(role.Set), Row: memberRow}
		places[role.Element] = i % 3
		d.shortNames[unit] = name
	}
	slices.SortStableFunc(elements, func(a, b int) int { return cmp.Compare(places[a], places[b]) })
	spread(seats, elements, elementRow, seats[members[len(members)-1]].X+0.5)
	for element, pendant := range pendants {
		seats[pendant] = layout.Seat{X: seats[element].X, Row: pendantRow}
	}

	d.above = claim{text: "triples: a district, or chosen and shared out"}
	d.below = claim{text: "elements, each over its pendant"}
	if g.borders.Adjacent(elements[0], elements[1]) {
		d.clique = g.marks(elements)
		d.below = claim{"elements (all border each other) over pendants", d.inClique}
	}
	s := layeredScene(m, seats, d, pendantGap)
	s.bound.Max[1] = captionLane + barHeight // room for the headings, and none for arcs
	for number := range len(members) / 3 {
		over := orb.Point{s.Anchor(members[3*number+1])[0], barHeight / 2}
		s.diagram.headings = append(s.diagram.headings, Caption{Text: fmt.Sprint("t", number+1), At: over})
	}
	return s
}

func (g *Gadget) marks(units []int) []bool {
	marks := make([]bool, g.borders.Len())
	for _, unit := range units {
		marks[unit] = true
	}
	return marks
}

// spread seats units evenly along a row.
func spread(seats []layout.Seat, units []int, row int, width float64) {
	for i, unit := range units {
		seats[unit] = layout.Seat{X: (float64(i) + 0.5) * width / float64(len(units)), Row: row}
	}
}

package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"districts/maps"
	"districts/maps/draw/internal/layout"
	"districts/solvers"
	"districts/solvers/graph"
)

// A diagram draws units as bars, and says in captions what their places mean. The
// bars stay put while the map is edited, so a caption names the borders that break it.
type diagram struct {
	drawn        *graph.Graph // the borders when it was laid out
	isLayered    bool
	clique       []bool // nil, or the units whose borders a caption stands for
	above, below claim
	headings     []Caption
	shortNames   map[int]string

	// These follow the edits.
	lines   []graph.Edge
	changed []graph.Edge
}

// A claim is a caption about the borders among some units. If it is about none, edits leave it true.
type claim struct {
	text    string
	isAbout func(unit int) bool
}

func everyUnit(int) bool { return true }

func (d *diagram) inClique(unit int) bool { return d.clique != nil && d.clique[unit] }

// These are in heights of a lane.
const (
	// A bar is this long, and more for each letter. More fits names at a smaller scale, and widens the picture.
	bareBar      = 0.9
	letterLength = 0.15
	// columnGap parts bars. More shows the lines between them better, and leaves less for names.
	columnGap = 0.4
	// From one row to the next. More parts the lines better, and fits fewer rows on a screen.
	treeRowGap = 2
	twoRowGap  = 4
	// arcRise is the most that a line within a row bends away from it. More parts such lines better, and takes room.
	arcRise = 1.5
	// captionLane is the room of a caption.
	captionLane = 1
)

// barLength returns a length that holds the names, but for very long ones.
func barLength(m *maps.Map) float64 {
	const mostLetters = 14
	letters := 0
	for unit := range m.Graph().Len() {
		letters = max(letters, utf8.RuneCountInString(m.UnitName(unit)))
	}
	return bareBar + letterLength*float64(min(letters, mostLetters))
}

// seatsBound returns the box around seats, with rows for y.
func seatsBound(seats []layout.Seat) orb.Bound {
	points := make(orb.MultiPoint, len(seats))
	for unit, seat := range seats {
		points[unit] = orb.Point{seat.X, float64(seat.Row)}
	}
	return points.Bound()
}

// layeredScene puts a short bar on each seat.
func layeredScene(m *maps.Map, seats []layout.Seat, d *diagram, rowGap float64) *Scene {
	length := barLength(m)
	shapes := make([]orb.MultiPolygon, len(seats))
	for unit, seat := range seats {
		middle := seat.X * (length + columnGap)
		shapes[unit] = bar(middle-length/2, middle+length/2, -rowGap*float64(seat.Row))
	}
	d.isLayered = true
	s := &Scene{Map: m}
	s.setDiagram(d, shapes)
	return s
}

func (s *Scene) setDiagram(d *diagram, shapes []orb.MultiPolygon) {
	s.Kind = Timeline
	s.diagram = d.after(s.Map)
	s.setShapes(shapes)
	s.pitch = 1
	const namedScale = (leastNameHeight + 1) / barHeight // pixels for a lane, at which a bar holds its name
	if longerSide(s.bound)*namedScale > usualSide {
		s.pitch = smallestPitch / namedScale // so that a picture grows to that scale
	}
	if d.isLayered {
		s.bound.Min[0] -= columnGap / 2
		s.bound.Max[0] += columnGap / 2
	}
	if d.clique != nil {
		s.bound.Max[1] += arcRise
	}
	if d.above.text != "" {
		s.bound.Max[1] += captionLane
	}
	if d.below.text != "" {
		s.bound.Min[1] -= captionLane
	}
	const captionLength = 7 // so that a picture is not narrower than its captions
	if spare := captionLength - (s.bound.Right() - s.bound.Left()); spare > 0 {
		s.bound.Min[0] -= spare / 2
		s.bound.Max[0] += spare / 2
	}
}

// after returns the diagram with the borders that a map has now.
func (d *diagram) after(m *maps.Map) *diagram {
	if d == nil {
		return nil
	}
	next := *d
	next.changed = changedBorders(d.drawn, m.Graph())
	next.lines = nil
	if d.isLayered {
		for border := range graph.Edges(m.Graph()) {
			if !d.inClique(border.A) || !d.inClique(border.B) {
				next.lines = append(next.lines, border)
			}
		}
	}
	return &next
}

// changedBorders lists the pairs of units that border in just one of two graphs, whether switched on or not.
func changedBorders(before *graph.Graph, now *graph.Layered) (changed []graph.Edge) {
	for a := range before.Len() {
		old, current := before.Neighbours(a), now.AllNeighbours(a)
		if slices.Equal(old, current) {
			continue
		}
		for _, b := range slices.Concat(old, current) {
			_, borders := slices.BinarySearch(current, b)
			if a < b && borders != before.Adjacent(a, b) {
				changed = append(changed, graph.Edge{A: a, B: b})
			}
		}
	}
	return changed
}

// IsLayered reports whether units stand in level rows, with their borders as [Scene.Lines].
func (s *Scene) IsLayered() bool { return s.diagram != nil && s.diagram.isLayered }

// Lines returns the borders to draw in a layered scene: all but those of a clique, which a caption stands for.
func (s *Scene) Lines() []graph.Edge {
	if s.diagram == nil {
		return nil
	}
	return s.diagram.lines
}

// Links returns the borders that hold a plan's districts together: from each
// center to its leaves, or every line within a connected district.
func (s *Scene) Links(plan solvers.Plan) (links []graph.Edge) {
	if s.Map.Question().Connected {
		for border := range graph.Edges(s.Map.Graph()) {
			if district := plan.District(border.A); district != nil && district == plan.District(border.B) {
				links = append(links, border)
			}
		}
		return links
	}
	for _, star := range plan.Districts() {
		for _, leaf := range star.Leaves {
			links = append(links, graph.Edge{A: star.Center, B: leaf})
		}
	}
	return links
}

// Route returns the line between two units of a layered scene. Within a row it arches over those between.
func (s *Scene) Route(a, b int) orb.LineString {
	from, to := s.Box(a), s.Box(b)
	if from.Top() < to.Top() || from.Top() == to.Top() && from.Left() > to.Left() {
		from, to = to, from
	}
	start, end := from.Center(), to.Center()
	if from.Top() > to.Top() {
		return orb.LineString{{start[0], from.Bottom()}, {end[0], to.Top()}}
	}
	if to.Left()-from.Right() < from.Right()-from.Left() { // no bar fits between
		return orb.LineString{{from.Right(), start[1]}, {to.Left(), end[1]}}
	}
	const stretches = 16 // more are rounder, and make larger files
	width := end[0] - start[0]
	rise := arcRise * width / (width + usualBarLength)
	arch := make(orb.LineString, stretches+1)
	for i := range arch {
		sin, cos := math.Sincos(math.Pi * float64(i) / stretches)
		arch[i] = orb.Point{start[0] + width*(1-cos)/2, from.Top() + rise*sin}
	}
	return arch
}

// ShortName returns a unit's name, less what a caption beside it says.
func (s *Scene) ShortName(unit int) string {
	if s.diagram != nil && s.diagram.shortNames[unit] != "" {
		return s.diagram.shortNames[unit]
	}
	return s.Map.UnitName(unit)
}

// A Caption explains a part of a scene. Its text is [Safe], and is centred on its point.
type Caption struct {
	Text string
	At   orb.Point
	// IsOfAll means that it is true all along its row, and so may be moved sideways.
	IsOfAll bool
}

// Captions returns what a diagram says of its parts, which is true of the map as it is now.
func (s *Scene) Captions() (captions []Caption) {
	d := s.diagram
	if d == nil {
		return nil
	}
	middle := s.bound.Center()[0]
	if d.above.text != "" {
		captions = append(captions, Caption{s.worded(d.above), orb.Point{middle, s.bound.Top() - barHeight/2}, true})
	}
	if d.below.text != "" {
		captions = append(captions, Caption{s.worded(d.below), orb.Point{middle, s.bound.Bottom() + barHeight/2}, true})
	}
	return append(captions, d.headings...)
}

// worded returns a claim with its exceptions.
func (s *Scene) worded(c claim) string {
	const mostNamed = 2 // more would not fit a line
	var pairs []string
	for _, pair := range s.diagram.changed {
		if c.isAbout != nil && c.isAbout(pair.A) && c.isAbout(pair.B) {
			pairs = append(pairs, s.Map.UnitName(pair.A)+"–"+s.Map.UnitName(pair.B))
		}
	}
	switch {
	case len(pairs) == 0:
		return c.text
	case len(pairs) > mostNamed:
		return fmt.Sprintf("but for %d edited pairs, %s", len(pairs), c.text)
	}
	return Safe(fmt.Sprintf("but for %s, %s", strings.Join(pairs, " and "), c.text))
}

package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo/internal/boxtree"
	"districts/geo/internal/overlay"
	"districts/internal/parallel"
)

// A Merger is some shapes that are to become one.
type Merger struct {
	// Shapes are places in the list that is dissolved.
	Shapes []int
	// Sloppy says that their outlines are known not to match, so that wider gaps are slivers.
	Sloppy bool
	// Outline is the length round them all, less the borders that [Space.Borders] found between them.
	Outline float64
}

// Dissolve returns one valid shape for each merger, which is empty if it has no
// area. Outer rings run counter-clockwise, and none jumps at the antimeridian.
// Slivers between a merger's shapes are filled, as far as [BorderOptions.Snap]
// reaches. A merger that fails has an error at its place.
func (s Space) Dissolve(shapes []orb.MultiPolygon, mergers []Merger, snap float64) ([]orb.MultiPolygon, []error) {
	d := dissolver{space: s, shapes: shapes, tree: boxtree.New(shapeBoxes(shapes)), snap: snap}
	outlines := make([]orb.MultiPolygon, len(mergers))
	faults := make([]error, len(mergers))
	parallel.Each(len(mergers), func(i int) { outlines[i], faults[i] = d.merge(mergers[i]) })
	return outlines, faults
}

type dissolver struct {
	space  Space
	shapes []orb.MultiPolygon
	tree   *boxtree.Tree
	snap   float64
}

func (d dissolver) merge(merger Merger) (orb.MultiPolygon, error) {
	whole := d.ground(merger.Shapes)
	outline, err := whole.Shape()
	if err != nil {
		return nil, err
	}
	if width := d.sliverWidth(merger, outline); width > 0 {
		return d.withoutSlivers(whole, merger.Shapes, width).Shape()
	}
	return outline, nil
}

// ground returns all that some of the shapes cover.
func (d dissolver) ground(members []int) overlay.Region {
	var parts []overlay.Region
	for _, member := range members {
		for _, polygon := range d.shapes[member] {
			parts = append(parts, d.inside(polygon))
		}
	}
	return overlay.Union(parts...)
}

func (d dissolver) inside(polygon orb.Polygon) overlay.Region {
	if d.space != LonLat || !slices.ContainsFunc(polygon, jumps) {
		return overlay.Inside(polygon)
	}
	var rings []overlay.Region
	for _, ring := range polygon {
		rings = append(rings, cutAtSeam(ring))
	}
	return overlay.Odd(rings)
}

// jumps reports whether a ring of degrees crosses the antimeridian.
func jumps(ring orb.Ring) bool { return !ring.Equal(unwrapped(ring)) }

// cutAtSeam returns the inside of a ring in a part for each side of the antimeridian, as RFC 7946 asks.
func cutAtSeam(ring orb.Ring) overlay.Region {
	if !jumps(ring) {
		return overlay.Inside(orb.Polygon{ring})
	}
	west := -180.0
	if ring.Bound().Max[0] > 180+turnSlack { // the map runs from 0 to 360
		west = 0
	}
	world := overlay.Inside(orb.Bound{Min: orb.Point{west, -180}, Max: orb.Point{west + 360, 180}}.ToPolygon())
	whole := unwrapped(ring)
	var sides []overlay.Region
	for _, turns := range []float64{-1, 0, 1} {
		// Moving the ring as written, by whole turns, leaves the points of this side exactly as they were.
		moved := ring.Clone()
		for i, p := range ring {
			moved[i][0] += 360 * (turns + math.Round((whole[i][0]-p[0])/360))
		}
		sides = append(sides, overlay.Inside(orb.Polygon{moved}).Within(world))
	}
	return overlay.Union(sides...)
}

package draw

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"districts/solvers/graph"
)

// finestDetail is how many pixels an outline may be moved to drop a point. It trades fidelity against the file's size.
const finestDetail = 0.15

// A line thins with the units, so that it never hides them. The other strokes are so many lines wide.
const (
	widestLine    = 2 // pixels
	linesPerPitch = 22

	unitStroke         = 0.5
	districtStroke     = 3 // the fills cover the inner half
	networkEdgeStroke  = 0.6
	networkSpokeStroke = 2
)

// A page is a scene being painted.
type page struct {
	Painter
	scene   *Scene
	place   orb.Projection // from the scene to the page
	scale   float64        // pixels in a unit of the scene
	pitch   float64        // in pixels
	line    float64        // in pixels
	letters *lettering
}

// newPage puts a window of a scene in the middle of some room, at so many pixels to its unit.
func newPage(scene *Scene, painter Painter, window orb.Bound, scale float64, room orb.Bound) page {
	from, to := window.Center(), room.Center()
	place := func(at orb.Point) orb.Point {
		return orb.Point{to[0] + (at[0]-from[0])*scale, to[1] - (at[1]-from[1])*scale}
	}
	pitch := scene.Pitch() * scale
	return page{painter, scene, place, scale, pitch, min(widestLine, pitch/linesPerPitch), newLettering(room)}
}

func (p page) anchor(unit int) orb.Point { return p.place(p.scene.Anchor(unit)) }

// rings returns a unit's outline on the page, less what is off it and the detail too small to see.
func (p page) rings(unit int) (rings []orb.Ring) {
	for _, polygon := range p.scene.Shape(unit) {
		for _, ring := range polygon {
			placed := project.Ring(ring.Clone(), p.place)
			if placed.Bound().Intersects(p.letters.page) {
				rings = append(rings, simplify.DouglasPeucker(finestDetail).Ring(placed))
			}
		}
	}
	return rings
}

func (p page) paintBorders() {
	var lines []orb.Ring
	for border := range graph.Edges(p.scene.Map.Graph()) {
		lines = append(lines, p.placedLines(orb.Ring{p.anchor(border.A), p.anchor(border.B)})...)
	}
	p.Path(lines, Style{Stroke: Tint(grey, edgeTint), Width: networkEdgeStroke * p.line})
}

// bordersAmong returns a line for each border between two of some units.
func (p page) bordersAmong(units []int) (lines []orb.Ring) {
	units = slices.Sorted(slices.Values(units))
	for _, a := range units {
		for _, b := range p.scene.Map.Graph().Neighbours(a) {
			if _, isAmong := slices.BinarySearch(units, b); isAmong && a < b {
				lines = append(lines, p.placedLines(orb.Ring{p.anchor(a), p.anchor(b)})...)
			}
		}
	}
	return lines
}

// Package mapview paints a scene and its plan in a terminal.
package mapview

import (
	"image/color"
	"slices"

	"districts/grid"
	"districts/internal/measure"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
)

// NoUnit stands for no unit.
const NoUnit = -1

// A Frame is everything that one picture shows.
type Frame struct {
	Scene   *draw.Scene
	Camera  Camera
	Plan    solvers.Plan
	Colours draw.Colours
	// Cursor is a unit, or NoUnit.
	Cursor int
	// Spot, if not nil, is the cursor on an empty cell of a lattice.
	Spot *grid.Cell
	// Lit units were just moved. Blamed units are the reason for no partition.
	Lit, Blamed graph.Table[bool]
	// Badges are drawn on their units at any scale.
	Badges map[int]rune
	// Hosts gives the district of each absorbed leftover.
	Hosts map[int]*graph.Star
	// Number, if not nil, returns the label of a placed unit's district.
	Number func(unit int) string
	// Selected units are in the user's hand, and Targets are where they can go.
	Selected, Targets graph.Table[bool]
	// Shading, if not nil, colours the units in place of their districts.
	Shading *Shading
	// Regions, if not nil, has each unit's county or town, whose lines are then drawn.
	Regions []int32
}

// RegionsOf returns those of the first field that a map's question names, or nil.
func RegionsOf(m *maps.Map) []int32 {
	for _, field := range m.Question().Regions {
		if splits, err := m.MeasureNamed(measure.Splits + ":" + field); err == nil {
			return splits.Regions
		}
	}
	return nil
}

// A View paints frames of one scene. It keeps which unit is under each pixel
// until the camera moves or the grid grows.
type View struct {
	Palette *canvas.Palette

	camera  Camera
	cells   *grid.Set
	pixels  []int32 // the unit under each, four to a cell
	visible []int   // the units in view, sorted; none if they are too small to mark

	shades []color.RGBA
	shaded *canvas.Palette // with those shades
}

// look brings pixels and visible up to date.
func (v *View) look(scene *draw.Scene, camera Camera) {
	if v.pixels != nil && v.camera == camera && v.cells == scene.Map.Cells() {
		return
	}
	v.camera = camera
	v.cells = scene.Map.Cells()
	v.pixels = scene.Units(camera.raster())
	v.visible = v.visible[:0]

	tiny := camera.across*scene.Pitch() < roomForMarks
	crowded := scene.Kind == draw.Cells || scene.Map.Graph().Len() > camera.Columns*camera.Rows
	if tiny && crowded {
		return
	}
	width := 2 * camera.Columns
	for at, unit := range v.pixels {
		if unit == NoUnit || at > 0 && v.pixels[at-1] == unit {
			continue
		}
		// Only a unit's top left corners add it, which leaves little to sort.
		if at < width || v.pixels[at-width] != unit {
			v.visible = append(v.visible, int(unit))
		}
	}
	slices.Sort(v.visible)
	v.visible = slices.Compact(v.visible)
}

// UnitAt returns the unit shown in a cell, or NoUnit.
func (v *View) UnitAt(scene *draw.Scene, camera Camera, column, row int) int {
	if !camera.Holds(column, row) {
		return NoUnit
	}
	v.look(scene, camera)
	for _, at := range v.corners(column, row) {
		if v.pixels[at] != NoUnit {
			return int(v.pixels[at])
		}
	}
	return NoUnit
}

func (v *View) corners(column, row int) [4]int {
	width := 2 * v.camera.Columns
	at := 2*row*width + 2*column
	return [4]int{at, at + 1, at + width, at + width + 1}
}

// Paint returns a canvas with the frame on it.
func (v *View) Paint(frame Frame) *canvas.Canvas {
	v.look(frame.Scene, frame.Camera)
	p := painting{
		Frame:   frame,
		Canvas:  canvas.New(frame.Camera.Columns, frame.Camera.Rows, v.paletteFor(frame.Shading)),
		graph:   frame.Scene.Map.Graph(),
		pixels:  v.pixels,
		visible: v.visible,
		pitch:   frame.Camera.across * frame.Scene.Pitch(),
	}
	// Pixels come in runs of one unit, so the last unit's ink is kept.
	last := int32(NoUnit)
	ink := canvas.Paper
	p.grounds = make([]int32, 0, p.Columns*p.Rows)
	for row := range p.Rows {
		for column := range p.Columns {
			var inks [4]canvas.Ink
			corners := v.corners(column, row)
			for i, at := range corners {
				if unit := v.pixels[at]; unit != last {
					last = unit
					ink = p.inkOf(int(unit))
				}
				inks[i] = ink
			}
			p.Fill(column, row, inks)
			ground := slices.Index(inks[:], p.At(column, row).Ground)
			p.grounds = append(p.grounds, v.pixels[corners[ground]])
		}
	}
	p.overlay()
	return p.Canvas
}

func (v *View) paletteFor(shading *Shading) *canvas.Palette {
	if shading == nil {
		return v.Palette
	}
	if v.shaded == nil || !slices.Equal(v.shades, shading.Scale.Colours) {
		v.shades = shading.Scale.Colours
		v.shaded = v.Palette.WithShades(v.shades)
	}
	return v.shaded
}

// A painting is a frame being painted.
type painting struct {
	Frame
	*canvas.Canvas
	graph   *graph.Layered
	pixels  []int32
	grounds []int32 // the unit that fills most of each cell
	visible []int
	pitch   float64 // columns from a usual unit to its neighbour

	hasOutlines bool
}

func (p *painting) inkOf(unit int) canvas.Ink {
	switch {
	case unit == p.Cursor && unit != NoUnit && p.Shading != nil && !p.Palette.Colourless():
		return canvas.Spotlight
	case unit == p.Cursor && unit != NoUnit:
		return canvas.Pen
	case !p.graph.Has(unit):
		return canvas.Paper
	}
	star := p.Plan.District(unit)
	switch {
	case star == nil && p.Hosts[unit] != nil:
		return canvas.District(p.Colours.Of(p.Hosts[unit].Center), canvas.Lit)
	case p.Blamed.At(unit):
		return canvas.Alarm
	case p.Shading != nil:
		return p.Shading.inkOf(unit, star == nil)
	case star == nil:
		return canvas.Leftover
	case p.Lit.At(unit):
		return canvas.District(p.Colours.Of(unit), canvas.Lit)
	case p.pitch < roomForMarks || star.Center == unit && !p.Scene.Map.Question().Connected:
		return canvas.District(p.Colours.Of(unit), canvas.Plain)
	case p.Scene.Kind == draw.Polygons && isOddMember(star, unit):
		return canvas.District(p.Colours.Of(unit), canvas.Darker)
	}
	return canvas.District(p.Colours.Of(unit), canvas.Paler)
}

// isOddMember takes turns in a small district. In a large one a unit's own number serves, and needs no search.
func isOddMember(star *graph.Star, unit int) bool {
	const fewLeaves = 16
	if len(star.Leaves) > fewLeaves {
		return unit%2 == 1
	}
	return slices.Index(star.Leaves, unit)%2 == 1
}

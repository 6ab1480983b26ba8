package mapview

import (
	"github.com/paulmach/orb"

	"districts/grid"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
)

// A Pane is a map on the screen, with a camera and a cursor.
type Pane struct {
	Scene  *draw.Scene
	Camera Camera
	View   View
	Cursor int       // a unit, or NoUnit on an empty cell
	Cell   grid.Cell // the cursor's place on a lattice
	roamed bool      // the user has moved the camera
}

// NewPane lays a map out, which can take a while, and touches nothing shared.
func NewPane(m *maps.Map, palette *canvas.Palette) Pane {
	p := Pane{Scene: draw.NewScene(m), View: View{Palette: palette}}
	p.Place(0)
	for unit := range graph.Vertices(m.Graph()) {
		if p.Scene.Shows(unit) {
			p.Place(unit)
			break
		}
	}
	return p
}

// Follow points the scene and the cursor at an edited map.
func (p *Pane) Follow(m *maps.Map) {
	p.Scene = p.Scene.For(m)
	if p.OnLattice() {
		p.placeOnCell(p.Cell)
	}
}

// Recast shows another scene of the same map.
func (p *Pane) Recast(scene *draw.Scene) {
	p.Scene, p.View = scene, View{Palette: p.View.Palette}
	p.FitMap()
}

// margin is the columns on each side of a fitted map.
const margin = 1

// Resize fits the map anew, unless the user has moved the camera.
func (p *Pane) Resize(columns, rows int) {
	if columns == p.Camera.Columns && rows == p.Camera.Rows {
		return
	}
	p.Camera = p.Camera.Resized(columns, rows)
	if !p.roamed {
		p.FitMap()
	}
}

// FitMap shows the whole map.
func (p *Pane) FitMap() {
	p.roamed = false
	p.Camera = Fit(p.Scene, p.Camera.Columns-2*margin, p.Camera.Rows).Resized(p.Camera.Columns, p.Camera.Rows)
}

// Look moves the camera.
func (p *Pane) Look(camera Camera) {
	p.roamed = p.roamed || camera != p.Camera
	p.Camera = camera
}

// OnLattice reports whether the cursor goes from cell to cell.
func (p *Pane) OnLattice() bool { return p.Scene.Kind == draw.Cells }

// Place puts the cursor on a unit.
func (p *Pane) Place(unit int) {
	p.Cursor = unit
	if p.OnLattice() {
		p.Cell = p.Scene.Map.Cells().Cell(unit)
	}
}

func (p *Pane) placeOnCell(cell grid.Cell) {
	p.Cell, p.Cursor = cell, NoUnit
	if unit, ok := p.Scene.Map.Cells().Find(cell); ok {
		p.Cursor = unit
	}
}

func (p *Pane) cursorPoint() orb.Point {
	if p.OnLattice() {
		return p.Scene.Map.Cells().Lattice().Middle(p.Cell)
	}
	return p.Scene.Anchor(p.Cursor)
}

// Reveal brings the cursor into view.
func (p *Pane) Reveal() {
	if p.OnLattice() || p.Scene.Shows(p.Cursor) {
		p.Look(p.Camera.Reveal(p.cursorPoint()))
	}
}

// Step moves the cursor. On a lattice it may leave the map, to paint there.
func (p *Pane) Step(right, down int) {
	if p.OnLattice() {
		p.placeOnCell(grid.Cell{Row: p.Cell.Row + down, Column: p.Cell.Column + right})
	} else {
		p.Place(Step(p.Scene, p.Cursor, float64(right), float64(-down)))
	}
	p.Reveal()
}

// Aim moves the cursor to a cell of the screen, and reports whether anything is there.
func (p *Pane) Aim(column, row int) bool {
	if p.OnLattice() {
		p.placeOnCell(p.Scene.Map.Cells().Lattice().CellAt(p.Camera.PointAt(column, row)))
		return true
	}
	unit := p.View.UnitAt(p.Scene, p.Camera, column, row)
	if unit != NoUnit {
		p.Place(unit)
	}
	return unit != NoUnit
}

// pansPerScreen trades the presses needed to cross a map against losing one's place.
const pansPerScreen = 4

// Pan moves the camera by a part of the screen.
func (p *Pane) Pan(right, down int) {
	columnPairs := max(1, p.Camera.Columns/pansPerScreen/2) // a lattice's cell is two columns wide
	p.Look(p.Camera.Pan(right*2*columnPairs, down*max(1, p.Camera.Rows/pansPerScreen)))
}

// Zoom keeps the cursor where it is, if it is in view.
func (p *Pane) Zoom(in bool) {
	column, row := p.Camera.CellOf(p.cursorPoint())
	if !p.Camera.Holds(column, row) {
		column, row = p.Camera.Columns/2, p.Camera.Rows/2
	}
	p.Look(p.Camera.Zoom(p.Scene, in, column, row))
}

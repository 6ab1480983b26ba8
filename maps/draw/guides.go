package draw

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

const (
	thinnestLine = 0.8  // pixels: less crowds a wide diagram less, and fades away
	guideSize    = 14   // of a caption's letters, in pixels
	vertexRing   = 0.42 // the radius of the ring around a grid gadget's vertex, in cells
)

// paintGuides paints the captions and lines that explain a layout.
func (p page) paintGuides() {
	var lines []orb.Ring
	for _, border := range p.scene.Lines() {
		lines = append(lines, p.route(border.A, border.B))
	}
	if len(lines) > 0 {
		p.Path(lines, Style{Stroke: Tint(grey, edgeTint), Width: max(thinnestLine, networkEdgeStroke*p.line)})
	}
	for _, caption := range p.scene.Captions() {
		p.letters.write(p, Label{caption.Text, p.place(caption.At), guideSize, ink})
	}
	if g := p.scene.gadget; g != nil && len(g.Vertices) > 0 {
		p.paintVertices(g)
	}
}

// paintGuides adds the whole spokes of a layered scene, over its lines.
func (p planPage) paintGuides() {
	p.page.paintGuides()
	if !p.Scene.IsLayered() {
		return
	}
	var spokes []orb.Ring
	for _, link := range p.Scene.Links(p.Plan) {
		spokes = append(spokes, p.route(link.A, link.B))
	}
	p.Path(spokes, Style{Stroke: ink, Width: layeredSpokeStroke * p.line})
}

// layeredSpokeStroke is in lines: enough to stand out from the borders that a spoke crosses.
const layeredSpokeStroke = 1.5

func (p page) route(a, b int) orb.Ring {
	return orb.Ring(project.LineString(p.scene.Route(a, b), p.place))
}

// paintVertices rings and names the cells of a grid gadget that are no part of a wire.
func (p page) paintVertices(g *Gadget) {
	top := p.place(orb.Point{0, p.scene.Bound().Top()})[1]
	over := orb.Point{p.letters.page.Center()[0], top / 2}
	p.letters.write(p, Label{"ringed cells are vertices, and the wires between are edges", over, tickSize, ink})
	for _, unit := range g.Vertices {
		_, name := g.Built.Part(unit)
		p.Dot(p.anchor(unit), vertexRing*p.pitch, Style{Stroke: ink, Width: districtStroke * p.line / 2})
		p.letters.write(p, Label{Safe(name), p.place(p.scene.NameSpot(unit)), max(guideSize, p.pitch/2), ink})
	}
}

// Package png paints pictures as PNG.
package png

import (
	"bufio"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"districts/maps/draw"
)

// Write writes a picture.
func Write(w *bufio.Writer, picture draw.Picture) error {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	p := &painter{typeface: typeface, faces: map[float64]font.Face{}}
	picture.Paint(p)
	return png.Encode(w, p.page)
}

type painter struct {
	page       *image.RGBA
	rasterizer vector.Rasterizer
	typeface   *opentype.Font
	faces      map[float64]font.Face
}

func (p *painter) Begin(width, height int, _ string) {
	p.page = image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range p.page.Pix {
		p.page.Pix[i] = 0xff
	}
}

// hatchPitch is the pixels from one line of a hatch to the next. Closer lines hide the colour beneath.
const hatchPitch = 7

// hatch is an endless image of slanted lines.
type hatch struct{ *image.Uniform }

func (h hatch) At(x, y int) color.Color { return h.RGBA64At(x, y) }

func (h hatch) RGBA64At(x, y int) color.RGBA64 {
	if (x+y)%hatchPitch != 0 {
		return color.RGBA64{}
	}
	return color.RGBA64{R: 0x5757, G: 0x6060, B: 0x6a6a, A: 0xffff}
}

func (p *painter) Path(rings []orb.Ring, style draw.Style) {
	if style.Fill.A != 0 {
		rings := oriented(rings)
		p.fill(rings, image.NewUniform(style.Fill))
		if style.Hatched {
			p.fill(rings, hatch{image.Black})
		}
	}
	if style.Stroke.A != 0 {
		p.fill(stroked(rings, style.Width/2), image.NewUniform(style.Stroke))
	}
}

func (p *painter) Dot(middle orb.Point, radius float64, style draw.Style) {
	p.Path([]orb.Ring{draw.Circle(middle, radius)}, style)
}

// fill paints by winding number, within the rings' own box.
func (p *painter) fill(rings []orb.Ring, paint image.Image) {
	var area image.Rectangle
	for _, ring := range rings {
		box := ring.Bound().Pad(1)
		area = area.Union(image.Rect(int(box.Min[0]), int(box.Min[1]), int(box.Max[0]), int(box.Max[1])))
	}
	area = area.Intersect(p.page.Rect)
	if area.Empty() {
		return
	}
	p.rasterizer.Reset(area.Dx(), area.Dy())
	for _, ring := range rings {
		to := p.rasterizer.MoveTo
		for _, point := range ring {
			to(float32(point[0]-float64(area.Min.X)), float32(point[1]-float64(area.Min.Y)))
			to = p.rasterizer.LineTo
		}
		p.rasterizer.ClosePath()
	}
	p.rasterizer.Draw(p.page, area, paint, area.Min)
}

// oriented winds holes against the rings around them, so that winding agrees with even-odd.
func oriented(rings []orb.Ring) []orb.Ring {
	wound := make([]orb.Ring, len(rings))
	for i, ring := range rings {
		want := orb.CCW
		for j, other := range rings {
			if i != j && encloses(other, ring) {
				want = -want
			}
		}
		wound[i] = ring
		if ring.Orientation() != want {
			wound[i] = ring.Clone()
			wound[i].Reverse()
		}
	}
	return wound
}

func encloses(outer, inner orb.Ring) bool {
	return planar.RingContains(outer, inner[0]) && math.Abs(planar.Area(outer)) > math.Abs(planar.Area(inner))
}

// stroked returns a box for each segment, all wound one way, a little long so that joints are filled.
func stroked(rings []orb.Ring, halfWidth float64) (boxes []orb.Ring) {
	for _, ring := range rings {
		for i := 1; i < len(ring); i++ {
			from, to := ring[i-1], ring[i]
			length := planar.Distance(from, to)
			if length > 0 {
				// (x, y) runs along the segment, and (-y, x) across it.
				x := (to[0] - from[0]) / length * halfWidth
				y := (to[1] - from[1]) / length * halfWidth
				from = orb.Point{from[0] - x/2, from[1] - y/2}
				to = orb.Point{to[0] + x/2, to[1] + y/2}
				boxes = append(boxes, orb.Ring{
					{from[0] - y, from[1] + x},
					{to[0] - y, to[1] + x},
					{to[0] + y, to[1] - x},
					{from[0] + y, from[1] - x},
				})
			}
		}
	}
	return boxes
}

// Text leaves out the characters that the built-in font lacks.
func (p *painter) Text(label draw.Label) {
	face := p.faces[label.Size]
	if face == nil {
		face, _ = opentype.NewFace(p.typeface, &opentype.FaceOptions{Size: label.Size, DPI: 72}) // it never fails
		p.faces[label.Size] = face
	}
	text := strings.Map(func(r rune) rune {
		if _, has := face.GlyphAdvance(r); !has {
			return -1
		}
		return r
	}, label.Text)
	pen := font.Drawer{Dst: p.page, Src: image.NewUniform(label.Colour), Face: face}
	const perPixel = 64 // in fixed.Int26_6
	pen.Dot.X = fixed.Int26_6(perPixel*label.At[0]) - pen.MeasureString(text)/2
	pen.Dot.Y = fixed.Int26_6(perPixel * label.Baseline())
	pen.DrawString(text)
}

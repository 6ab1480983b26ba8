package draw

import (
	"image/color"

	"github.com/paulmach/orb"
)

// A Style says how to paint a path. A zero colour paints nothing.
type Style struct {
	Fill, Stroke color.RGBA
	Width        float64
	Hatched      bool
	// Title is shown when the pointer rests on the path, where the format can.
	Title string
}

// A Label is a line of text, centred on a point.
type Label struct {
	Text   string
	At     orb.Point
	Size   float64
	Colour color.RGBA
}

// Baseline returns the height at which the letters stand.
func (l Label) Baseline() float64 { return l.At[1] + baselineDrop*l.Size }

// A Painter puts a picture on a page whose y runs down, in pixels. All text
// that it is given is [Safe].
type Painter interface {
	// Begin is called first, with the size of the page.
	Begin(width, height int, title string)
	// Path fills rings by the even-odd rule, and strokes them. An open ring is a line.
	Path(rings []orb.Ring, style Style)
	Dot(middle orb.Point, radius float64, style Style)
	Text(label Label)
}

// A Picture can paint itself.
type Picture interface{ Paint(Painter) }

var (
	ink   = rgb(0x1b1f24)
	paper = rgb(0xffffff)
	grey  = rgb(0x8b949e)
)

// baselineDrop is from the middle of a line to the foot of its letters, as a share of the font's size.
const baselineDrop = 0.35

package draw

import (
	"image/color"
	"math"

	"github.com/paulmach/orb"
)

// A badge is a short label on a plate of its own, which reads on any colour.
type badge struct {
	text         string
	spot         orb.Point // what it labels
	size         float64   // of its letters
	plate, print color.RGBA
}

// platePadding is the room at each end of a badge's text, as a share of its size.
const platePadding = 0.15

func (b badge) box() orb.Bound {
	across := max(textWidth(b.text, b.size), b.size)/2 + platePadding*b.size
	down := (lineHeight + platePadding) * b.size / 2
	return orb.Bound{
		Min: orb.Point{b.spot[0] - across, b.spot[1] - down},
		Max: orb.Point{b.spot[0] + across, b.spot[1] + down},
	}
}

// pin paints badges. Those whose own spot is taken go last, each to a place nearby with
// a line to its spot, if there is such a place.
func (l *lettering) pin(p Painter, badges []badge) {
	var placed, crowded []badge
	for _, b := range badges {
		if l.claim(b.box()) {
			placed = append(placed, b)
		} else {
			crowded = append(crowded, b)
		}
	}
	for _, b := range crowded {
		at, ok := l.claimNear(b.box())
		if !ok {
			continue
		}
		p.Path([]orb.Ring{{b.spot, at}}, Style{Stroke: ink, Width: 1})
		p.Dot(b.spot, 2, Style{Fill: ink})
		b.spot = at
		placed = append(placed, b)
	}
	for _, b := range placed {
		p.Path([]orb.Ring{rounded(b.box())}, Style{Fill: b.plate, Stroke: b.print, Width: 0.5})
		p.Text(Label{b.text, b.spot, b.size, b.print})
	}
}

// rounded returns a box with its ends as round as can be.
func rounded(box orb.Bound) (ring orb.Ring) {
	const perEnd = 8
	radius := min(box.Max[0]-box.Min[0], box.Max[1]-box.Min[1]) / 2
	for end, x := range []float64{box.Max[0] - radius, box.Min[0] + radius} {
		for i := range perEnd + 1 {
			sin, cos := math.Sincos(math.Pi * (float64(end) + float64(i)/perEnd - 0.5))
			ring = append(ring, orb.Point{x + radius*cos, box.Center()[1] + radius*sin})
		}
	}
	return append(ring, ring[0])
}

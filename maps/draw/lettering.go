package draw

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
)

// Labels are placed one at a time, the most needed first. Each claims its box,
// and one that finds no free place is left out, so no two ever overlap.

// A lettering is the boxes that a page's labels have claimed.
type lettering struct {
	page    orb.Bound
	claimed map[[2]int][]orb.Bound // by each tile that they touch
}

// tileSide is in pixels. Larger tiles hold more boxes to compare, and smaller ones repeat each box more often.
const tileSide = 64

func newLettering(page orb.Bound) *lettering {
	return &lettering{page: page, claimed: map[[2]int][]orb.Bound{}}
}

// claim takes a box if it is on the page and free.
func (l *lettering) claim(box orb.Bound) bool {
	if !l.page.Contains(box.Min) || !l.page.Contains(box.Max) {
		return false
	}
	tiles := tilesUnder(box)
	for _, tile := range tiles {
		if slices.ContainsFunc(l.claimed[tile], box.Intersects) {
			return false
		}
	}
	for _, tile := range tiles {
		l.claimed[tile] = append(l.claimed[tile], box)
	}
	return true
}

func tilesUnder(box orb.Bound) (tiles [][2]int) {
	for x := int(box.Min[0] / tileSide); x <= int(box.Max[0]/tileSide); x++ {
		for y := int(box.Min[1] / tileSide); y <= int(box.Max[1]/tileSide); y++ {
			tiles = append(tiles, [2]int{x, y})
		}
	}
	return tiles
}

// A label that cannot stand on its spot tries rings of places around it. More
// rings leave fewer out, and draw longer lines across the map.
const (
	placeRings    = 6
	placesPerRing = 8 // in the first; the second has twice as many
)

// claimNear takes the free place for a box that is nearest its own, and returns the middle.
func (l *lettering) claimNear(box orb.Bound) (middle orb.Point, ok bool) {
	step := box.Max[1] - box.Min[1]
	for ring := range placeRings + 1 {
		places := max(1, ring*placesPerRing)
		for place := range places {
			sin, cos := math.Sincos(2 * math.Pi * float64(place) / float64(places))
			x, y := float64(ring)*step*cos, float64(ring)*step*sin
			moved := orb.Bound{Min: orb.Point{box.Min[0] + x, box.Min[1] + y}, Max: orb.Point{box.Max[0] + x, box.Max[1] + y}}
			if l.claim(moved) {
				return moved.Center(), true
			}
		}
	}
	return orb.Point{}, false
}

// lineHeight is a share of a font's size.
const lineHeight = 1.2

// box returns the room that a label needs.
func (l Label) box() orb.Bound {
	across, down := textWidth(l.Text, l.Size)/2, lineHeight*l.Size/2
	return orb.Bound{
		Min: orb.Point{l.At[0] - across, l.At[1] - down},
		Max: orb.Point{l.At[0] + across, l.At[1] + down},
	}
}

// textWidth allows for a line of text in DejaVu Sans, the widest of the usual fonts, since a painter may use any.
func textWidth(text string, size float64) (width float64) {
	const firstIdeograph = 0x2e80
	for _, r := range text {
		switch {
		case strings.ContainsRune(" !'(),-./:;IJfijlrt|", r):
			width += 0.42
		case strings.ContainsRune("%&@MWmw", r) || r >= firstIdeograph:
			width += 1
		case unicode.IsLower(r) && r < unicode.MaxLatin1 || unicode.IsDigit(r):
			width += 0.64
		default:
			width += 0.84
		}
	}
	return width * size
}

// write paints a label if its place is free.
func (l *lettering) write(p Painter, label Label) {
	if l.claim(label.box()) {
		p.Text(label)
	}
}

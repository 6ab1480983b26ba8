package canvas

import (
	"image/color"
	"slices"

	"github.com/muesli/termenv"

	"districts/maps/draw"
)

// mostShades is how many classes a scale can have. Further ones look like the last.
const mostShades = 16

// Shade returns the ink of a scale's class, in a palette from [Palette.WithShades].
func Shade(class int) Ink { return firstShade + Ink(min(class, mostShades-1)) }

// In few colours the nearest matches would merge classes, or put them out of order.
// So scales have ramps of their own.
var (
	divergingIn256 = []int{166, 208, 215, 223, 189, 147, 98, 55}
	divergingIn16  = []int{1, 9, 3, 11, 14, 6, 12, 4}
	risingIn16     = []int{15, 11, 3, 2, 14, 6, 12, 4, 13, 5, 9, 1, 7, 8, 0, 10}
)

// With no colour, a class is denser the later it is.
var shadeTextures = []rune(".:-=+*#@oxO&$8WM")

// WithShades returns the palette with inks for the classes of a scale.
func (p *Palette) WithShades(colours []color.RGBA) *Palette {
	shaded := *p
	var taken []int
	for class, rgb := range colours[:min(len(colours), mostShades)] {
		s := shade{rgb: rgb, in16: risingIn16[class]}
		if isDiverging(colours) {
			s.in16, s.in256 = divergingIn16[class], divergingIn256[class]
		} else if p.profile == termenv.ANSI256 {
			s.in256 = nearestIn256(rgb, taken)
		}
		for colour := range draw.Colour(draw.ColourCount) {
			if colour.RGB() == rgb {
				s = districtShade(colour, Plain)
			}
		}
		taken = append(taken, s.in256)
		shaded.define(Shade(class), s)
	}
	return &shaded
}

// isDiverging reports whether a scale is palest in the middle.
func isDiverging(colours []color.RGBA) bool {
	if len(colours) != len(divergingIn16) {
		return false
	}
	ends := max(brightness(colours[0]), brightness(colours[len(colours)-1]))
	return brightness(colours[len(colours)/2]) > ends
}

// The 256 colours have a cube of six levels a side, after the 16 that a terminal may redefine.
const firstInCube, cubeSize = 16, 6 * 6 * 6

// nearestIn256 returns the colour of the cube that looks most like one, and is not taken.
func nearestIn256(rgb color.RGBA, taken []int) (nearest int) {
	wanted := termenv.ConvertToRGB(termenv.RGBColor(draw.Hex(rgb)))
	least := 0.0
	for code := firstInCube; code < firstInCube+cubeSize; code++ {
		distance := wanted.DistanceCIEDE2000(termenv.ConvertToRGB(termenv.ANSI256Color(code)))
		if !slices.Contains(taken, code) && (nearest == 0 || distance < least) {
			nearest, least = code, distance
		}
	}
	return nearest
}

// Swatch returns a small patch of one ink, for a legend.
func (p *Palette) Swatch(ink Ink) string {
	const columns = 2
	patch := New(columns, 1, p)
	for column := range columns {
		patch.Fill(column, 0, [4]Ink{ink, ink, ink, ink})
	}
	return patch.Lines()[0]
}

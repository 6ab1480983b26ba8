package canvas

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"github.com/muesli/termenv"

	"districts/maps/draw"
)

// An Ink is a colour on the canvas.
type Ink uint8

// The inks that are not district colours.
const (
	Paper Ink = iota // the terminal's own background
	Pen              // the terminal's own text colour
	Black
	White
	Faint
	Leftover
	Alarm
	Spotlight // the cursor among shades, where the text colour would pass for a pale one
	firstDistrict
)

// A Tone tells apart the units of one district.
type Tone uint8

// The tones. Lit marks what an edit moved.
const (
	Plain Tone = iota
	Paler
	Darker
	Lit
	tones
)

// District returns the ink of a district colour.
func District(colour draw.Colour, tone Tone) Ink {
	return firstDistrict + Ink(colour)*Ink(tones) + Ink(tone)
}

const (
	firstShade = firstDistrict + draw.ColourCount*Ink(tones)
	inks       = int(firstShade) + mostShades
)

// With no colour, a texture tells districts apart.
var textures = [draw.ColourCount]rune{'░', '▒', '▓', '/', '=', ':', '\\', '~', '%', '+', '"'}

// In 16 and 256 colours, the nearest match would merge some districts.
var (
	districtsIn16  = [draw.ColourCount]int{3, 14, 2, 11, 4, 1, 13, 5, 10, 12, 6}
	districtsIn256 = [draw.ColourCount]int{214, 75, 36, 227, 25, 166, 175, 89, 100, 98, 152}
)

// A Palette turns inks into escape codes for one kind of terminal.
type Palette struct {
	profile     termenv.Profile
	front, back [inks]string
	contrast    [inks]Ink
}

// A shade is one colour as each kind of terminal shows it.
type shade struct {
	rgb         color.RGBA
	in256, in16 int
}

// tints move each tone towards white, or black if negative. Stronger ones tell a
// district's units apart better, and its neighbours worse.
var tints = [tones]float64{Plain: 0, Paler: 0.13, Darker: -0.05, Lit: 0.6}

// litIn16 is light grey: 16 colours have no paler form of each district's.
const litIn16 = 7

// NewPalette returns the palette for a terminal's colour profile.
func NewPalette(profile termenv.Profile) *Palette {
	p := &Palette{profile: profile}
	for _, own := range []Ink{Paper, Pen} {
		p.front[own] = defaultFront
		p.back[own] = defaultBack
		p.contrast[own] = Pen
	}
	p.define(Black, shade{rgb: color.RGBA{R: 0x10, G: 0x12, B: 0x16}, in256: 233, in16: 0})
	p.define(White, shade{rgb: color.RGBA{R: 0xff, G: 0xff, B: 0xff}, in256: 231, in16: 15})
	p.define(Faint, shade{rgb: color.RGBA{R: 0x80, G: 0x86, B: 0x8e}, in256: 244, in16: 8})
	p.define(Leftover, shade{rgb: color.RGBA{R: 0x58, G: 0x5c, B: 0x64}, in256: 240, in16: 8})
	p.define(Alarm, shade{rgb: color.RGBA{R: 0xd0, G: 0x10, B: 0x30}, in256: 160, in16: 9})
	p.define(Spotlight, shade{rgb: color.RGBA{R: 0x3c, G: 0xf0, B: 0x3c}, in256: 46, in16: 10})
	for colour := range draw.Colour(draw.ColourCount) {
		for tone := range tones {
			p.define(District(colour, tone), districtShade(colour, tone))
		}
		// A number may lie across several units of its district.
		p.contrast[District(colour, Paler)] = p.contrast[District(colour, Plain)]
		p.contrast[District(colour, Darker)] = p.contrast[District(colour, Plain)]
	}
	return p
}

func districtShade(colour draw.Colour, tone Tone) shade {
	rgb := draw.Tint(colour.RGB(), tints[tone])
	if tone == Lit {
		nearest, _ := termenv.ANSI256.FromColor(rgb).(termenv.ANSI256Color)
		return shade{rgb: rgb, in256: int(nearest), in16: litIn16}
	}
	return shade{rgb: rgb, in256: districtsIn256[colour], in16: districtsIn16[colour]}
}

// darkBelow is the brightness, of 255, below which white glyphs read better than black.
const darkBelow = 105

// brightness weighs red, green and blue as the eye does.
func brightness(c color.RGBA) int { return (30*int(c.R) + 59*int(c.G) + 11*int(c.B)) / 100 }

// darkIn16 are the 16 colours on which white reads better than black, in the usual themes.
var darkIn16 = []int{0, 1, 4, 5, 8, 12}

func (p *Palette) define(ink Ink, s shade) {
	p.contrast[ink] = Black
	isDark := brightness(s.rgb) < darkBelow
	if p.profile == termenv.ANSI {
		isDark = slices.Contains(darkIn16, s.in16)
	}
	if isDark {
		p.contrast[ink] = White
	}
	switch p.profile {
	case termenv.TrueColor:
		rgb := fmt.Sprintf("%d;%d;%d", s.rgb.R, s.rgb.G, s.rgb.B)
		p.front[ink] = "38;2;" + rgb
		p.back[ink] = "48;2;" + rgb
	case termenv.ANSI256:
		p.front[ink] = "38;5;" + strconv.Itoa(s.in256)
		p.back[ink] = "48;5;" + strconv.Itoa(s.in256)
	case termenv.ANSI:
		p.front[ink] = termenv.ANSIColor(s.in16).Sequence(false)
		p.back[ink] = termenv.ANSIColor(s.in16).Sequence(true)
	}
}

// Colourless reports whether the terminal shows no colour.
func (p *Palette) Colourless() bool { return p.profile == termenv.Ascii }

// HasTones reports whether the terminal can tell the tones of a district apart.
func (p *Palette) HasTones() bool { return p.profile == termenv.TrueColor }

// Texture returns the character that stands for an ink where there is no colour.
func Texture(ink Ink) rune {
	switch {
	case ink >= firstShade:
		return shadeTextures[ink-firstShade]
	case ink >= firstDistrict:
		return textures[(ink-firstDistrict)/Ink(tones)]
	case ink == Leftover:
		return '×'
	case ink == Alarm:
		return '!'
	}
	return ' '
}

package canvas

import (
	"fmt"
	"image/color"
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

const inks = int(firstDistrict) + draw.ColourCount*int(tones)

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

// NewPalette returns the palette for a terminal's colour profile.
func NewPalette(profile termenv.Profile) *Palette {
	p := &Palette{profile: profile}
	p.front[Paper], p.front[Pen], p.back[Paper], p.back[Pen] = "39", "39", "49", "49"
	p.contrast[Paper], p.contrast[Pen] = Pen, Pen
	p.define(Black, color.RGBA{R: 0x10, G: 0x12, B: 0x16}, 233, 0)
	p.define(White, color.RGBA{R: 0xff, G: 0xff, B: 0xff}, 231, 15)
	p.define(Faint, color.RGBA{R: 0x80, G: 0x86, B: 0x8e}, 244, 8)
	p.define(Leftover, color.RGBA{R: 0x58, G: 0x5c, B: 0x64}, 240, 8)
	p.define(Alarm, color.RGBA{R: 0xd0, G: 0x10, B: 0x30}, 160, 9)
	for colour := range draw.Colour(draw.ColourCount) {
		for tone, tint := range [tones]float64{Plain: 0, Paler: 0.13, Darker: -0.05} {
			p.define(District(colour, Tone(tone)), draw.Tint(colour.RGB(), tint), districtsIn256[colour], districtsIn16[colour])
		}
		lit := draw.Tint(colour.RGB(), 0.6)
		nearest, _ := termenv.ANSI256.FromColor(lit).(termenv.ANSI256Color)
		p.define(District(colour, Lit), lit, int(nearest), 7)
	}
	return p
}

func (p *Palette) define(ink Ink, c color.RGBA, in256, in16 int) {
	if p.contrast[ink] = Black; 30*int(c.R)+59*int(c.G)+11*int(c.B) < 100*105 {
		p.contrast[ink] = White
	}
	switch p.profile {
	case termenv.TrueColor:
		p.front[ink] = fmt.Sprintf("38;2;%d;%d;%d", c.R, c.G, c.B)
		p.back[ink] = "4" + p.front[ink][1:]
	case termenv.ANSI256:
		p.front[ink], p.back[ink] = "38;5;"+strconv.Itoa(in256), "48;5;"+strconv.Itoa(in256)
	case termenv.ANSI:
		p.front[ink], p.back[ink] = termenv.ANSIColor(in16).Sequence(false), termenv.ANSIColor(in16).Sequence(true)
	}
}

// Colourless reports whether the terminal shows no colour.
func (p *Palette) Colourless() bool { return p.profile == termenv.Ascii }

// Texture returns the character that stands for an ink where there is no colour.
func Texture(ink Ink) rune {
	switch {
	case ink >= firstDistrict:
		return textures[(ink-firstDistrict)/Ink(tones)]
	case ink == Leftover:
		return '×'
	case ink == Alarm:
		return '!'
	}
	return ' '
}

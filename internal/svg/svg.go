// Package svg paints pictures as SVG.
package svg

import (
	"bufio"
	"fmt"
	"html"
	"image/color"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"districts/maps/draw"
)

// Write writes a picture.
func Write(w *bufio.Writer, picture draw.Picture) error { return (&painter{w: w}).write(picture) }

// WriteInline writes a picture to stand in a web page, where its title is read out and not shown.
func WriteInline(w *bufio.Writer, picture draw.Picture) error {
	return (&painter{w: w, isInline: true}).write(picture)
}

// Hatch defines the pattern of a hatched path. A page with inline pictures must have it once, in an svg element.
const Hatch = `<defs><pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse" ` +
	`patternTransform="rotate(45)"><path d="M3 0V6" stroke="#57606a" stroke-width="1.2"/></pattern></defs>`

type painter struct {
	w        *bufio.Writer
	isInline bool
	data     []byte
}

func (p *painter) write(picture draw.Picture) error {
	picture.Paint(p)
	_, err := p.w.WriteString("</svg>\n")
	return err
}

func (p *painter) Begin(width, height int, title string) {
	fmt.Fprintf(p.w, `<svg xmlns="http://www.w3.org/2000/svg" `+
		`width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" fill-rule="evenodd" `+
		`stroke-linejoin="round" stroke-linecap="round" font-family="sans-serif" text-anchor="middle"`, width, height)
	if p.isInline {
		fmt.Fprintf(p.w, ` role="img" aria-label="%s">`+"\n", html.EscapeString(title))
		return
	}
	fmt.Fprintf(p.w, ">\n<title>%s</title>\n%s\n", html.EscapeString(title), Hatch)
	fmt.Fprintf(p.w, `<rect width="%d" height="%d" fill="#ffffff"/>`+"\n", width, height)
}

// rounded keeps a tenth of a pixel: finer would lengthen the file and look the same.
func rounded(x float64) float64 { return math.Round(x*10) / 10 }

func (p *painter) Path(rings []orb.Ring, style draw.Style) {
	p.data = p.data[:0]
	for _, ring := range rings {
		for i, point := range ring {
			switch {
			case i == 0:
				p.data = append(p.data, 'M')
			case i == len(ring)-1 && point == ring[0]:
				p.data = append(p.data, 'Z')
				continue
			default:
				p.data = append(p.data, ' ')
			}
			p.data = strconv.AppendFloat(p.data, rounded(point[0]), 'f', -1, 64)
			p.data = append(p.data, ',')
			p.data = strconv.AppendFloat(p.data, rounded(point[1]), 'f', -1, 64)
		}
	}
	if len(p.data) == 0 {
		return
	}
	fmt.Fprintf(p.w, `<path d="%s"`, p.data)
	p.finish("path", style)
	if style.Hatched {
		fmt.Fprintf(p.w, `<path d="%s" fill="url(#hatch)" pointer-events="none"/>`+"\n", p.data)
	}
}

func (p *painter) Dot(middle orb.Point, radius float64, style draw.Style) {
	fmt.Fprintf(p.w, `<circle cx="%.1f" cy="%.1f" r="%.1f"`, middle[0], middle[1], radius)
	p.finish("circle", style)
}

func (p *painter) finish(element string, style draw.Style) {
	fmt.Fprintf(p.w, ` fill="%s"`, paint(style.Fill))
	if style.Stroke.A != 0 {
		fmt.Fprintf(p.w, ` stroke="%s" stroke-width="%.2g"`, paint(style.Stroke), style.Width)
	}
	if style.Title == "" {
		p.w.WriteString("/>\n")
		return
	}
	fmt.Fprintf(p.w, "><title>%s</title></%s>\n", html.EscapeString(style.Title), element)
}

func paint(c color.RGBA) string {
	if c.A == 0 {
		return "none"
	}
	return draw.Hex(c)
}

func (p *painter) Text(label draw.Label) {
	fmt.Fprintf(p.w, `<text x="%.1f" y="%.1f" font-size="%.3g" fill="%s">%s</text>`+"\n",
		label.At[0], label.Baseline(), label.Size, paint(label.Colour), html.EscapeString(label.Text))
}

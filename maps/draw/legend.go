package draw

import "github.com/paulmach/orb"

// A key is one entry of a legend: a swatch or a dot, and what it means.
type key struct {
	text  string
	style Style
	isDot bool
}

// A legend, in pixels.
const (
	keySize    = 14 // of its text, and its swatches
	keyGap     = 6  // from a swatch to its text
	keySpacing = 22 // from one entry to the next
	keysHeight = 28

	scaleHeight = 66
	widestClass = 56
)

func (k key) width() float64 { return keySize + keyGap + textWidth(k.text, keySize) }

func keysWidth(keys []key) (width float64) {
	for _, k := range keys {
		width += k.width() + keySpacing
	}
	return max(0, width-keySpacing)
}

// paintKeys paints a row of keys around a point.
func paintKeys(p Painter, keys []key, middle orb.Point) {
	left := middle[0] - keysWidth(keys)/2
	for _, k := range keys {
		swatch := orb.Point{left + keySize/2, middle[1]}
		if k.isDot {
			p.Dot(swatch, keySize/2, k.style)
		} else {
			p.Path([]orb.Ring{swatch.Bound().Pad(keySize / 2).ToRing()}, k.style)
		}
		text := orb.Point{left + k.width() - textWidth(k.text, keySize)/2, middle[1]}
		p.Text(Label{k.text, text, keySize, ink})
		left += k.width() + keySpacing
	}
}

// paintLegend paints the title, a bar of the classes, and their breaks, in a band of the page.
func (s Scale) paintLegend(p Painter, top, pageWidth float64) {
	const titleY, barY, labelY = 10, 24, 52 // from the top
	p.Text(Label{Safe(s.Title), orb.Point{pageWidth / 2, top + titleY}, keySize, ink})
	class := min(widestClass, (pageWidth-2*keySpacing)/float64(len(s.Colours)))
	left := (pageWidth - class*float64(len(s.Colours))) / 2
	letters := newLettering(orb.Bound{Max: orb.Point{pageWidth, top + scaleHeight}})
	for i, colour := range s.Colours {
		right := left + class
		swatch := orb.Bound{Min: orb.Point{left, top + barY}, Max: orb.Point{right, top + barY + keySize}}
		p.Path([]orb.Ring{swatch.ToRing()}, Style{Fill: colour, Stroke: paper, Width: 1})
		if i < len(s.Labels) {
			letters.write(p, Label{s.Labels[i], orb.Point{right, top + labelY}, keySize, ink})
		}
		left = right
	}
}

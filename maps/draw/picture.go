package draw

import (
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"districts/solvers"
	"districts/solvers/graph"
)

// A PlanPicture shows a plan on its map: heavy district borders, centers with
// spokes to their leaves, and leftovers hatched.
type PlanPicture struct {
	Scene   *Scene
	Plan    solvers.Plan
	Colours Colours
	// Number returns the label of a unit's district. If it is nil, districts are numbered in order.
	Number func(unit int) string
	// Hosts gives the district of each absorbed leftover.
	Hosts   map[int]*graph.Star
	Caption string
	// Bare shows a map with no plan, and so hatches nothing.
	Bare bool
}

// The page, in pixels.
const (
	margin      = 24.0
	captionRoom = 36.0
	captionSize = 15

	// The map's longer side has the usual length, unless its units would be too
	// small to see. Neither it nor a unit grows past its limit, which keeps files small.
	usualSide     = 1200
	longestSide   = 4000
	smallestPitch = 14
	largestPitch  = 130

	tickSpacing = 100 // more leaves room for longer labels
	tickSize    = 12
)

// Shares for [Tint].
const (
	fillTint     = 0.3   // paler than the colour itself, so that names and spokes read on it
	unitEdgeTint = -0.22 // enough to part units, and too little to pass for a district's border
	bareTint     = 0.7
	edgeTint     = 0.3
	tickTint     = 0.6
)

// countyStyle stands out among the lines of units, districts and spokes.
var countyStyle = Style{Stroke: frameColour, Width: 1.5}

// A planPage is a PlanPicture being painted.
type planPage struct {
	PlanPicture
	page
}

// Paint paints the picture.
func (p PlanPicture) Paint(painter Painter) {
	box := p.Scene.liveBound()
	scale := pageScale(longerSide(box), p.Scene.Pitch())
	if p.Scene.Map.Question().Connected && p.Plan.Len() > 0 && p.Scene.Pitch()*sheetSide < leastNamedPitch*longerSide(box) {
		p.byDistrict().Sheet().Paint(painter)
		return
	}
	caption := Safe(p.Caption)
	keys := p.keys()
	width := max((box.Right()-box.Left())*scale, textWidth(caption, captionSize), keysWidth(keys)) + 2*margin
	bottom := (box.Top()-box.Bottom())*scale + 2*margin
	height := bottom + captionRoom
	if len(keys) > 0 {
		height += keysHeight
	}

	painter.Begin(int(math.Ceil(width)), int(height), caption)
	planPage{p, newPage(p.Scene, painter, box, scale, orb.Bound{Max: orb.Point{width, bottom}})}.paint()
	painter.Text(Label{caption, orb.Point{width / 2, bottom + captionRoom/3}, captionSize, ink})
	paintKeys(painter, keys, orb.Point{width / 2, bottom + captionRoom + keysHeight/4})
}

// byDistrict is for connected districts of units too small to name. It draws districts, and not each unit.
func (p PlanPicture) byDistrict() ShadedMap {
	picture := ShadedMap{Scene: p.Scene, Title: p.Caption}
	areaOf := map[*graph.Star]int{}
	for number, star := range p.Plan.Districts() {
		label := p.districtLabel(number, star)
		areaOf[star] = len(picture.Areas)
		picture.Areas = append(picture.Areas, Area{label, star.Members(), p.fill(star.Center), "District " + label})
	}
	for _, unit := range slices.Sorted(maps.Keys(p.Hosts)) {
		area := &picture.Areas[areaOf[p.Hosts[unit]]]
		area.Units = append(area.Units, unit)
	}
	return picture
}

// keys explain the marks that the picture has. A district's colour only parts it from its neighbours.
func (p PlanPicture) keys() (keys []key) {
	if q := p.Scene.Map.Question(); len(q.Regions) > 0 && (p.Scene.Kind == Polygons || p.Scene.Kind == Cells) {
		keys = append(keys, key{text: regionKey(p.Scene).text, style: countyStyle})
	}
	if p.Plan.Len() > 0 && !p.Scene.Map.Question().Connected {
		mark := Style{Fill: ink}
		if p.Scene.Kind == Network {
			mark = Style{Stroke: ink, Width: ringStroke}
		}
		keys = append(keys, key{text: "center", style: mark, isDot: true})
	}
	hatched := Style{Fill: paper, Stroke: grey, Width: 1, Hatched: true}
	if !p.Bare && p.Scene.Map.Graph().Live() > p.Plan.Placed()+len(p.Hosts) {
		keys = append(keys, key{text: "left over", style: hatched})
	}
	if len(p.Hosts) > 0 {
		hatched.Fill = Tint(barColour.RGB(), fillTint)
		keys = append(keys, key{text: "absorbed by the district of its colour", style: hatched})
	}
	return keys
}

// pageScale returns the pixels in a unit of a scene with this longer side and pitch.
func pageScale(side, pitch float64) float64 {
	wanted := max(usualSide/side, smallestPitch/pitch)
	return min(wanted, longestSide/side, largestPitch/pitch)
}

// paint works from the back to the front.
func (p planPage) paint() {
	g := p.Scene.Map.Graph()
	switch p.Scene.Kind {
	case Network:
		p.paintBorders()
		p.paintSpokes(networkSpokeStroke * p.line)
	case Timeline:
		p.paintAxis()
		p.paintSpokes(p.line)
	}
	for _, unit := range p.Plan.Leftover(g) {
		p.Path(p.rings(unit), p.leftoverStyle(unit))
	}
	for number, star := range p.Plan.Districts() {
		p.paintDistrict(number, star)
	}
	if regions := p.Scene.regionLines(); regions != nil {
		p.Path(p.borders(regions, p.raster(), false), countyStyle)
	}
	if p.Scene.Kind == Polygons || p.Scene.Kind == Cells {
		p.paintSpokes(p.line)
	}
	p.paintGuides()
	p.paintCenters()
	for unit := range graph.Vertices(g) {
		p.paintName(unit)
	}
}

func (p planPage) leftoverStyle(unit int) Style {
	style := Style{Stroke: grey, Width: unitStroke * p.line, Hatched: !p.Bare}
	host := p.Hosts[unit]
	switch {
	case p.Bare:
		style.Fill = Tint(grey, bareTint)
		style.Title = Safe(p.Scene.Map.Label(unit))
	case host != nil:
		style.Fill = p.fill(host.Center)
		style.Title = p.title(unit, "absorbed")
	default:
		style.Fill = paper
		style.Title = p.title(unit, "left over")
	}
	return style
}

func (p PlanPicture) fill(unit int) color.RGBA { return Tint(p.Colours.Of(unit).RGB(), fillTint) }

func (p PlanPicture) districtLabel(number int, star *graph.Star) string {
	if p.Number == nil {
		return strconv.Itoa(number)
	}
	return Safe(p.Number(star.Center))
}

func (p planPage) title(unit int, role string) string {
	return Safe(p.Scene.Map.Label(unit) + ": " + role)
}

// paintDistrict strokes every member heavily and then fills them, which hides
// the strokes between members and leaves the district's own border.
func (p planPage) paintDistrict(number int, star *graph.Star) {
	members := star.Members()
	outlines := make([][]orb.Ring, len(members))
	var all []orb.Ring
	for i, unit := range members {
		outlines[i] = p.rings(unit)
		all = append(all, outlines[i]...)
	}
	p.Path(all, Style{Stroke: ink, Width: districtStroke * p.line})

	fill := p.fill(star.Center)
	style := Style{Fill: fill, Stroke: Tint(fill, unitEdgeTint), Width: unitStroke * p.line}
	role := "district " + p.districtLabel(number, star)
	for i, unit := range members {
		style.Title = p.title(unit, role)
		p.Path(outlines[i], style)
	}
}

func (p planPage) paintAxis() {
	box := p.Scene.Bound()
	most := int((box.Right() - box.Left()) * p.pitch / tickSpacing)
	for _, tick := range p.Scene.Ticks(box.Left(), box.Right(), most) {
		top := p.place(orb.Point{tick.X, barHeight / 2})
		bottom := p.place(orb.Point{tick.X, box.Bottom()})
		p.Path([]orb.Ring{{top, bottom}}, Style{Stroke: Tint(grey, tickTint), Width: 1})
		p.letters.write(p, Label{tick.Label, p.place(orb.Point{tick.X, barHeight}), tickSize, ink})
	}
}

// paintSpokes joins each center to its leaves. A connected district has none,
// since its center need not border the rest.
func (p planPage) paintSpokes(width float64) {
	if p.Scene.Map.Question().Connected {
		return
	}
	var lines []orb.Ring
	for _, star := range p.Plan.Districts() {
		for _, leaf := range star.Leaves {
			if p.Scene.Shows(leaf) && p.Scene.Shows(star.Center) {
				from, to := p.Scene.Spoke(star.Center, leaf)
				lines = append(lines, orb.Ring{p.place(from), p.place(to)})
			}
		}
	}
	p.Path(lines, Style{Stroke: ink, Width: width})
}

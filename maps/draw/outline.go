package draw

// The outline of many units is what is left of their rings once each segment has cancelled its twin.
// That costs one pass, however many units there are. Where borders do not match, scraps are left inside.
// They do not spoil the fill, and a raster of the page tells them from true borders.

import (
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"districts/geo"
	"districts/internal/parallel"
	"districts/solvers/graph"
)

// A tiling is some disjoint sets of units, with their outlines in the scene.
type tiling struct {
	of       []int32 // each unit's set, or outside
	outlines [][]orb.Ring
}

const outside = -1

func (s *Scene) tile(sets [][]int) *tiling {
	t := &tiling{of: slices.Repeat([]int32{outside}, s.Map.Graph().Len()), outlines: make([][]orb.Ring, len(sets))}
	parallel.Each(len(sets), func(i int) {
		for _, unit := range sets[i] {
			t.of[unit] = int32(i)
		}
		t.outlines[i] = s.outline(sets[i])
	})
	return t
}

// regionLines returns the tiling by the question's first regions, or nil if there are none to draw.
func (s *Scene) regionLines() *tiling {
	fields := s.Map.Question().Regions
	if len(fields) == 0 || s.Kind != Polygons && s.Kind != Cells {
		return nil
	}
	splits, _ := s.Map.MeasureNamed("splits:" + fields[0]) // the question has been asked
	regions := make([][]int, len(splits.RegionNames))
	for unit := range graph.Vertices(s.Map.Graph()) {
		if region := splits.RegionOf(unit); region >= 0 {
			regions[region] = append(regions[region], unit)
		}
	}
	return s.tile(regions)
}

type segment [2]orb.Point

func (s *Scene) outline(units []int) []orb.Ring {
	open := map[segment]int{} // by when each was met
	met := 0
	for _, unit := range units {
		for _, polygon := range s.Shape(unit) {
			for nth, ring := range polygon {
				isBackwards := (ring.Orientation() == orb.CCW) != (nth == 0)
				for i := 1; i < len(ring); i++ {
					from, to := ring[i-1], ring[i]
					if isBackwards {
						from, to = ring[len(ring)-i], ring[len(ring)-i-1]
					}
					met++
					if _, hasTwin := open[segment{to, from}]; hasTwin {
						delete(open, segment{to, from})
					} else if from != to {
						open[segment{from, to}] = met
					}
				}
			}
		}
	}
	return chain(slices.SortedFunc(maps.Keys(open), func(a, b segment) int { return open[a] - open[b] }))
}

// chain joins segments into rings.
func chain(segments []segment) (rings []orb.Ring) {
	onward := make(map[orb.Point][]orb.Point, len(segments))
	for _, s := range segments {
		onward[s[0]] = append(onward[s[0]], s[1])
	}
	for _, s := range segments {
		ring := orb.Ring{s[0]}
		for at := s[0]; len(onward[at]) > 0 && (len(ring) == 1 || at != s[0]); at = ring[len(ring)-1] {
			ring = append(ring, onward[at][0])
			onward[at] = onward[at][1:]
		}
		if len(ring) > 1 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// A raster has the unit under each pixel of a page, or outside.
type raster struct {
	columns, rows int
	units         []int32
}

func (p page) raster() raster {
	origin, pixel := p.place(orb.Point{}), 1/p.scale
	r := geo.Raster{PixelWidth: pixel, PixelHeight: pixel, Corner: orb.Point{-origin[0] * pixel, origin[1] * pixel}}
	r.Columns, r.Rows = int(p.letters.page.Right())+1, int(p.letters.page.Top())+1
	return raster{r.Columns, r.Rows, p.scene.Units(r)}
}

// setAt returns the set of a tiling that is under a point of the page.
func (r raster) setAt(t *tiling, x, y float64) int32 {
	column, row := min(max(int(x), 0), r.columns-1), min(max(int(y), 0), r.rows-1)
	if unit := r.units[row*r.columns+column]; unit != outside {
		return t.of[unit]
	}
	return outside
}

// leastRing is the side, in pixels, of a ring that is worth drawing.
const leastRing = 0.4

// placed returns rings on the page, but for those that are off it or too small to see.
func (p page) placed(rings []orb.Ring) (placed []orb.Ring) {
	for _, ring := range rings {
		box := ring.Bound()
		if longerSide(box)*p.scale >= leastRing && project.Bound(box, p.place).Intersects(p.letters.page) {
			placed = append(placed, project.Ring(ring.Clone(), p.place))
		}
	}
	return placed
}

// filled returns the part of an outline that is on the page.
func (p page) filled(outline []orb.Ring) (rings []orb.Ring) {
	for _, ring := range p.placed(outline) {
		ring = clip.Ring(p.letters.page, simplify.DouglasPeucker(finestDetail).Ring(ring))
		if len(ring) > 3 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// placedLines returns the parts of a line that are on the page.
func (p page) placedLines(line orb.Ring) (parts []orb.Ring) {
	for _, part := range clip.LineString(p.letters.page, orb.LineString(line)) {
		parts = append(parts, orb.Ring(part))
	}
	return parts
}

// probe is how many pixels to each side of a segment are looked at, to learn what it parts.
const probe = 1.2

// borders returns the lines between the sets of a tiling, each once, and with its edge, those around them.
func (p page) borders(t *tiling, r raster, withEdge bool) (lines []orb.Ring) {
	isDrawn := func(own int32, from, to orb.Point) bool {
		across, down := to[1]-from[1], from[0]-to[0]
		reach := probe / math.Hypot(across, down)
		x, y := (from[0]+to[0])/2, (from[1]+to[1])/2
		left, right := r.setAt(t, x+reach*across, y+reach*down), r.setAt(t, x-reach*across, y-reach*down)
		if min(left, right) == outside {
			return withEdge
		}
		return left != own && right != own || min(left, right) < own
	}
	for own, outline := range t.outlines {
		for _, ring := range p.placed(outline) {
			start := 0
			for end := 1; end <= len(ring); end++ {
				if end < len(ring) && isDrawn(int32(own), ring[end-1], ring[end]) {
					continue
				}
				if end-start > 1 {
					line := simplify.DouglasPeucker(finestDetail).LineString(orb.LineString(ring[start:end]).Clone())
					lines = append(lines, p.placedLines(orb.Ring(line))...)
				}
				start = end
			}
		}
	}
	return lines
}

// regionStyle is thin beside a district's border, and darker than a unit's.
var regionStyle = Style{Stroke: rgb(0x4a525c), Width: 0.6}

func regionKey(s *Scene) key {
	return key{text: Safe(s.Map.Question().Regions[0]) + " lines", style: regionStyle}
}

// A spot is the best place for a set's label, and the pixels of room around it.
type spot struct {
	at   orb.Point
	room float64
}

// spots finds the pixel of each set that is farthest inside it, by a chamfer distance transform.
func (r raster) spots(t *tiling) []spot {
	sets := make([]int32, len(r.units))
	depth := make([]float32, len(r.units))
	for at, unit := range r.units {
		sets[at] = outside
		column, row := at%r.columns, at/r.columns
		if unit != outside && column > 0 && row > 0 && column < r.columns-1 && row < r.rows-1 {
			sets[at], depth[at] = t.of[unit], math.MaxFloat32
		}
	}
	steps := []struct {
		offset int
		length float32
	}{{1, 1}, {r.columns, 1}, {r.columns - 1, math.Sqrt2}, {r.columns + 1, math.Sqrt2}}
	relax := func(at, direction int) {
		for _, step := range steps {
			from, reached := at-direction*step.offset, step.length
			if sets[from] == sets[at] {
				reached += depth[from]
			}
			depth[at] = min(depth[at], reached)
		}
	}
	for at, set := range sets {
		if set != outside {
			relax(at, 1)
		}
	}
	spots := make([]spot, len(t.outlines))
	for at, set := range slices.Backward(sets) {
		if set == outside {
			continue
		}
		if relax(at, -1); float64(depth[at]) > spots[set].room {
			spots[set] = spot{orb.Point{float64(at%r.columns) + 0.5, float64(at/r.columns) + 0.5}, float64(depth[at])}
		}
	}
	return spots
}

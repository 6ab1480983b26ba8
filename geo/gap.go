package geo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo/internal/boxtree"
)

const (
	// widestStreet is the widest gap that is not taken for a strait, as a share of a unit's width.
	widestStreet = 0.25
	// gapProbes is how many shapes are tried. More would steady the answer, at the cost of a search each.
	gapProbes = 64
)

// Gap returns a round [BorderOptions.Snap] that gives some shapes, which have no border, nearly as
// many as any narrow tolerance does. It reports false if most would still have none.
func (s Space) Gap(shapes []orb.MultiPolygon, lone []int) (snap float64, ok bool) {
	probes, width := sampleWidths(shapes, lone)
	if width == 0 {
		return 0, false
	}
	boxes := shapeBoxes(shapes)
	tree := boxtree.New(boxes)
	near := make([]orb.MultiPolygon, len(shapes))
	for _, probe := range probes {
		tree.Search(boxes[probe].Pad(widestStreet*width), func(other int) { near[other] = shapes[other] })
	}
	tolerances := roundNumbers(widestStreet*width/256, widestStreet*width)
	gains := make([]int, len(tolerances))
	for i, tolerance := range tolerances {
		bordered := map[int]bool{}
		for _, border := range s.Borders(near, BorderOptions{Snap: tolerance}).Borders {
			for _, end := range []int{border.A, border.B} {
				if slices.Contains(probes, end) {
					bordered[end] = true
					gains[i]++
				}
			}
		}
		ok = ok || 2*len(bordered) > len(probes)
	}
	most := slices.Max(gains)
	return tolerances[slices.IndexFunc(gains, func(gain int) bool { return 10*gain >= 9*most })], ok
}

// sampleWidths returns some of the shapes that have an area, and their median width.
func sampleWidths(shapes []orb.MultiPolygon, among []int) (sample []int, width float64) {
	var widths []float64
	for i := 0; i < len(among); i += 1 + len(among)/gapProbes {
		if area := math.Abs(planar.Area(shapes[among[i]])); area > 0 && !math.IsInf(area, 0) {
			sample = append(sample, among[i])
			widths = append(widths, math.Sqrt(area))
		}
	}
	if sample == nil {
		return nil, 0
	}
	slices.Sort(widths)
	return sample, widths[len(widths)/2]
}

// roundNumbers returns those of the series 1, 2, 5, 10 … within a range, each as short as it is when typed.
func roundNumbers(least, most float64) (numbers []float64) {
	for power := int(math.Floor(math.Log10(least))); math.Pow10(power) <= most; power++ {
		for _, digit := range []float64{1, 2, 5} {
			number := digit * math.Pow10(max(power, 0)) / math.Pow10(max(-power, 0))
			if least <= number && number <= most {
				numbers = append(numbers, number)
			}
		}
	}
	return numbers
}

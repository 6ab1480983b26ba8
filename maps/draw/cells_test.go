package draw

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/maps"
	"districts/maps/draw/internal/voronoi"
)

func TestACellHoldsWhatIsNearestToItsPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	anywhere := func() orb.Point { return orb.Point{math.Pow(random.Float64(), 3), random.Float64()} }
	var points []orb.Point
	var radii []float64
	for range 200 {
		points = append(points, anywhere())
		radii = append(radii, 2)
	}
	cells := voronoi.Cells(points, radii)
	for range 1000 {
		at, nearest := anywhere(), 0
		for i, p := range points {
			if planar.Distance(at, p) < planar.Distance(at, points[nearest]) {
				nearest = i
			}
		}
		for i, cell := range cells {
			if planar.RingContains(cell.Ring, at) != (i == nearest) {
				t.Fatalf("%v is nearest to point %d, and cell %d disagrees", at, nearest, i)
			}
		}
	}
}

// city is a dual graph of 9 by 9 units, which crowd towards a corner.
// If it is jumbled, they are at each other's places.
func city(t *testing.T, isJumbled bool) *maps.Map {
	const side = 9
	var nodes, links []string
	for unit := range side * side {
		place := unit
		if isJumbled {
			place = unit * 31 % (side * side)
		}
		x, y := math.Pow(1.6, float64(place%side))/100, math.Pow(1.6, float64(place/side))/100
		nodes = append(nodes, fmt.Sprintf(`{"id":%d,"INTPTLON":"%f","INTPTLAT":"%f"}`, unit, x, y))
		if unit%side > 0 {
			links = append(links, fmt.Sprintf(`{"source":%d,"target":%d}`, unit-1, unit))
		}
		if unit >= side {
			links = append(links, fmt.Sprintf(`{"source":%d,"target":%d}`, unit-side, unit))
		}
	}
	text := `{"nodes":[` + strings.Join(nodes, ",") + `],"links":[` + strings.Join(links, ",") + `]}`
	m, err := maps.Read("city.json", strings.NewReader(text), maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestPositionsBecomeCellsOnlyIfTheyFitTheBorders(t *testing.T) {
	if NewScene(city(t, false)).Kind != Polygons || NewScene(city(t, true)).Kind == Polygons {
		t.Error("want cells for the true positions alone")
	}
}

func TestEqualRoomEvensAreasOut(t *testing.T) {
	spread := func(s *Scene) float64 {
		least, most := math.Inf(1), 0.0
		for _, shape := range s.shapes {
			area := math.Abs(planar.Area(shape))
			least, most = min(least, area), max(most, area)
		}
		return most / least
	}
	usual := NewScene(city(t, false))
	if before, after := spread(usual), spread(usual.equalRoom()); before < 100 || after > 1.5 {
		t.Errorf("the largest unit was %.0f times the smallest, and is now %.1f times", before, after)
	}
}

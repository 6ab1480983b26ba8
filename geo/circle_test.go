package geo_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"districts/geo"
)

// leastCircleArea tries the center of every pair and triple of points.
func leastCircleArea(points orb.Ring) float64 {
	least := math.Inf(1)
	try := func(center orb.Point) {
		reach := 0.0
		for _, p := range points {
			reach = max(reach, planar.DistanceSquared(center, p))
		}
		least = min(least, math.Pi*reach)
	}
	for _, a := range points {
		for _, b := range points {
			try(orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2})
			for _, c := range points {
				var x, y, d float64
				for _, turn := range [][3]orb.Point{{a, b, c}, {b, c, a}, {c, a, b}} {
					norm := planar.DistanceSquared(turn[0], orb.Point{})
					x += norm * (turn[1][1] - turn[2][1])
					y += norm * (turn[2][0] - turn[1][0])
					d += 2 * turn[0][0] * (turn[1][1] - turn[2][1])
				}
				if d != 0 {
					try(orb.Point{x / d, y / d})
				}
			}
		}
	}
	return least
}

func TestCircleAreaAgainstEveryCircle(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := []func() orb.Point{
		func() orb.Point { return orb.Point{random.NormFloat64(), random.NormFloat64()} },
		// These repeat, line up and share circles.
		func() orb.Point { return orb.Point{float64(random.IntN(4)), float64(random.IntN(4))} },
		func() orb.Point {
			sin, cos := math.Sincos(float64(random.IntN(12)) * math.Pi / 6)
			return orb.Point{cos, sin}
		},
	}
	for round := range 3000 {
		var points, far orb.Ring
		for range 1 + random.IntN(10) {
			p := kinds[round%len(kinds)]()
			points = append(points, p)
			far = append(far, orb.Point{p[0] + 5e5, p[1] + 4e6})
		}
		want := leastCircleArea(points)
		for _, placed := range []orb.Ring{points, far} {
			if got := geo.Plane.CircleArea(shape(placed)); math.Abs(got-want) > 1e-6 {
				t.Fatalf("%v: got %g, want %g", placed, got, want)
			}
		}
	}
}

func TestCircleAreaOnTheGround(t *testing.T) {
	var arctic orb.Ring
	for lon := -180.0; lon <= 180; lon++ {
		arctic = append(arctic, orb.Point{lon, 60})
	}
	arctic = append(arctic, orb.Point{180, 90}, orb.Point{-180, 90}, arctic[0])
	const square = 2 / math.Pi
	for name, c := range map[string]struct {
		shape orb.MultiPolygon
		want  float64
	}{
		"equator":      {shape(box(10, 0, 0.1, 0.1)), square},
		"far north":    {shape(box(10, 59.95, 0.2, 0.1)), square},
		"antimeridian": {shape(box(179.9, 59.95, -359.8, 0.1)), square},
		"cut in two":   {orb.MultiPolygon{{box(179.9, 59.95, 0.1, 0.1)}, {box(-180, 59.95, 0.1, 0.1)}}, square},
		"polar cap":    {shape(arctic), 1},
	} {
		if got := geo.LonLat.Area(c.shape) / geo.LonLat.CircleArea(c.shape); math.Abs(got-c.want) > 1e-3 {
			t.Errorf("%s fills %.4f of its circle, want %.4f", name, got, c.want)
		}
	}
}

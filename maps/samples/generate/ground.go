package main

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// The state lies in a box of so many metres.
const width, height = 420_000, 300_000

type city struct {
	name   string
	at     orb.Point
	radius float64
	// density is of precincts at its middle, over that of the countryside.
	density float64
}

var cities = []city{
	{"Kingsferry", orb.Point{300_000, 120_000}, 21_000, 42},
	{"Port Alder", orb.Point{95_000, 85_000}, 13_000, 30},
	{"Northgate", orb.Point{190_000, 225_000}, 10_000, 22},
	{"Saltmarsh", orb.Point{345_000, 215_000}, 7_000, 14},
	{"Highfield", orb.Point{70_000, 200_000}, 6_000, 12},
}

// nearness falls from 1 at a city's middle to nothing far from it.
func (c city) nearness(at orb.Point) float64 {
	return math.Exp(-planar.DistanceSquared(at, c.at) / (2 * c.radius * c.radius))
}

func density(at orb.Point) float64 {
	density := 1.0
	for _, c := range cities {
		density += c.density * c.nearness(at)
	}
	return density
}

// isLand is true within a rounded box with a wavy edge and a bay in the south.
func isLand(at orb.Point) bool {
	x, y := 2*at[0]/width-1, 2*at[1]/height-1
	turn := math.Atan2(y, x)
	edge := 0.88 + 0.03*math.Sin(3*turn+1) + 0.025*math.Sin(7*turn)
	inBay := planar.Distance(at, orb.Point{185_000, 10_000}) < 55_000
	return math.Pow(math.Pow(x, 4)+math.Pow(y, 4), 0.25) < edge && !inBay
}

// scatter throws darts, and keeps each that is far enough from the others: nearer where people are denser.
func scatter(random *rand.Rand) (sites []orb.Point) {
	const countrySpacing, darts = 9_600, 150_000
	for range darts {
		at := orb.Point{width * random.Float64(), height * random.Float64()}
		room := countrySpacing * countrySpacing / density(at)
		if !slices.ContainsFunc(sites, func(site orb.Point) bool { return planar.DistanceSquared(at, site) < room }) {
			sites = append(sites, at)
		}
	}
	slices.SortFunc(sites, func(a, b orb.Point) int { return cmp.Or(cmp.Compare(b[1], a[1]), cmp.Compare(a[0], b[0])) })
	return sites
}

// cell returns the Voronoi cell of a site, with its corners in whole metres.
func cell(site orb.Point, sites []orb.Point) orb.Ring {
	corners := orb.Bound{Max: orb.Point{width, height}}.ToRing()[:4]
	for _, other := range sites {
		beyond := func(p orb.Point) float64 { return planar.DistanceSquared(p, site) - planar.DistanceSquared(p, other) }
		var kept orb.Ring
		for i, from := range corners {
			to := corners[(i+1)%len(corners)]
			if beyond(from) <= 0 {
				kept = append(kept, from)
			}
			if beyond(from)*beyond(to) < 0 {
				t := beyond(from) / (beyond(from) - beyond(to))
				kept = append(kept, orb.Point{from[0] + t*(to[0]-from[0]), from[1] + t*(to[1]-from[1])})
			}
		}
		corners = kept
	}
	for i, corner := range corners {
		corners[i] = orb.Point{math.Round(corner[0]), math.Round(corner[1])}
	}
	return slices.Compact(append(corners, corners[0]))
}

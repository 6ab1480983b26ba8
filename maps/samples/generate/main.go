// This program makes the sample "state", and writes it to the path that is its argument.
// Nothing in it is real. Its two plans are drawn by the product's own optimiser.
package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A precinct's exported fields are its properties.
type precinct struct {
	ID, NAME, COUNTY, TOWN           string
	POP, OLDPOP, VAP, BVAP, HVAP     int
	BLUE, RED, GOVBLUE, GOVRED, CAST int
	OLD, ENACTED                     int

	site  orb.Point
	shape orb.Ring
}

type state []precinct

func main() {
	random := rand.New(rand.NewPCG(1, 1))
	var s state
	sites := scatter(random)
	for _, site := range sites {
		if isLand(site) {
			s = append(s, precinct{ID: fmt.Sprintf("p%04d", len(s)+1), site: site, shape: cell(site, sites)})
		}
	}
	s.name(s.load().Graph(), random)
	for i := range s {
		s[i].populate(random)
	}
	old := s.draw("OLDPOP", nil, "splits:COUNTY", "cut-edges")
	// The gerrymander has safe seats for Red, and then looks as tidy as it can.
	enacted := s.draw("POP", []maps.Limit{{Measure: "majority:Red@54%", Value: 6, AtLeast: true}}, "cut-edges")
	enactedNumbers := maps.Numbering{}.Follow(old).Follow(enacted)
	for number, district := range old.Districts() {
		for _, unit := range district.Members() {
			s[unit].OLD = number
			fmt.Sscan(enactedNumbers.Of(unit), &s[unit].ENACTED)
		}
	}
	var packed bytes.Buffer
	zipper := must(gzip.NewWriterLevel(&packed, gzip.BestCompression))
	must(zipper.Write(s.geoJSON()))
	must(0, zipper.Close())
	must(0, os.WriteFile(os.Args[1], packed.Bytes(), 0o666))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func (s state) geoJSON() []byte {
	var features [][]byte
	for _, p := range s {
		features = append(features, fmt.Appendf(nil, `{"type":"Feature","properties":%s,"geometry":%s}`,
			must(json.Marshal(p)), must(geojson.NewGeometry(orb.Polygon{p.shape}).MarshalJSON())))
	}
	return fmt.Appendf(nil, "{\"type\":\"FeatureCollection\",\"features\":[\n%s\n]}\n", bytes.Join(features, []byte(",\n")))
}

func (s state) load() *maps.Map {
	return must(maps.Read("state.geojson", bytes.NewReader(s.geoJSON()), maps.Options{}))
}

// claim grows a connected region from each seat, over the units that may join it, nearest first. It returns each unit's seat.
func (s state) claim(g graph.View, seats []int, mayJoin func(seat, unit int) bool) []int {
	seatOf := slices.Repeat([]int{-1}, len(s))
	for _, seat := range seats {
		seatOf[seat] = seat
	}
	for {
		next, from, least := -1, -1, math.Inf(1)
		for unit, seat := range seatOf {
			for _, other := range g.Neighbours(unit) {
				if seat >= 0 && seatOf[other] < 0 && mayJoin(seat, other) && planar.Distance(s[seat].site, s[other].site) < least {
					next, from, least = other, seat, planar.Distance(s[seat].site, s[other].site)
				}
			}
		}
		if next < 0 {
			return seatOf
		}
		seatOf[next] = from
	}
}

// spread adds seats until none of the units is farther than a distance from one that it could join.
func (s state) spread(seats []int, distance func(unit int) float64, mayJoin func(seat, unit int) bool, random *rand.Rand) []int {
	for _, unit := range random.Perm(len(s)) {
		isNear := func(seat int) bool {
			return mayJoin(seat, unit) && planar.Distance(s[seat].site, s[unit].site) < distance(unit)
		}
		if !slices.ContainsFunc(seats, isNear) {
			seats = append(seats, unit)
		}
	}
	return seats
}

// name makes counties, and towns within them.
func (s state) name(g graph.View, random *rand.Rand) {
	names := placeNames(random)
	var seats []int
	townAt := map[int]string{}
	for _, c := range cities {
		nearest := 0
		for unit := range s {
			if c.nearness(s[unit].site) > c.nearness(s[nearest].site) {
				nearest = unit
			}
		}
		seats, townAt[nearest] = append(seats, nearest), c.name
	}
	anywhere := func(int, int) bool { return true }
	seats = s.spread(seats, func(int) float64 { return 42_000 }, anywhere, random)
	countyOf := s.claim(g, seats, anywhere)
	for nth, seat := range seats {
		s[seat].COUNTY = names[nth]
	}
	names = names[len(seats):]
	inCounty := func(seat, unit int) bool { return countyOf[seat] == countyOf[unit] }
	seats = s.spread(seats, func(int) float64 { return 17_000 }, inCounty, random)
	precincts := map[int]int{}
	for unit, seat := range s.claim(g, seats, inCounty) {
		if townAt[seat] == "" {
			townAt[seat], names = names[0], names[1:]
		}
		precincts[seat]++
		s[unit].COUNTY, s[unit].TOWN = s[countyOf[unit]].COUNTY, townAt[seat]
		s[unit].NAME = fmt.Sprint(townAt[seat], " ", precincts[seat])
	}
}

func placeNames(random *rand.Rand) (names []string) {
	for _, start := range []string{"Ash", "Birch", "Bram", "Cedar", "Clay", "Cold", "Deer", "Elm", "Fair", "Fern", "Fox", "Glen",
		"Hazel", "Iron", "Lark", "Maple", "Mill", "Oak", "Pine", "Reed", "Rush", "Stone", "Thorn", "West", "Willow"} {
		for _, end := range []string{"bank", "bridge", "brook", "dale", "ford", "haven", "hill", "lake", "mead", "moor", "ridge", "wood"} {
			names = append(names, start+end)
		}
	}
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names
}

// populate has cities grow, hold most of both groups, and vote Blue.
func (p *precinct) populate(random *rand.Rand) {
	noise := func(spread float64) float64 { return spread * random.NormFloat64() }
	part := func(whole int, share float64) int { return int(float64(whole) * min(max(share, 0.004), 0.96)) }
	quarter := func(c city, east, north float64) float64 {
		c.at = orb.Point{c.at[0] + east*c.radius, c.at[1] + north*c.radius}
		return c.nearness(p.site)
	}
	urban := 1 - 1/math.Sqrt(density(p.site))
	p.POP = int((2300 + 1300*urban) * math.Exp(noise(0.3)))
	p.OLDPOP = int(float64(p.POP) * (1.05 - 0.22*urban + noise(0.02)))
	p.VAP = part(p.POP, 0.77+noise(0.02))
	black := 0.02 + 0.8*quarter(cities[0], 0.4, -0.5) + 0.2*quarter(cities[2], 0, 0) + noise(0.02)
	hispanic := 0.03 + 0.65*quarter(cities[1], -0.3, 0) + noise(0.02)
	p.BVAP, p.HVAP = part(p.VAP, black), part(p.VAP, hispanic)
	blue := 0.33 + 0.21*urban + 0.36*black + 0.2*hispanic + 0.04*math.Sin(p.site[0]/50_000) + noise(0.03)
	p.CAST = part(p.VAP, 0.66+noise(0.04))
	p.BLUE = part(p.CAST, blue)
	p.RED = p.CAST - p.BLUE
	voters := part(p.VAP, 0.5+noise(0.04))
	p.GOVBLUE = part(voters, blue-0.02+noise(0.02))
	p.GOVRED = voters - p.GOVBLUE
}

// draw returns eight districts within half a percent.
func (s state) draw(population string, limits []maps.Limit, goals ...string) solvers.Plan {
	m := must(s.load().Ask(maps.Question{
		Size: 1, MaxSize: maps.AnySize, Connected: true, Districts: 8, Population: population, MaxDeviation: new(0.005),
		Shares: []maps.Share{{Name: "Red", Parts: []string{"RED"}, Total: "CAST"}}, Limits: limits,
	}))
	options := solvers.Options{Seed: 1}
	for _, name := range goals {
		options.Goals = append(options.Goals, must(m.Goal(name, 1)).Goal)
	}
	ctx, stop := context.WithTimeout(context.Background(), 3e9)
	defer stop()
	result := must(m.Solve(ctx, options))
	if result.Verdict != solvers.Partition {
		log.Fatal("no plan was found by ", goals)
	}
	return result.Plan
}

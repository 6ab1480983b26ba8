package solvers_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// inDistricts asks for so many connected districts of any size, within a share of equal weight.
func inDistricts(districts int, weights []float64, deviation float64) solvers.Constraints {
	ideal := idealOf(weights, districts)
	return solvers.Constraints{
		Connected: true,
		MaxSize:   len(weights),
		Districts: districts,
		Weights:   weights,
		MinWeight: ideal * (1 - deviation),
		MaxWeight: ideal * (1 + deviation),
	}
}

func idealOf(weights []float64, districts int) (ideal float64) {
	for _, weight := range weights {
		ideal += weight
	}
	return ideal / float64(districts)
}

// unevenWeights draws whole weights with a long tail, as populations have.
func unevenWeights(n int) []float64 {
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([]float64, n)
	for unit := range weights {
		weights[unit] = float64(int(1000 * random.ExpFloat64()))
	}
	return weights
}

// benchPartition finds a partition with a new seed each time.
func benchPartition(b *testing.B, name string, g graph.View, size int, c solvers.Constraints) {
	b.Run(name, func(b *testing.B) {
		options := solvers.Options{Constraints: c, Decide: true}
		for b.Loop() {
			options.Seed++
			ctx, cancel := context.WithTimeout(b.Context(), 10*time.Second)
			result, err := solvers.Solve(ctx, g, size, options)
			cancel()
			if err != nil || result.Verdict == solvers.Undecided {
				b.Fatal(result.Verdict, err)
			}
		}
	})
}

// BenchmarkConnectedSizes finds connected sets of 6 to 8, and of each size from 9 to 11 that divides
// the map, in Iowa, Texas and the maps that $DISTRICTS_MAPS lists as $PATH does.
func BenchmarkConnectedSizes(b *testing.B) {
	for _, name := range append([]string{"iowa", "texas"}, filepath.SplitList(os.Getenv("DISTRICTS_MAPS"))...) {
		m, err := maps.Load(name, maps.Options{})
		if err != nil {
			b.Fatal(err)
		}
		g := m.Graph()
		benchPartition(b, filepath.Base(name)+"/6-8", g, 6, solvers.Constraints{Connected: true, MaxSize: 8})
		for size := 9; size <= 11; size++ {
			if g.Live()%size == 0 {
				title := fmt.Sprint(filepath.Base(name), "/", size)
				benchPartition(b, title, g, size, solvers.Constraints{Connected: true})
			}
		}
	}
}

// BenchmarkConnectedGrid cuts 100,000 cells into 100 districts.
func BenchmarkConnectedGrid(b *testing.B) {
	g := testgraph.Rectangle(250, 400)
	benchPartition(b, "equal-size", g, 1000, solvers.Constraints{Connected: true, Districts: 100})
	benchPartition(b, "within-1%", g, 1, inDistricts(100, unevenWeights(g.Len()), 0.01))
}

// BenchmarkConnectedPopulations cuts maps into 4 districts within 0.01% of equal population, or into 35
// within 2% if they have over 1,000 units, and reports the deviation after a second of Balance. It runs
// on two grids, and on the maps that $DISTRICTS_POPULATIONS lists, each as FILE=FIELD.
func BenchmarkConnectedPopulations(b *testing.B) {
	benchPopulations(b, "grid-99", testgraph.Rectangle(9, 11), unevenWeights(99))
	benchPopulations(b, "grid-2300", testgraph.Rectangle(46, 50), unevenWeights(2300))
	for _, entry := range filepath.SplitList(os.Getenv("DISTRICTS_POPULATIONS")) {
		name, field, _ := strings.Cut(entry, "=")
		m, err := maps.Load(name, maps.Options{})
		if err != nil {
			b.Fatal(err)
		}
		weights, err := m.Numbers(field)
		if err != nil {
			b.Fatal(err)
		}
		benchPopulations(b, filepath.Base(name), m.Graph(), weights)
	}
}

func benchPopulations(b *testing.B, name string, g graph.View, weights []float64) {
	districts, deviation := 4, 0.0001
	if g.Len() > 1000 {
		districts, deviation = 35, 0.02
	}
	benchPartition(b, name+"/limits", g, 1, inDistricts(districts, weights, deviation))
	b.Run(name+"/balance", func(b *testing.B) {
		anySize := solvers.Constraints{Connected: true, MaxSize: g.Len(), Districts: districts}
		options := solvers.Options{Constraints: anySize}
		goal := solvers.Balance(weights, idealOf(weights, districts))
		worst := 0.0
		for b.Loop() {
			options.Seed++
			ctx, cancel := context.WithTimeout(b.Context(), time.Second)
			plan, _, err := solvers.Optimise(ctx, g, 1, solve(b, g, 1, options).Plan, goal, options)
			cancel()
			if err != nil {
				b.Fatal(err)
			}
			worst = max(worst, goal.Total(plan))
		}
		b.ReportMetric(100*worst, "%off")
	})
}

// BenchmarkConnectedRepair cuts off one unit of 2,300, in 35 districts within 2% of equal weight.
func BenchmarkConnectedRepair(b *testing.B) {
	g := testgraph.Rectangle(46, 50)
	c := inDistricts(35, unevenWeights(g.Len()), 0.02)
	plan := solve(b, g, 1, solvers.Options{Constraints: c}).Plan
	random := rand.New(rand.NewPCG(1, 1))
	moved, leftovers := 0, 0
	for b.Loop() {
		unit := random.IntN(g.Len())
		b.StopTimer()
		edited := without(g, unit)
		b.StartTimer()
		repaired, _, err := solvers.Repair(b.Context(), edited, 1, plan, []int{unit}, c)
		if err != nil {
			b.Fatal(err)
		}
		b.StopTimer()
		moved += movedBetween(plan, repaired) - 1
		leftovers += g.Len() - 1 - repaired.Placed()
		b.StartTimer()
	}
	b.ReportMetric(float64(moved)/float64(b.N), "moved/op")
	b.ReportMetric(float64(leftovers)/float64(b.N), "leftovers/op")
}

package solvers_test

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// BenchmarkRagged solves 86,000 cells and ten times as many.
func BenchmarkRagged(b *testing.B) {
	for _, side := range []int{316, 1000} {
		b.Run(strconv.Itoa(side), func(b *testing.B) {
			g := testgraph.Planted(side, 3, testgraph.Seeded(1))
			for b.Loop() {
				if verdict := solve(b, g, 3, solvers.Options{}).Verdict; verdict != solvers.Partition {
					b.Fatal(verdict)
				}
			}
		})
	}
}

// BenchmarkRepair toggles random cells of 10,000.
func BenchmarkRepair(b *testing.B) {
	random := testgraph.Seeded(1)
	g := graph.Layer(testgraph.Planted(108, 3, testgraph.Seeded(1)))
	plan := solve(b, g, 3, solvers.Options{}).Plan
	var times []time.Duration
	for b.Loop() {
		for range 1000 {
			unit := random.IntN(g.Len())
			began := time.Now()
			g = g.Switch(!g.Has(unit), unit)
			plan, _, _ = solvers.Repair(b.Context(), g, 3, plan, []int{unit}, solvers.Constraints{})
			times = append(times, time.Since(began))
		}
	}
	slices.Sort(times)
	b.ReportMetric(1e3*times[len(times)/2].Seconds(), "median-ms")
	b.ReportMetric(1e3*times[len(times)*99/100].Seconds(), "p99-ms")
}

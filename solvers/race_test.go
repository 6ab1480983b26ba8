package solvers_test

import (
	"context"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// peerLimit is where a peer is stopped. It then counts as having taken this long.
const peerLimit = 20 * time.Second

// timed runs a whole process, and returns its seconds and its output.
func timed(b *testing.B, name string, args ...string) (float64, string) {
	ctx, cancel := context.WithTimeout(b.Context(), peerLimit)
	defer cancel()
	began := time.Now()
	output, _ := exec.CommandContext(ctx, name, args...).Output() // every solver here answers "no" by its status
	return time.Since(began).Seconds(), string(output)
}

func gridFile(b *testing.B, side int, has func(row, column int) bool) string {
	var text []byte
	for row := range side {
		for column := range side {
			text = append(text, '.')
			if has(row, column) {
				text[len(text)-1] = '#'
			}
		}
		text = append(text, '\n')
	}
	path := filepath.Join(b.TempDir(), "map.grid")
	if err := os.WriteFile(path, text, 0o666); err != nil {
		b.Fatal(err)
	}
	return path
}

// BenchmarkRace times whole processes beside CaDiCaL and CBC, where those are
// installed. They get their formulas ready made.
func BenchmarkRace(b *testing.B) {
	dir := b.TempDir()
	binary := filepath.Join(dir, "districts")
	ell := func(row, column int) bool { return row >= 20 || column >= 20 }
	mutilated := func(row, column int) bool { return (row+column)%38 != 0 }
	output, err := exec.Command("go", "build", "-o", binary, "districts/cmd/districts").CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	ragged := func(side, size int) string {
		return gridFile(b, side, testgraph.PlantedCells(side, size, testgraph.Seeded(1)))
	}
	logRatios := map[string][]float64{}
	for _, c := range []struct {
		name, path string
		size       int
		verdict    solvers.Verdict
	}{
		{"iowa", "iowa", 3, solvers.Partition},
		{"ragged-32", ragged(32, 3), 3, solvers.Partition},
		{"ragged-100", ragged(100, 3), 3, solvers.Partition},
		{"ragged-200", ragged(200, 3), 3, solvers.Partition},
		{"ragged-100", ragged(100, 4), 4, solvers.Partition},
		{"square-150", "grid:150x150", 3, solvers.Partition},
		{"square-30", "grid:30x30", 4, solvers.Impossible},
		{"square-48", "grid:48x48", 4, solvers.Partition},
		{"oblong-40x42", "grid:40x42", 4, solvers.Impossible},
		{"ell-40", gridFile(b, 40, ell), 4, solvers.Partition},
		{"mutilated-20", gridFile(b, 20, mutilated), 2, solvers.Impossible},
	} {
		size := strconv.Itoa(c.size)
		cnf := filepath.Join(dir, "q.cnf")
		lp := filepath.Join(dir, "q.lp")
		b.Run(c.name+"/size-"+size, func(b *testing.B) {
			var runs []float64
			for range 5 {
				seconds, report := timed(b, binary, "solve", c.path, "--size", size, "--decide", "--json")
				runs = append(runs, seconds)
				if !strings.Contains(report, `"verdict":"`+string(c.verdict)) {
					b.Fatalf("want %s: %.100s", c.verdict, report)
				}
			}
			slices.Sort(runs)
			b.ReportMetric(runs[2], "s")
			timed(b, binary, "convert", c.path, "--size", size, "-o", cnf, "-o", lp)
			for _, peer := range [][]string{{"cadical", "-q", "-n", cnf}, {"cbc", lp, "solve"}} {
				if _, err := exec.LookPath(peer[0]); err == nil {
					seconds, output := timed(b, peer[0], peer[1:]...)
					answered := strings.Contains(output, "SATISFIABLE") || strings.Contains(output, "Optimal")
					if seconds < peerLimit.Seconds() && !answered {
						b.Fatalf("%s gave no answer: %.200s", peer[0], output)
					}
					b.ReportMetric(seconds, peer[0]+"-s")
					logRatios[peer[0]] = append(logRatios[peer[0]], math.Log(seconds/runs[2]))
				}
			}
		})
	}
	b.Run("geometric-mean", func(b *testing.B) {
		for peer, logs := range logRatios {
			sum := 0.0
			for _, x := range logs {
				sum += x
			}
			b.ReportMetric(math.Exp(sum/float64(len(logs))), "x-"+peer)
		}
	})
}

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

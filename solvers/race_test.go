package solvers_test

import (
	"context"
	"fmt"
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

// raceLimit is where anyone is stopped, and then counts as having taken this long.
const raceLimit = 20 * time.Second

// A heat is one map of the race.
type heat struct {
	name    string
	g       *graph.Graph
	size    int
	verdict solvers.Verdict // empty if the runners are only to agree
	// byProgram says that integer programming suits it, and not SAT.
	byProgram bool
}

// tunedMaps are those that the engine was made on.
func tunedMaps() []heat {
	const yes, no = solvers.Partition, solvers.Impossible
	random := testgraph.Seeded(1)
	ring := func(row, column int) bool { return row/24 != 1 || column/24 != 1 }
	hexagons := testgraph.Board(80, 80, testgraph.Hexagons)
	queens := testgraph.Board(60, 60, testgraph.Queen)
	return []heat{
		{"square-200", testgraph.Rectangle(200, 200), 4, yes, false},
		{"oblong-60x62", testgraph.Rectangle(60, 62), 4, no, false},
		{"ring-72", testgraph.Shape(72, 72, ring), 4, yes, false},
		{"ragged-250", testgraph.Planted(250, 4, random), 4, yes, false},
		{"queen-21", testgraph.Board(21, 21, testgraph.Queen), 7, yes, false},
		{"queen-21x28", testgraph.Board(21, 28, testgraph.Queen), 7, yes, false},
		{"ragged-hexagons-80", testgraph.PlantedIn(hexagons, 5, random), 5, yes, false},
		{"ragged-queens-60", testgraph.PlantedIn(queens, 7, random), 7, yes, false},
		{"sea-17x27", testgraph.InASea(17, 27, testgraph.Rook), 5, no, true},
		{"sea-of-hexagons-7x17", testgraph.InASea(7, 17, testgraph.Hexagons), 6, no, true},
	}
}

// freshMaps are lattices in random outlines, which no method was tuned on.
func freshMaps() (heats []heat) {
	random := testgraph.Seeded(2026)
	for i := range 12 {
		kind := []struct {
			name  string
			steps [][2]int
			size  int
		}{{"squares", testgraph.Rook, 3}, {"hexagons", testgraph.Hexagons, 4}, {"queens", testgraph.Queen, 5}}[i%3]
		rows, columns, size := 30+random.IntN(90), 30+random.IntN(90), kind.size+random.IntN(2)
		g := testgraph.PlantedIn(testgraph.Board(rows, columns, kind.steps), size, random)
		heats = append(heats, heat{name: fmt.Sprintf("%s-%dx%d", kind.name, rows, columns), g: g, size: size})
	}
	return heats
}

// realMaps are the samples and those of $DISTRICTS_MAPS, at each size from 3 to 5 that divides them.
func realMaps(b *testing.B) (heats []heat) {
	for _, name := range append([]string{"iowa", "georgia"}, filepath.SplitList(os.Getenv("DISTRICTS_MAPS"))...) {
		g := sampleMap(b, name)
		for size := 3; size <= 5; size++ {
			if g.Len()%size == 0 {
				heats = append(heats, heat{name: filepath.Base(name), g: g, size: size})
			}
		}
	}
	return heats
}

// timed runs a whole process, and returns its seconds and its output.
func timed(b *testing.B, limit time.Duration, command ...string) (float64, string) {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Dir = b.TempDir() // HiGHS leaves a log where it runs
	began := time.Now()
	output, _ := process.Output() // "no" is an exit status too
	return time.Since(began).Seconds(), strings.ToLower(string(output))
}

func writeFile(b *testing.B, name string, text []byte) string {
	path := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(path, text, 0o666); err != nil {
		b.Fatal(err)
	}
	return path
}

func edgeList(g *graph.Graph) (text []byte) {
	for v := range g.Len() {
		text = fmt.Appendln(text, v)
	}
	for edge := range graph.Edges(g) {
		text = fmt.Appendln(text, edge.A, edge.B)
	}
	return text
}

// assignmentProgram has a variable for each center and for each leaf of it, which serves a peer far
// better than a list of stars does where a unit is busy.
func assignmentProgram(g *graph.Graph, size int) []byte {
	text := []byte("Minimize\n nothing: 0 c0\nSubject To\n")
	var variables []byte
	for v := range g.Len() {
		placed := fmt.Appendf(nil, " c%d", v)
		filled := fmt.Appendf(nil, " - %d c%d", size-1, v)
		variables = fmt.Appendf(variables, " c%d\n", v)
		for _, w := range g.Neighbours(v) {
			placed = fmt.Appendf(placed, "\n + l%d_%d", w, v)
			filled = fmt.Appendf(filled, "\n + l%d_%d", v, w)
			text = fmt.Appendf(text, " l%d_%d - c%[1]d <= 0\n", v, w)
			variables = fmt.Appendf(variables, " l%d_%d\n", v, w)
		}
		text = fmt.Appendf(text, "%s = 1\n%s = 0\n", placed, filled)
	}
	return fmt.Appendf(text, "Binary\n%sEnd\n", variables)
}

// peers returns the commands of the general solvers that suit a heat, and what they say when they agree.
func (h heat) peers(b *testing.B, binary, path string) (commands [][]string, agreement string) {
	if h.byProgram {
		program := writeFile(b, "q.lp", assignmentProgram(h.g, h.size))
		return [][]string{{"highs", program}, {"scip", "-f", program}, {"cbc", program, "solve"}}, "infeasible"
	}
	formula := filepath.Join(b.TempDir(), "q.cnf")
	timed(b, time.Minute, binary, "convert", path, "--size", strconv.Itoa(h.size), "-o", formula)
	commands = [][]string{{"kissat", "-q", "-n", formula}, {"cadical", "-q", "-n", formula}}
	if h.verdict == solvers.Impossible {
		return commands, "s unsatisfiable"
	}
	return commands, "s satisfiable"
}

// fastestPeer stops each peer when it has lost to an earlier one. It reports false if none is installed.
func (h heat) fastestPeer(b *testing.B, binary, path string) (seconds float64, name string, ok bool) {
	seconds = raceLimit.Seconds()
	name = "stopped"
	commands, agreement := h.peers(b, binary, path)
	for _, command := range commands {
		if _, err := exec.LookPath(command[0]); err != nil {
			continue
		}
		ok = true
		took, output := timed(b, time.Duration(seconds*float64(time.Second)), command...)
		if took >= seconds {
			continue
		}
		if !strings.Contains(output, agreement) {
			b.Fatalf("%s does not say %s: %.200s", command[0], agreement, output)
		}
		seconds, name = took, command[0]
	}
	return seconds, name, ok
}

// ours returns the median time of three runs.
func (h *heat) ours(b *testing.B, binary, path string) float64 {
	var runs []float64
	for range 3 {
		seconds, report := timed(b, time.Minute,
			binary, "solve", path, "--size", strconv.Itoa(h.size), "--decide", "--json", "--time", raceLimit.String())
		if _, verdict, ok := strings.Cut(report, `"verdict":"`); ok && h.verdict == "" {
			verdict, _, _ = strings.Cut(verdict, `"`)
			h.verdict = solvers.Verdict(verdict)
		}
		if !strings.Contains(report, `"verdict":"`+string(h.verdict)) && seconds < raceLimit.Seconds() {
			b.Fatalf("want %s: %.100s", h.verdict, report)
		}
		runs = append(runs, seconds)
	}
	slices.Sort(runs)
	return runs[1]
}

// BenchmarkRace times whole processes on hard maps, each beside the fastest of the
// general solvers that are installed. Those get their formulas ready made.
func BenchmarkRace(b *testing.B) {
	binary := filepath.Join(b.TempDir(), "districts")
	output, err := exec.Command("go", "build", "-o", binary, "districts/cmd/districts").CombinedOutput()
	if err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	b.Run("tuned", func(b *testing.B) { race(b, binary, tunedMaps()) })
	b.Run("fresh", func(b *testing.B) { race(b, binary, freshMaps()) })
	b.Run("real", func(b *testing.B) { race(b, binary, realMaps(b)) })
}

func race(b *testing.B, binary string, heats []heat) {
	logRatios := 0.0
	raced := 0
	for _, h := range heats {
		b.Run(fmt.Sprint(h.name, "/size-", h.size), func(b *testing.B) {
			path := writeFile(b, "map.edges", edgeList(h.g))
			ours := h.ours(b, binary, path)
			b.ReportMetric(ours, "s")
			if theirs, peer, ok := h.fastestPeer(b, binary, path); ok {
				b.ReportMetric(theirs, peer+"-s")
				logRatios += math.Log(theirs / ours)
				raced++
			}
		})
	}
	b.Run("geometric-mean", func(b *testing.B) {
		if raced == 0 {
			b.Skip("no peer is installed")
		}
		b.ReportMetric(math.Exp(logRatios/float64(raced)), "x-fastest-peer")
	})
}

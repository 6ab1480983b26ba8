package editor

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/muesli/termenv"

	"districts/maps"
	"districts/solvers/graph"
)

// withRandomVotes joins fields OURS and THEIRS to a map.
func withRandomVotes(b *testing.B, m *maps.Map) *maps.Map {
	random := rand.New(rand.NewPCG(1, 1))
	table := []string{"@index,OURS,THEIRS"}
	for unit := range m.Graph().Len() {
		table = append(table, fmt.Sprintf("%d,%d,%d", unit, random.IntN(1000), random.IntN(1000)))
	}
	path := filepath.Join(b.TempDir(), "votes.csv")
	os.WriteFile(path, []byte(strings.Join(table, "\n")), 0o600) // a fault shows in the join
	joined, err := m.JoinOn(path, "@index=@index")
	if err != nil {
		b.Fatal(err)
	}
	return joined
}

// timeEach reports the median and the 99th percentile of a step. Between steps it takes in what the background sent.
func (d *driver) timeEach(b *testing.B, step func()) {
	var times []time.Duration
	for b.Loop() {
		began := time.Now()
		step()
		times = append(times, time.Since(began))
		for len(d.messages) > 0 {
			d.send(<-d.messages)
		}
	}
	slices.Sort(times)
	b.ReportMetric(1e3*times[len(times)/2].Seconds(), "median-ms")
	b.ReportMetric(1e3*times[len(times)*99/100].Seconds(), "p99-ms")
}

// BenchmarkShadedKeyToFrame toggles a cell of 10,000, and draws the repaired plan by vote share, with its seats.
func BenchmarkShadedKeyToFrame(b *testing.B) {
	d := drive(b, withRandomVotes(b, load(b, "grid:99x102")), 200, 60, termenv.TrueColor).voting(1, "OURS", "THEIRS")
	d.typed("Cshare by district\r").tallied()
	random := rand.New(rand.NewPCG(1, 1))
	d.timeEach(b, func() {
		d.Place(random.IntN(d.Graph().Len()))
		d.typed(" ").View()
	})
}

// BenchmarkEditToHistogram takes a border out of Iowa, and of the maps that $DISTRICTS_NESTING lists.
// That changes what all plans are, so each step is a new sweep.
func BenchmarkEditToHistogram(b *testing.B) {
	for _, name := range append([]string{"iowa"}, filepath.SplitList(os.Getenv("DISTRICTS_NESTING"))...) {
		m := load(b, name)
		if m.Graph().Live()%3 != 0 {
			continue
		}
		b.Run(filepath.Base(name), func(b *testing.B) {
			d := drive(b, withRandomVotes(b, m), 160, 48, termenv.TrueColor).voting(1, "OURS", "THEIRS")
			whole := d.Map
			borders := slices.Collect(graph.Edges(whole.Graph()))
			random := rand.New(rand.NewPCG(1, 1))
			d.timeEach(b, func() {
				border := borders[random.IntN(len(borders))]
				d.run(d.edit(whole.Link(false, border), border.A, border.B))
				d.nudged().until(func() bool { return !d.figures.IsBusy() }).View()
			})
			if strings.Contains(d.panelText(), "too wide") {
				b.Fatal(d.panelText())
			}
		})
	}
}

// BenchmarkTable has 333,666 districts.
func BenchmarkTable(b *testing.B) {
	d := drive(b, load(b, "grid:999x1002"), 160, 48, termenv.TrueColor)
	d.openTable()
	b.Run("scroll", func(b *testing.B) { d.timeEach(b, func() { d.typed("j").View() }) })
	b.Run("sort", func(b *testing.B) { d.timeEach(b, func() { d.typed(" ").tallied().View() }) })
}

package solvers_test

import (
	"os"
	"path/filepath"
	"testing"

	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
)

// BenchmarkNesting sweeps Iowa's counties, and the maps that $DISTRICTS_NESTING
// lists as $PATH does: at size 3 if that divides them, else at size 2.
func BenchmarkNesting(b *testing.B) {
	for _, name := range append([]string{"iowa"}, filepath.SplitList(os.Getenv("DISTRICTS_NESTING"))...) {
		m, err := maps.Load(name, maps.Options{})
		if err != nil {
			b.Fatal(err)
		}
		g := m.Graph()
		size := 3
		if g.Live()%3 != 0 {
			size = 2
		}
		run := func(work string, do func() error) {
			b.Run(filepath.Base(name)+"/"+work, func(b *testing.B) {
				for b.Loop() {
					if err := do(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		run("count", func() error {
			_, err := solvers.Count(b.Context(), g, size, solvers.Options{})
			return err
		})
		run("audit", func() error { // half the districts win, which makes the widest tally
			wins := func(members []int) bool { return (members[0]+members[1])%2 == 0 }
			_, err := solvers.Tally(b.Context(), g, size, wins, solvers.Options{})
			return err
		})
		run("sample-100000", func() error {
			sampler, err := solvers.Sample(b.Context(), g, size, solvers.Options{})
			if err != nil {
				return err
			}
			return export.WriteSamples(b.Context(), filepath.Join(b.TempDir(), "plans.csv"), m, sampler, 100_000)
		})
	}
}

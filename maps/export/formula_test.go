package export_test

import (
	"io"
	"strings"
	"testing"

	"github.com/crillab/gophersat/solver"

	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
)

func asked(t *testing.T, name string, q maps.Question) export.Document {
	t.Helper()
	m, err := maps.Load(name, maps.Options{})
	if err == nil {
		m, err = m.Ask(q)
	}
	if err != nil {
		t.Fatal(err)
	}
	return export.Document{Map: m, Size: q.Size}
}

func TestFormulaIsSatisfiableExactlyWhenThereIsAPartition(t *testing.T) {
	for _, name := range []string{"cross", "grid:3x3", "grid:2x5"} {
		for districts := range 8 {
			for _, connected := range []bool{false, true} {
				q := maps.Question{Size: 2, MaxSize: 5, Connected: connected, Districts: districts}
				d := asked(t, name, q)
				plans, err := d.Map.Count(t.Context(), solvers.Options{})
				if err != nil {
					t.Fatal(err)
				}
				formula, err := solver.ParseCNF(write(t, d, ".cnf"))
				if err != nil {
					t.Fatal(err)
				}
				if satisfiable := solver.New(formula).Solve() == solver.Sat; satisfiable != (plans.Sign() > 0) {
					t.Errorf("%s in %s: satisfiable is %t, with %v plans", name, q.Kind(), satisfiable, plans)
				}
			}
		}
	}
}

func TestProgramPrefersUnitsToDistricts(t *testing.T) {
	program, _ := io.ReadAll(write(t, asked(t, "grid:1x3", maps.Question{Size: 2, MaxSize: 3, Districts: 1}), ".lp"))
	for _, want := range []string{"score: x0 + 5 x1 + 5 x2 + 7 x3\n", "number: x0 + x1 + x2 + x3\n <= 1\n"} {
		if !strings.Contains(string(program), want) {
			t.Errorf("no %q in\n%s", want, program)
		}
	}
}

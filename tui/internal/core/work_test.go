package core

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t *testing.T, name string) *Work {
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	w := Open(must(maps.Load(name, maps.Options{})), time.Minute)
	w.finish(t, Change{Next: w.Resume()})
	return w
}

// finish runs the search that a change calls for.
func (w *Work) finish(t *testing.T, change Change) {
	if change.Next != NoSearch {
		change.Next.Run(t.Context(), w.Document, w.Seed, func(d Document, _ []graph.Star) { w.Document = d })
	}
}

func (w *Work) editAtRandom(random *rand.Rand) Change {
	unit := random.IntN(w.Graph().Len())
	w.Begin()
	switch star := w.Plan.District(unit); {
	case star != nil && !w.IsLocked(unit) && random.IntN(2) == 0:
		w.Locks = append(slices.Clip(w.Locks), star)
		return w.Repair(w.Map)
	case random.IntN(3) == 0:
		return w.Repair(w.Pin(true, unit), unit)
	}
	return w.Repair(w.Switch(!w.Graph().Has(unit), unit), unit)
}

func facts(d Document) string {
	var locked []int
	for _, star := range d.Locks {
		locked = append(locked, star.Members()...)
	}
	return fmt.Sprint(d.Groups(), locked, d.Question().Centers, d.Question().Together, d.Graph().Live())
}

func TestEditsKeepLocksAndComeBackByUndoAndFromAFile(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 1))
		w := open(t, "grid:5x6")
		var steps []string
		for range 10 {
			steps = append(steps, facts(w.Document))
			w.finish(t, w.editAtRandom(random))
			isGone := func(star *graph.Star) bool { return !w.Plan.Holds(*star) }
			if w.Held().Keep(w.Plan).Len() != w.Plan.Len() || slices.ContainsFunc(w.Locks, isGone) {
				t.Fatalf("seed %d: %s", seed, facts(w.Document))
			}
		}
		path := filepath.Join(t.TempDir(), "work.geojson")
		w.NoteSaved(must(w.Save(path)))
		if again := open(t, path); facts(again.Document) != facts(w.Document) || w.IsUnsaved() || again.IsUnsaved() {
			t.Errorf("%s\nbecame\n%s", facts(w.Document), facts(again.Document))
		}
		for _, want := range slices.Backward(steps) {
			if w.Undo(); facts(w.Document) != want || !w.IsUnsaved() {
				t.Fatalf("undo gave %s, not %s", facts(w.Document), want)
			}
		}
		if w.Undo().Refusal == "" {
			t.Error("there was one more step")
		}
	}
}

func TestAReasonNamesEachConstraintOnce(t *testing.T) {
	w := open(t, "grid:3x6")
	twice := solvers.Constraints{Centers: []int{1, 1}, Together: []graph.Edge{{A: 0, B: 1}, {A: 1, B: 0}}}
	w.learn(solvers.Result{Reason: &solvers.Reason{Cause: solvers.Contradiction, Constraints: twice}})
	if got := w.ListConstraints(w.Reason().Constraints); got != "r1c2 as a center; r1c1 and r1c2 together" {
		t.Error(got)
	}
}

func TestAMapTooWideIsCountedAgainOnlyOnceItIsNarrower(t *testing.T) {
	w := open(t, "grid:3x6")
	w.uncountable = new(SubjectOf(w.Map))
	for number, star := range w.Plan.Districts() {
		w.Locks = append(w.Locks, star)
		if w.isWorthCounting() != (number >= 3) {
			t.Errorf("with %d of 6 districts locked", number)
		}
	}
	w.Locks = nil
	if w.Repair(w.Switch(false, 0), 0); !w.isWorthCounting() {
		t.Error("another map was not counted")
	}
}

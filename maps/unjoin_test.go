package maps_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"districts/maps"
)

func TestUnjoinKeepsEditsAndDropsWhatTheTableGave(t *testing.T) {
	path := filepath.Join(t.TempDir(), "people.csv")
	if err := os.WriteFile(path, []byte("id,POP\nr1c1,4\nr1c2,5\nr1c3,6\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	plain, err := maps.Load("grid:1x3", maps.Options{})
	if err != nil {
		t.Fatal(err)
	}
	joined, err := plain.JoinOn(path, "id=id")
	if err != nil {
		t.Fatal(err)
	}
	if gotPath, key := joined.LastJoin(); gotPath != path || key != "id=id" {
		t.Errorf("the last join was of %s by %s", gotPath, key)
	}
	weighed, err := joined.Switch(false, 2).WithPopulation("pop")
	if err != nil {
		t.Fatal(err)
	}
	back := weighed.Unjoin()
	if back.HasPopulation() || back.Question().Population != "" || !slices.Equal(back.Fields(), plain.Fields()) {
		t.Errorf("the population is %q, of the fields %q", back.Question().Population, back.Fields())
	}
	if back.Graph().Has(2) || back.Unjoin() != back {
		t.Error("more was taken back than the join")
	}
}

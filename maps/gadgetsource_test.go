package maps_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"districts/maps"
	"districts/solvers"
)

func TestWhyASampleHasNoAnswer(t *testing.T) {
	for name, want := range map[string]string{
		"grid-yes":     "",
		"split-yes":    "",
		"bipartite-no": "y1 needs t1, which leaves no triple for b2.",
		"split-no":     "a needs S1 or S3, but S1 leaves no set for d and S3 leaves no set for b.",
	} {
		m, err := maps.Load(name, maps.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if g, ok := m.AsGadget(); !ok || g.WhyNot() != want {
			t.Errorf("%s: no gadget, or not the reason %q", name, want)
		}
	}
}

// randomSource has names that repeat across columns, and names that hold the roles' own separators.
func randomSource(random *rand.Rand, kind string) string {
	names := []string{"a", `"b c"`, "d–e", "(f)", "g", "h"}
	var lines []string
	if kind == "grid" {
		for i, at := range random.Perm(len(names)) {
			lines = append(lines, names[at]+" "+names[(at+1)%len(names)])
			if i == 0 && random.IntN(2) == 0 {
				lines = append(lines, names[at]+" p", "p q", "p r")
			}
		}
		return strings.Join(lines, "\n")
	}
	for range 2 + random.IntN(5) {
		picks := random.Perm(len(names))
		if kind != "split" {
			picks = []int{random.IntN(2), random.IntN(2), 2 + random.IntN(2)}
		}
		lines = append(lines, fmt.Sprintln(names[picks[0]], names[picks[1]], names[picks[2]]))
	}
	return strings.Join(lines, "")
}

func TestRolesGiveBackTheSourceAndReasonsAreSound(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	path := filepath.Join(t.TempDir(), "source.edges")
	reasons := 0
	for round := range 120 {
		kind := maps.GadgetKinds()[round%4]
		text := randomSource(random, kind)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		built, err := maps.LoadGadget(kind, path, maps.Options{})
		if err != nil {
			t.Fatal(err)
		}
		again, ok := built.Map.AsGadget()
		if !ok || again.BorderCount() != built.BorderCount() {
			t.Fatalf("the %s gadget is not recovered from\n%s", kind, text)
		}
		result, err := built.Solve(context.Background(), solvers.Options{Decide: true})
		if err != nil {
			t.Fatal(err)
		}
		if again.WhyNot() != "" {
			reasons++
		}
		if result.Verdict != solvers.Partition {
			continue
		}
		if _, err := again.Answer(result.Plan); err != nil || again.WhyNot() != "" {
			t.Fatalf("got %v and %q, though there is an answer to\n%s", err, again.WhyNot(), text)
		}
	}
	if reasons == 0 {
		t.Error("no source got a reason")
	}
}

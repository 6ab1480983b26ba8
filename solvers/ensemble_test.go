package solvers

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// arbitrary returns a score from low to low+3 that follows no pattern.
func arbitrary(salt, low int) Score {
	return func(members []int) int {
		mixed := (uint64(testgraph.SetOf(members...)) + uint64(salt)<<32) * 0x9e3779b97f4a7c15
		return low + int((mixed^mixed>>29)*0xbf58476d1ce4e5b9>>62)
	}
}

func totalOf(score Score, partition []testgraph.Set) (total int) {
	for _, district := range partition {
		total += score(district.Vertices())
	}
	return total
}

// capped puts up to three caps on an enumerated question, each near the score of some partition.
func capped(seed int) (Ensemble, [][]testgraph.Set) {
	question := enumerate(seed)
	e := Ensemble{Graph: question.g, Size: question.size, Options: question.options}
	random := testgraph.Seeded(seed)
	kept := slices.Clone(question.partitions)
	for i := range seed % 4 {
		c := Cap{Score: arbitrary(seed+i, -2*random.IntN(2)), Most: random.IntN(4) - 1}
		if all := question.partitions; len(all) > 0 {
			c.Most += totalOf(c.Score, all[random.IntN(len(all))])
		}
		e.Caps = append(e.Caps, c)
		kept = slices.DeleteFunc(kept, func(p []testgraph.Set) bool { return totalOf(c.Score, p) > c.Most })
	}
	return e, kept
}

const cappedSeeds = 2500

func TestCappedCountsAndTallies(t *testing.T) {
	scores := []Score{arbitrary(-1, 0), arbitrary(-2, 0)}
	for seed := range cappedSeeds {
		e, kept := capped(seed)
		count, err := e.Count(t.Context())
		if err != nil || count.Int64() != int64(len(kept)) {
			t.Fatalf("seed %d: counted %v, want %d: %v", seed, count, len(kept), err)
		}
		want := make([][]int, len(scores))
		for i, score := range scores {
			for _, partition := range kept {
				total := totalOf(score, partition)
				want[i] = append(want[i], make([]int, max(0, total+1-len(want[i])))...)
				want[i][total]++
			}
		}
		got, err := e.Tally(t.Context(), scores...)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: tallied %v, want %v: %v", seed, got, want, err)
		}
	}
}

func TestLeastWithinCaps(t *testing.T) {
	score := arbitrary(-1, -1)
	for seed := range cappedSeeds {
		e, kept := capped(seed)
		plan, found, err := e.Least(t.Context(), score)
		if err != nil || found != (len(kept) > 0) {
			t.Fatalf("seed %d: found %v among %d: %v", seed, found, len(kept), err)
		}
		got := setsOf(plan.Stars())
		isKept := false
		for _, partition := range kept {
			isKept = isKept || nameOf(partition) == nameOf(got)
			if totalOf(score, partition) < totalOf(score, got) {
				t.Fatalf("seed %d: %v scores less than %v", seed, partition, got)
			}
		}
		if isKept != found {
			t.Fatalf("seed %d: %v breaks a cap", seed, got)
		}
	}
}

func TestNeighboursTogetherWithinCaps(t *testing.T) {
	for seed := range cappedSeeds {
		e, kept := capped(seed)
		together, all, err := e.Together(t.Context())
		if err != nil || all.Int64() != int64(len(kept)) {
			t.Fatalf("seed %d: %v in all, want %d: %v", seed, all, len(kept), err)
		}
		for edge := range graph.Edges(e.Graph) {
			var want int64
			for _, partition := range kept {
				if slices.ContainsFunc(partition, func(s testgraph.Set) bool { return s.Has(edge.A) && s.Has(edge.B) }) {
					want++
				}
			}
			if together[edge].Int64() != want {
				t.Fatalf("seed %d: %v is together in %v, want %d", seed, edge, together[edge], want)
			}
		}
	}
}

func TestCappedSamplesAreUniform(t *testing.T) {
	const each, mostPlans = 20, 30
	var chiSquared, freedom float64
	for seed := range cappedSeeds / 2 {
		e, kept := capped(seed)
		s, err := e.Sample(t.Context())
		if err != nil || s.Count().Int64() != int64(len(kept)) {
			t.Fatalf("seed %d: want %d plans: %v", seed, len(kept), err)
		}
		if len(kept) == 0 || len(kept) > mostPlans {
			continue
		}
		seen := map[string]float64{}
		for number := range each * len(kept) {
			districts, _ := s.Draw(number)
			seen[nameOf(setsOf(districts))]++
		}
		for _, partition := range kept {
			off := seen[nameOf(partition)] - each
			chiSquared += off * off / each
		}
		freedom += float64(len(kept) - 1)
		if len(seen) != len(kept) {
			t.Fatalf("seed %d: drew %d plans, and %d are within the caps", seed, len(seen), len(kept))
		}
	}
	if freedom < 300 || math.Abs(chiSquared-freedom) > 4*math.Sqrt(2*freedom) {
		t.Errorf("chi-squared %.0f on %.0f degrees of freedom", chiSquared, freedom)
	}
}

func TestSpelledDistrictsAgreeToo(t *testing.T) {
	usual := beforeSpelling
	t.Cleanup(func() { beforeSpelling = usual })
	beforeSpelling.entries = 0 // so that no list is ever short enough
	t.Run("tallies", TestCappedCountsAndTallies)
	t.Run("least", TestLeastWithinCaps)
	t.Run("together", TestNeighboursTogetherWithinCaps)
	t.Run("samples", TestCappedSamplesAreUniform)
}

// On a ladder of n rungs, domino tilings are Fibonacci numbers, and a rung parts two shorter ladders.
func TestNeighboursTogetherPastOneWord(t *testing.T) {
	const rungs = 300
	var edges []graph.Edge
	tilings := []*big.Int{big.NewInt(1), big.NewInt(1)}
	for i := range rungs {
		edges = append(edges, graph.Edge{A: 2 * i, B: 2*i + 1})
		if i > 0 {
			edges = append(edges, graph.Edge{A: 2*i - 2, B: 2 * i}, graph.Edge{A: 2*i - 1, B: 2*i + 1})
		}
		tilings = append(tilings, new(big.Int).Add(tilings[i], tilings[i+1]))
	}
	loose := Cap{Score: arbitrary(0, 0), Most: math.MaxInt}
	e := Ensemble{Graph: graph.New(2*rungs, edges), Size: 2, Caps: []Cap{loose}}
	together, _, err := e.Together(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i := range rungs {
		want := new(big.Int).Mul(tilings[i], tilings[rungs-1-i])
		if got := together[graph.Edge{A: 2 * i, B: 2*i + 1}]; got.Cmp(want) != 0 {
			t.Fatalf("rung %d is in %v tilings, want %v", i, got, want)
		}
	}
}

func TestAnEnsembleRefusesBadScores(t *testing.T) {
	e := Ensemble{Graph: graph.New(2, []graph.Edge{{A: 0, B: 1}}), Size: 2}
	for _, score := range []Score{nil, arbitrary(0, -9), arbitrary(0, 1<<40)} {
		if _, err := e.Tally(t.Context(), score); err == nil {
			t.Error("a tally took a score that is nil or out of range")
		}
	}
	e.Caps = []Cap{{}}
	if _, err := e.Count(t.Context()); err == nil {
		t.Error("a count took a cap with no score")
	}
}

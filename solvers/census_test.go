package solvers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/testgraph"
)

// An enumerated question comes with all its partitions.
type enumerated struct {
	g          *graph.Graph
	size       int
	options    Options
	partitions [][]testgraph.Set
}

// enumerate draws a small graph, often in several pieces, and a question of any form.
func enumerate(seed int) enumerated {
	random := testgraph.Seeded(seed)
	n := 1 + random.IntN(10)
	density := 0.15 + 0.4*random.Float64()
	g := testgraph.Where(n, func(int, int) bool { return random.Float64() < density })
	q := testgraph.RandomQuestion(n, random)
	if seed%5 == 0 {
		q.Most = maxSize
	}
	if seed%7 == 0 {
		q.MaxWeight = math.Inf(1)
	}
	c := Constraints{
		MaxSize: q.Most, Connected: q.Connected, Districts: q.Districts,
		Together: q.Together, Apart: q.Apart, Centers: q.Centers,
		Weights: q.Weights, MinWeight: q.MinWeight, MaxWeight: q.MaxWeight,
	}
	return enumerated{g, q.Least, Options{Constraints: c, Seed: uint64(seed)}, q.Partitions(g)}
}

// A countingMethod is one way to take a census.
type countingMethod func(census, context.Context, graph.View, int, Constraints) (bool, error)

var countingMethods = map[string]countingMethod{
	"listed": func(c census, ctx context.Context, g graph.View, size int, rules Constraints) (bool, error) {
		return c.byList(ctx, g, rules.form(size), rules.compile(g), cover.MaxEntries)
	},
	"grown": func(c census, ctx context.Context, g graph.View, size int, rules Constraints) (bool, error) {
		return c.byRegions(ctx, g, rules.form(size), rules.compile(g), math.MaxInt)
	},
}

func countBy(ctx context.Context, method countingMethod, g graph.View, size int, c Constraints) (string, error) {
	t := &tallier{ctx: ctx, scores: []Score{nil}, memory: defaultMemory}
	found, err := method(census{listed: t.listed, grown: t.grown}, ctx, g, size, c)
	if !found {
		return "0", err
	}
	return t.counts[0][0].String(), nil
}

func setsOf(districts []graph.Star) (sets []testgraph.Set) {
	for _, district := range districts {
		sets = append(sets, testgraph.SetOf(district.Members()...))
	}
	return sets
}

func nameOf(partition []testgraph.Set) string {
	return fmt.Sprint(slices.Sorted(slices.Values(partition)))
}

func TestBothMethodsCountEveryForm(t *testing.T) {
	solvable := 0
	for seed := range 4000 {
		e := enumerate(seed)
		solvable += min(1, len(e.partitions))
		for name, method := range countingMethods {
			if name == "grown" && !e.options.Constraints.Connected {
				continue
			}
			count, err := countBy(t.Context(), method, e.g, e.size, e.options.Constraints)
			if err != nil || count != fmt.Sprint(len(e.partitions)) {
				t.Fatalf("seed %d, %s: %s, want %d: %v", seed, name, count, len(e.partitions), err)
			}
		}
	}
	if solvable < 600 {
		t.Errorf("only %d questions had a partition", solvable)
	}
}

// On these the frontier's slots are used again and again, and districts wall in pockets.
func TestMethodsAgreeOnLongerMaps(t *testing.T) {
	for seed := range 150 {
		random := testgraph.Seeded(seed)
		grid := testgraph.Rectangle(3, 5+random.IntN(8))
		n := grid.Len()
		isCut := func(graph.Edge) bool { return random.IntN(9) == 0 }
		kept := slices.DeleteFunc(slices.Collect(graph.Edges(grid)), isCut)
		g := testgraph.Shuffled(graph.New(n, kept), random)
		q := testgraph.RandomQuestion(n, random)
		c := Constraints{
			MaxSize: q.Most, Connected: true, Districts: q.Districts, Apart: q.Apart, Centers: q.Centers,
			Weights: q.Weights, MinWeight: q.MinWeight, MaxWeight: q.MaxWeight,
		}
		listed, err := countBy(t.Context(), countingMethods["listed"], g, q.Least, c)
		grown, grownErr := countBy(t.Context(), countingMethods["grown"], g, q.Least, c)
		if err := errors.Join(err, grownErr); err != nil || listed != grown {
			t.Fatalf("seed %d: %s listed and %s grown: %v", seed, listed, grown, err)
		}
	}
}

func TestTalliesOfEveryForm(t *testing.T) {
	wins := func(members []int) bool { return (members[0]+len(members))%2 == 0 }
	for seed := range 1500 {
		e := enumerate(seed)
		want := []int{}
		for _, partition := range e.partitions {
			seats := 0
			for _, district := range partition {
				if wins(district.Vertices()) {
					seats++
				}
			}
			want = append(want, make([]int, max(0, seats+1-len(want)))...)
			want[seats]++
		}
		got, err := Tally(t.Context(), e.g, e.size, wins, e.options)
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("seed %d: %v, want %v: %v", seed, got, want, err)
		}
	}
}

func TestBothMethodsDrawEveryPartitionEquallyOften(t *testing.T) {
	const each, mostPlans = 30, 40
	for name, method := range countingMethods {
		var chiSquared, freedom float64
		for seed := range 1000 {
			e := enumerate(seed)
			c := e.options.Constraints
			if len(e.partitions) == 0 || len(e.partitions) > mostPlans || name == "grown" && !c.Connected {
				continue
			}
			s := &Sampler{g: e.g, form: c.form(e.size), rules: c.compile(e.g), memory: defaultMemory}
			s.seed = uint64(seed)
			s.hasPartition, _ = method(census{listed: s.listed, grown: s.grown}, t.Context(), e.g, e.size, c)
			seen := map[string]float64{}
			for number := range each * len(e.partitions) {
				districts, err := s.Draw(number)
				if err := errors.Join(err, checkPlan(e.g, s.form, s.rules, districts)); err != nil {
					t.Fatalf("seed %d, %s: %v", seed, name, err)
				}
				seen[nameOf(setsOf(districts))]++
			}
			for _, partition := range e.partitions {
				off := seen[nameOf(partition)] - each
				chiSquared += off * off / each
			}
			freedom += float64(len(e.partitions) - 1)
			if len(seen) != len(e.partitions) {
				t.Fatalf("seed %d, %s: drew %d of %d partitions", seed, name, len(seen), len(e.partitions))
			}
		}
		if freedom < 300 || math.Abs(chiSquared-freedom) > 4*math.Sqrt(2*freedom) {
			t.Errorf("%s: chi-squared %.0f on %.0f degrees of freedom", name, chiSquared, freedom)
		}
	}
}

// A ladder of n rungs splits in two in n(2n-1) ways: each is a pair of its 2n outer borders.
func TestDistrictsTooManyToListAreCountedOnANarrowMap(t *testing.T) {
	const rungs = 100
	options := Options{Constraints: Constraints{MaxSize: maxSize, Connected: true, Districts: 2}}
	count, err := Count(t.Context(), testgraph.Rectangle(2, rungs), 1, options)
	if err != nil || count.Int64() != rungs*(2*rungs-1) {
		t.Errorf("%v, %v", count, err)
	}
}

func TestRegionsLeaveAWeightWithinRoundingOfALimitUndecided(t *testing.T) {
	c := Constraints{MaxSize: 3, Connected: true, Weights: []float64{0.1, 0.2, 0.3}, MaxWeight: 0.6}
	path := testgraph.Rectangle(1, 3)
	if count, err := countBy(t.Context(), countingMethods["grown"], path, 1, c); !errors.Is(err, ErrTooWide) {
		t.Errorf("at the limit: %s, %v", count, err)
	}
	c.MaxWeight = 0.55
	if count, err := countBy(t.Context(), countingMethods["grown"], path, 1, c); count != "3" {
		t.Errorf("clear of the limit: %s, %v", count, err)
	}
}

func TestRegionsGiveUpWithinTheMemory(t *testing.T) {
	counter := &tallier{ctx: t.Context(), memory: 1 << 20}
	form := Constraints{Connected: true}.form(12)
	_, err := census{grown: counter.grown}.byRegions(t.Context(), testgraph.Rectangle(12, 12), form, nil, math.MaxInt)
	if !errors.Is(err, ErrTooWide) {
		t.Error(err)
	}
}

// BenchmarkCountingMethods counts the connected partitions of grids both ways. The squares are OEIS A172477.
func BenchmarkCountingMethods(b *testing.B) {
	for _, c := range []struct{ rows, columns, size int }{
		{6, 6, 6}, {7, 7, 7}, {8, 8, 4}, {6, 6, 9}, {6, 6, 12}, {4, 20, 10},
	} {
		g := testgraph.Rectangle(c.rows, c.columns)
		for _, name := range []string{"listed", "grown"} {
			b.Run(fmt.Sprintf("%dx%d/%d/%s", c.rows, c.columns, c.size, name), func(b *testing.B) {
				for b.Loop() {
					_, err := countBy(b.Context(), countingMethods[name], g, c.size, Constraints{Connected: true})
					if errors.Is(err, ErrTooWide) {
						b.Skip(err)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

package solvers_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
	"districts/solvers/internal/testgraph"
)

// branchyForm draws a graph that is nearly a tree, and a question with more pairs and tighter weights than most.
func branchyForm(random *rand.Rand) (*graph.Graph, testgraph.Question) {
	n := 3 + random.IntN(8)
	pair := func() graph.Edge {
		order := random.Perm(n)
		return graph.Edge{A: order[0], B: order[1]}
	}
	borders := []graph.Edge{pair()}
	for v := 1; v < n; v++ {
		if random.IntN(12) > 0 {
			borders = append(borders, graph.Edge{A: v, B: random.IntN(1 + v/2)})
		}
	}
	q := testgraph.RandomQuestion(n, random)
	for q.Together != nil && random.IntN(3) > 0 {
		q.Together = append(q.Together, pair())
	}
	q.MaxWeight = max(q.MinWeight, q.MaxWeight-float64(random.IntN(8)))
	return testgraph.Shuffled(graph.New(n, borders), random), q
}

func TestProofsThatListNothingAreTrue(t *testing.T) {
	random := testgraph.Seeded(1)
	seen := map[solvers.Cause]int{}
	for round := range 12000 {
		g, q := branchyForm(random)
		if round%3 == 0 {
			g, q = randomForm(random)
		}
		reason, least := solvers.Refute(g, q.Least, constraintsOf(q))
		allowed, _ := q.Allowed(g)
		if fewest := q.FewestLeftovers(g.Len(), allowed, 0); least > fewest || least > 0 && reason == nil {
			t.Fatalf("%+v on %v: bound %d for %+v, but a plan leaves %d", q, edges(g), least, reason, fewest)
		}
		if reason == nil {
			continue
		}
		seen[reason.Cause]++
		if len(q.Partitions(g)) > 0 || !isTrueReason(g, q, reason) {
			t.Fatalf("%+v on %v: false reason %+v", q, edges(g), reason)
		}
	}
	if len(seen) != 7 {
		t.Errorf("only these causes came up: %v", seen)
	}
}

// isTrueReason checks what the documentation of a reason's cause says.
func isTrueReason(g *graph.Graph, q testgraph.Question, reason *solvers.Reason) bool {
	units := testgraph.SetOf(reason.Units...)
	// The reason must stand on the constraints that it names.
	q.Together = reason.Constraints.Together
	q.Apart = reason.Constraints.Apart
	q.Centers = reason.Constraints.Centers
	q.Weights = reason.Constraints.Weights
	allowed, _ := q.Allowed(g)
	isPlaceable := q.FewestLeftovers(g.Len(), allowed, units) >= 0
	switch reason.Cause {
	case solvers.WrongNumber:
		isOutside := func(number int) bool { return number < reason.Numbers[0] || reason.Numbers[1] < number }
		isMissed := func(plan []testgraph.Set) bool { return isOutside(len(plan)) }
		return isOutside(q.Districts) && !slices.ContainsFunc(testgraph.Partitions(g.Len(), allowed), isMissed)
	case solvers.WrongWeight:
		bySize := [2]int{(units.Len() + q.Most - 1) / q.Most, units.Len() / q.Least}
		return reason.Numbers == bySize && (!isPlaceable || units.Len() == g.Len() && len(q.Partitions(g)) == 0)
	case solvers.Pockets:
		hub := reason.Hubs[0]
		avoidsHub := func(district testgraph.Set) bool { return district&units != 0 && !district.Has(hub) }
		leaks := func(e graph.Edge) bool { return e.A != hub && e.B != hub && units.Has(e.A) != units.Has(e.B) }
		isSealed := units.Has(hub) && !slices.ContainsFunc(edges(g), leaks)
		return !isPlaceable && isSealed && !slices.ContainsFunc(allowed, avoidsHub)
	}
	return !isPlaceable
}

func TestLossesOfSeparatePocketsAddUp(t *testing.T) {
	// Units 0 and 1 are neighbours, and each has four dead ends.
	g := testgraph.FromPairs(10, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 1, 6, 1, 7, 1, 8, 1, 9)
	reason, least := solvers.Refute(g, 2, solvers.Constraints{MaxSize: 3, Connected: true})
	if reason == nil || reason.Cause != solvers.Pockets || len(reason.Units) != 5 || least != 4 {
		t.Errorf("reason %+v, at least %d left over", reason, least)
	}
}

func TestTooFewDistrictsLeaveTheSmallestComponentOver(t *testing.T) {
	g := testgraph.Picture(`####.##.###`)
	reason, least := solvers.Refute(g, 1, solvers.Constraints{MaxSize: 9, Connected: true, Districts: 2})
	if reason == nil || reason.Cause != solvers.WrongNumber || reason.Numbers != [2]int{3, 9} || least != 2 {
		t.Errorf("reason %+v, at least %d left over", reason, least)
	}
}

func TestRoundingRefutesNothing(t *testing.T) {
	random := testgraph.Seeded(2)
	for range 2000 {
		// The limits are the very sums of a path's districts, added from the far end.
		size, districts := 2+random.IntN(4), 1+random.IntN(4)
		c := solvers.Constraints{Connected: true, Districts: districts, MinWeight: math.Inf(1)}
		c.Weights = make([]float64, size*districts)
		sum := 0.0
		for unit := len(c.Weights) - 1; unit >= 0; unit-- {
			c.Weights[unit] = float64(1+random.IntN(3)) / 10
			sum += c.Weights[unit]
			if unit%size == 0 {
				c.MinWeight = min(c.MinWeight, sum)
				c.MaxWeight = max(c.MaxWeight, sum)
				sum = 0
			}
		}
		reason, least := solvers.Refute(testgraph.Rectangle(1, len(c.Weights)), size, c)
		if reason != nil || least > 0 {
			t.Fatalf("%+v: reason %+v, bound %d", c, reason, least)
		}
	}
}

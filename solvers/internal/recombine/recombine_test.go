package recombine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"districts/solvers/graph"
	"districts/solvers/internal/recombine"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/testgraph"
	"districts/solvers/internal/work"
)

// A small question, with what exhaustive search knows of it.
type question struct {
	testgraph.Question
	g        *graph.Graph
	form     rules.Form
	rules    *rules.Rules
	allowed  []testgraph.Set
	required testgraph.Set
}

func randomQuestion(random *rand.Rand) question {
	n := 2 + random.IntN(10)
	var edges []graph.Edge
	for range n + random.IntN(n) {
		edges = append(edges, graph.Edge{A: random.IntN(n), B: random.IntN(n)})
	}
	q := question{Question: testgraph.RandomQuestion(n, random), g: graph.New(n, edges)}
	q.Connected = true
	q.form = rules.Form{Least: q.Least, Most: q.Most, Connected: true, Districts: q.Districts}
	q.rules = &rules.Rules{Weights: q.Weights, Least: q.MinWeight, Most: q.MaxWeight}
	for _, pair := range q.Together {
		q.rules.Join(pair.A, pair.B)
		q.rules.Join(pair.B, pair.A)
	}
	for _, pair := range q.Apart {
		q.rules.Part(pair.A, pair.B)
		q.rules.Part(pair.B, pair.A)
	}
	for _, unit := range q.Centers {
		q.rules.Pin(unit)
	}
	q.allowed, q.required = q.Allowed(q.g)
	return q
}

// placedBy checks a plan, and returns the units that it places.
func (q question) placedBy(t *testing.T, plan [][]int) (placed testgraph.Set) {
	t.Helper()
	for _, members := range plan {
		district := testgraph.SetOf(members...)
		if !slices.Contains(q.allowed, district) || placed&district != 0 || district.Len() != len(members) {
			t.Fatalf("%+v on %v: %v is no plan", q.Question, slices.Collect(graph.Edges(q.g)), plan)
		}
		placed |= district
	}
	if q.Districts > 0 && len(plan) > q.Districts {
		t.Fatalf("%+v: %v has too many districts", q.Question, plan)
	}
	return placed
}

func (q question) search(t *testing.T, start [][]int, isEnough func([][]int) bool) [][]int {
	search := recombine.NewSearch(q.g, q.form, q.rules, start, 1)
	for steps := 0; steps < 10*work.Millisecond && !search.Settled(); {
		steps += search.Round(t.Context())
		if isEnough(search.Plan()) {
			break
		}
	}
	return search.Plan()
}

// randomStart returns disjoint sets that heed no rule, or none.
func randomStart(n int, random *rand.Rand) [][]int {
	if random.IntN(2) == 0 {
		return nil
	}
	return slices.Collect(slices.Chunk(random.Perm(n)[1:], 1+random.IntN(5)))
}

func TestSearchNearlyAlwaysFindsTheBestPlan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const questions = 3000
	missedPartitions, missedPlans := 0, 0
	for range questions {
		q := randomQuestion(random)
		n := q.g.Len()
		fewest := q.FewestLeftovers(n, q.allowed, q.required)
		hasPartition := fewest == 0 && len(q.Partitions(q.g)) > 0
		isBest := func(plan [][]int) bool {
			placed := q.placedBy(t, plan)
			hasNumber := !hasPartition || q.Districts == 0 || len(plan) == q.Districts
			return fewest < 0 || placed&q.required == q.required && n-placed.Len() == fewest && hasNumber
		}
		switch plan := q.search(t, randomStart(n, random), isBest); {
		case isBest(plan):
		case hasPartition:
			missedPartitions++
			t.Logf("missed a partition of %+v on %v", q.Question, slices.Collect(graph.Edges(q.g)))
		default:
			missedPlans++
		}
	}
	t.Logf("missed %d partitions and %d best partial plans", missedPartitions, missedPlans)
	if missedPartitions > questions/1000 || missedPlans > questions/100 {
		t.Error("too many were missed")
	}
}

func goalsFor(q question) map[string]recombine.Goal {
	uneven := func(members []int) float64 { return float64(uint32(testgraph.SetOf(members...)) * 2654435761 >> 28) }
	goals := map[string]recombine.Goal{
		"sum":    {Cost: uneven},
		"worst":  {Cost: uneven, Worst: true},
		"fewest": {Cost: func([]int) float64 { return 1 }, Aim: recombine.Fewest},
		"most":   {Cost: func(members []int) float64 { return float64(len(members) - 1) }, Aim: recombine.Most},
	}
	if q.Weights != nil {
		const ideal = 12.5
		deviation := func(members []int) float64 {
			weight := 0.0
			for _, unit := range members {
				weight += q.Weights[unit]
			}
			return math.Abs(weight-ideal) / ideal
		}
		goals["balance"] = recombine.Goal{Cost: deviation, Worst: true, Aim: recombine.Balance, Ideal: ideal}
	}
	return goals
}

func price(goal recombine.Goal, plan [][]int) (total float64) {
	for _, members := range plan {
		if goal.Worst {
			total = max(total, goal.Cost(members))
		} else {
			total += goal.Cost(members)
		}
	}
	return total
}

func listsOf(plan []testgraph.Set) (lists [][]int) {
	for _, district := range plan {
		lists = append(lists, district.Vertices())
	}
	return lists
}

func TestImproverProvesOnlyOptimaAndNearlyAlwaysFindsThem(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	tried, missed := 0, 0
	for range 1000 {
		q := randomQuestion(random)
		partitions := q.Partitions(q.g)
		if len(partitions) == 0 {
			continue
		}
		start := listsOf(partitions[random.IntN(len(partitions))])
		for name, goal := range goalsFor(q) {
			least := math.Inf(1)
			for _, partition := range partitions {
				least = min(least, price(goal, listsOf(partition)))
			}
			improver := recombine.NewImprover(q.g, q.form, q.rules, start, goal, 1)
			cost := price(goal, start)
			for steps := 0; steps < 10*work.Millisecond && cost > least && !improver.Settled(); {
				steps += improver.Round(t.Context())
				cost = price(goal, improver.Plan())
			}
			plan := improver.Plan()
			isWhole := q.placedBy(t, plan).Len() == q.g.Len() && (q.Districts == 0 || len(plan) == q.Districts)
			if !isWhole || cost > price(goal, start) || cost > least && improver.Proved() {
				t.Fatalf("%s, %+v: %v from %v costs %v, not %v", name, q.Question, plan, start, cost, least)
			}
			tried++
			if cost > least {
				missed++
			}
		}
	}
	t.Logf("missed %d optima of %d", missed, tried)
	if missed > tried/30 {
		t.Error("too many were missed")
	}
}

func TestSearchKeepsDistantPairsOnAGrid(t *testing.T) {
	const side = 30
	g := testgraph.Rectangle(side, side)
	r := &rules.Rules{}
	together := []graph.Edge{{A: 0, B: side*side - 1}, {A: 5*side + 20, B: 9*side + 28}}
	for _, pair := range together {
		r.Join(pair.A, pair.B)
		r.Join(pair.B, pair.A)
	}
	r.Part(0, 1)
	r.Part(1, 0)
	r.Pin(400)
	r.Pin(401)
	search := recombine.NewSearch(g, rules.Form{Least: 95, Most: 105, Connected: true, Districts: 9}, r, nil, 1)
	for steps := 0; steps < 2000*work.Millisecond && !search.Settled(); {
		steps += search.Round(t.Context())
	}
	if len(slices.Concat(search.Plan()...)) != g.Len() || len(search.Plan()) != 9 {
		t.Fatalf("placed %d units in %d districts", len(slices.Concat(search.Plan()...)), len(search.Plan()))
	}
	for _, members := range search.Plan() {
		has := func(unit int) bool { return slices.Contains(members, unit) }
		isParted := func(pair graph.Edge) bool { return has(pair.A) != has(pair.B) }
		if slices.ContainsFunc(together, isParted) || has(0) && has(1) || has(400) && has(401) {
			t.Errorf("district %v breaks a constraint", members)
		}
	}
}

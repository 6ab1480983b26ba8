package audit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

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

func TestSeatsByDHondt(t *testing.T) {
	for _, test := range []struct {
		votes []float64
		seats int
		want  []int
	}{
		{[]float64{100_000, 80_000, 30_000, 20_000}, 8, []int{4, 3, 1, 0}},
		{[]float64{3, 2}, 1, []int{1, 0}},
		{[]float64{0.1 + 0.2, 0.3}, 1, []int{0, 0}},
		{[]float64{6, 6}, 2, []int{1, 1}},
		{[]float64{12, 6}, 2, []int{1, 0}},
		{[]float64{9, 9, 9}, 2, []int{0, 0, 0}},
		{[]float64{0, 0}, 3, []int{0, 0}},
		{[]float64{0, 1}, 3, []int{0, 3}},
	} {
		e := &Election{seatsOf: func([]int) int { return 0 }, sides: make([]string, len(test.votes)), seats: test.seats}
		for _, votes := range test.votes {
			e.votes = append(e.votes, []float64{votes})
		}
		if got := e.Won([]int{0}); !slices.Equal(got, test.want) {
			t.Errorf("%d seats by %v: %v, want %v", test.seats, test.votes, got, test.want)
		}
	}
}

func TestFiguresOfAPackedSide(t *testing.T) {
	e := &Election{seatsOf: func([]int) int { return 0 }, sides: []string{"A", "B"}, seats: 1, votes: [][]float64{{80, 45, 40, 0}, {20, 55, 60, 0}}}
	f := e.Figures([]maps.Group{{Units: []int{0}}, {Units: []int{1}}, {Units: []int{2}}, {Units: []int{3}}})
	// A wastes 30 + 45 + 40 votes, and B 20 + 5 + 10. The last district has none, and does not count.
	want := []float64{1, (35.0 - 115) / 300, 0.45 - 0.55, 1.0/3 - 0.5}
	got := []float64{float64(f.Seats), *f.EfficiencyGap, *f.MeanMedian, *f.PartisanBias}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("figures %v, want %v", got, want)
	}
}

// smallMap is three rows of four units. Votes are few, so that ties are common.
func smallMap(random *rand.Rand) *maps.Map {
	var features []string
	for cell := range 12 {
		x, y := 1000+cell%4, 1000+cell/4
		ring := fmt.Sprintf("[[%[1]d,%[2]d],[%[3]d,%[2]d],[%[3]d,%[4]d],[%[1]d,%[4]d],[%[1]d,%[2]d]]", x, y, x+1, y+1)
		features = append(features, fmt.Sprintf(
			`{"type":"Feature","properties":{"A":%d,"B":%d,"C":%d,"ZONE":"z%d"},
			"geometry":{"type":"Polygon","coordinates":[%s]}}`,
			random.IntN(40), random.IntN(40), random.IntN(9), (cell+random.IntN(3))/4, ring))
	}
	text := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
	m := must(maps.Read("small.geojson", strings.NewReader(text), maps.Options{ID: maps.IndexID}))
	questions := []maps.Question{
		{Size: 2}, {Size: 3}, {Size: 3, MaxSize: 4}, {Size: 4, Connected: true},
		{Size: 3, MaxSize: 5, Connected: true, Districts: 3},
	}
	return must(m.Ask(questions[random.IntN(len(questions))]))
}

// everyPlan tries every way to group the free units.
func everyPlan(m *maps.Map, free []int, made []maps.Group) (plans [][]maps.Group) {
	q := m.Question()
	if len(free) == 0 {
		if q.Districts == 0 || q.Districts == len(made) {
			plans = append(plans, slices.Clone(made))
		}
		return plans
	}
	for chosen := 1; chosen < 1<<len(free); chosen += 2 {
		var in, out []int
		for i, unit := range free {
			if chosen>>i&1 == 1 {
				in = append(in, unit)
			} else {
				out = append(out, unit)
			}
		}
		if len(in) < q.Size || len(in) > q.Most() {
			continue
		}
		if _, ok := m.District(in); ok {
			plans = append(plans, everyPlan(m, out, append(made, maps.Group{Units: in}))...)
		}
	}
	return plans
}

// valueOf measures a plan by the goal of the optimiser, which shares no sum with a standard's sweep.
func valueOf(m *maps.Map, goal string, plan []maps.Group) int {
	var stars []graph.Star
	for _, group := range plan {
		stars = append(stars, graph.Around(group.Units[0], group.Units))
	}
	return int(must(m.Goal(goal, m.Question().Size)).Value(solvers.NewPlan(stars)))
}

func TestAuditsAgreeWithListingEveryPlan(t *testing.T) {
	unmet := 0
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := smallMap(random)
		kept := everyPlan(m, slices.Collect(graph.Vertices(m.Graph())), nil)
		all := len(kept)
		var standards []Standard
		wantLeast := -1
		for _, goal := range []string{"cut-edges", "splits:ZONE"}[:seed%3] {
			var values []int
			for _, plan := range kept {
				values = append(values, valueOf(m, goal, plan))
			}
			if len(kept) == 0 {
				break
			}
			most := slices.Min(values) + random.IntN(4) - 1
			standards = append(standards, Standard{goal, most})
			kept = slices.DeleteFunc(kept, func(plan []maps.Group) bool { return valueOf(m, goal, plan) > most })
			wantLeast = slices.Min(values)
		}
		request := Request{Least: true, Most: true, Pairs: true, Elections: []*Election{
			must(NewElection(m, 1, "A", "B")), must(NewElection(m, 2, "B", "C")), must(NewElection(m, 3, "A", "B", "C")),
		}}
		f := must(must(NewEnsemble(m, standards...)).Audit(t.Context(), request, solvers.Options{}))
		if f.Plans.Int64() != int64(len(kept)) || f.All.Int64() != int64(all) {
			t.Fatalf("seed %d: %v of %v plans, want %d of %d", seed, f.Plans, f.All, len(kept), all)
		}
		if len(kept) > 0 {
			checkFindings(t, seed, f, kept)
			continue
		}
		unmet++
		if f.Unmet == nil || f.Unmet.Least != wantLeast {
			t.Fatalf("seed %d: unmet %+v, want a least of %d", seed, f.Unmet, wantLeast)
		}
	}
	if unmet == 0 {
		t.Error("every standard was met")
	}
}

func checkFindings(t *testing.T, seed uint64, f Findings, plans [][]maps.Group) {
	for _, tally := range slices.Concat(f.Tallies...) {
		var want []int
		for _, plan := range plans {
			seats := tally.election.Seats(plan)[tally.side]
			want = append(want, make([]int, max(0, seats+1-len(want)))...)
			want[seats]++
		}
		if fmt.Sprint(tally.counts) != fmt.Sprint(want) {
			t.Fatalf("seed %d, %s of %v: %v, want %v", seed, tally.Side(), tally.election.sides, tally.counts, want)
		}
	}
	lead := f.Tallies[0][0]
	least, most := lead.Range()
	for plan, want := range map[*solvers.Plan]int{f.Least: least, f.Most: most} {
		if got := lead.Place(maps.Assignment{Groups: maps.Groups(*plan)}); got.Seats != want || !got.Valid {
			t.Fatalf("seed %d: an extreme plan stands at %+v, want %d seats", seed, got, want)
		}
	}
	for _, pair := range f.Pairs {
		holdsBoth := func(g maps.Group) bool { return slices.Contains(g.Units, pair.A) && slices.Contains(g.Units, pair.B) }
		var want int64
		for _, plan := range plans {
			if slices.ContainsFunc(plan, holdsBoth) {
				want++
			}
		}
		if pair.Plans.Int64() != want {
			t.Fatalf("seed %d: %v plans join %v, want %d", seed, pair.Plans, pair.Edge, want)
		}
	}
}

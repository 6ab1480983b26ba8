package measure_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"districts/internal/measure"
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

var names = []string{
	"cut-edges", "perimeter", "polsby-popper", "balance", "splits:COUNTY", "change", "majority:Blue", "majority:Blue@24%",
}

// house has an earlier plan, a group, and so many districts.
func house(districts int, earlier []int) *maps.Map {
	m := must(maps.Load("house", maps.Options{}))
	q := maps.Question{Size: 3, Population: "POP", Shares: []maps.Share{must(maps.ParseShare("Blue=BLUE/POP"))}}
	if districts > 0 {
		q.Size, q.MaxSize, q.Connected, q.Districts = 1, maps.AnySize, true, districts
	}
	return must(m.Ask(q)).WithEarlier(maps.Assignment{Groups: groups(earlier, slices.Max(earlier)+1)})
}

func groups(districtOf []int, count int) []maps.Group {
	groups := make([]maps.Group, count)
	for unit, district := range districtOf {
		if district != measure.None {
			groups[district].Units = append(groups[district].Units, unit)
		}
	}
	return groups
}

// plainly works a measure out from its definition.
func plainly(m *maps.Map, name string, districtOf, earlier []int, count int) (value float64) {
	shapes, _ := m.Measure()
	blue, counties := must(m.Numbers("BLUE")), must(m.Column("COUNTY"))
	pieces, seen, districts := map[string]bool{}, map[string]bool{}, 0.0
	for _, group := range groups(districtOf, count) {
		if len(group.Units) == 0 {
			continue
		}
		districts++
		area, voters := 0.0, 0.0
		for _, unit := range group.Units {
			area, voters = area+shapes.Area[unit], voters+blue[unit]
			pieces[fmt.Sprint(counties[unit], districtOf[unit])], seen[counties[unit]] = true, true
		}
		outline, share := shapes.Outline(group.Units), voters/m.Population(group.Units...)
		switch {
		case name == "perimeter":
			value += outline
		case name == "polsby-popper":
			value += 4 * math.Pi * area / outline / outline
		case name == "balance":
			value = max(value, math.Abs(m.Deviation(group.Units, 1)))
		case name == "majority:Blue" && share > 0.5, name == "majority:Blue@24%" && share > 0.24:
			value++
		}
	}
	switch name {
	case "polsby-popper":
		return value / districts
	case "splits:COUNTY":
		return float64(len(pieces) - len(seen))
	case "cut-edges":
		for border := range graph.Edges(m.Graph()) {
			if a, b := districtOf[border.A], districtOf[border.B]; a != b && min(a, b) != measure.None {
				value++
			}
		}
	case "change":
		return leastMoved(m, districtOf, earlier, count, nil)
	}
	return value
}

// leastMoved tries every way to give the districts the earlier labels.
func leastMoved(m *maps.Map, districtOf, earlier []int, count int, labels []int) (moved float64) {
	if len(labels) == count {
		for unit, district := range districtOf {
			if district == measure.None || labels[district] != earlier[unit] {
				moved += m.Population(unit)
			}
		}
		return moved
	}
	moved = math.Inf(1)
	for label := range count {
		if !slices.Contains(labels, label) {
			moved = min(moved, leastMoved(m, districtOf, earlier, count, append(slices.Clip(labels), label)))
		}
	}
	return moved
}

func TestEachMeasureIsWhatItsDefinitionSaysAfterAnyMoves(t *testing.T) {
	const count = 4
	random := rand.New(rand.NewPCG(1, 1))
	earlier := make([]int, must(maps.Load("house", maps.Options{})).Graph().Len())
	for unit := range earlier {
		earlier[unit] = random.IntN(count)
	}
	m := house(count, earlier)
	for _, name := range names {
		measured := must(m.MeasureNamed(name))
		districtOf := slices.Clone(earlier)
		ledger := measured.NewLedger(maps.Members(groups(districtOf, count)))
		for move := range 300 {
			unit, to := random.IntN(len(districtOf)), random.IntN(count+1)-1
			districtOf[unit] = to
			ledger.Move(unit, to)
			want := plainly(m, name, districtOf, earlier, count)
			for _, got := range []float64{ledger.Value(), measured.Value(maps.Members(groups(districtOf, count)))} {
				if !(math.Abs(got-want) <= 1e-9*max(1, want)) {
					t.Fatalf("%s after %d moves is %v, not %v", name, move, got, want)
				}
			}
		}
	}
}

// allPlans draws until it has seen as many plans as were counted.
func allPlans(t *testing.T, m *maps.Map) (plans [][][]int) {
	sampler := must(m.Sample(t.Context(), solvers.Options{}))
	seen := map[string]bool{}
	for draw := 0; int64(len(plans)) < sampler.Count().Int64() && draw < 1e6; draw++ {
		plan := maps.Members(maps.Groups(solvers.NewPlan(must(sampler.Draw(draw)))))
		if key := fmt.Sprint(plan); !seen[key] {
			seen[key], plans = true, append(plans, plan)
		}
	}
	return plans
}

func TestLimitsOnAnyMeasureAreCountedExactly(t *testing.T) {
	m := house(0, []int{0})
	var off []int
	for unit := 18; unit < m.Graph().Len(); unit++ {
		off = append(off, unit)
	}
	m = m.Switch(false, off...)
	plans := allPlans(t, m)
	if len(plans) < 20 {
		t.Fatalf("only %d plans", len(plans))
	}
	random := rand.New(rand.NewPCG(2, 1))
	additive := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "change" })
	for range 150 {
		q := m.Question()
		for range 1 + random.IntN(2) {
			name := additive[random.IntN(len(additive))]
			value := must(m.MeasureNamed(name)).Value(plans[random.IntN(len(plans))])
			q.Limits = append(q.Limits, maps.Limit{Measure: name, Value: value, AtLeast: random.IntN(2) == 0})
		}
		limited := must(m.Ask(q))
		limits, want := limited.Constraints(3).Limits, int64(0)
		for _, plan := range plans {
			if !slices.ContainsFunc(limits, func(l measure.Limit) bool { return l.Excess(l.Value(plan)) > 0 }) {
				want++
			}
		}
		if got := must(limited.Count(t.Context(), solvers.Options{})); got.Int64() != want {
			t.Fatalf("%v: %v plans, not %d", q.Limits, got, want)
		}
	}
}

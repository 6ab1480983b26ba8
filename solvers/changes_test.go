package solvers_test

import (
	"maps"
	"math/rand/v2"
	"testing"

	"districts/solvers"
	"districts/solvers/graph"
)

func TestChangesTurnOnePlanIntoAnother(t *testing.T) {
	districts := func(plan solvers.Plan) map[*graph.Star]bool {
		set := map[*graph.Star]bool{}
		for _, star := range plan.Districts() {
			set[star] = true
		}
		return set
	}
	random := rand.New(rand.NewPCG(1, 1))
	plans := []solvers.Plan{{}}
	for range 300 {
		a, b := random.IntN(600), 600+random.IntN(600)
		next := plans[len(plans)-1].With([]int{a, b}, []graph.Star{{Center: a, Leaves: []int{b}}})
		plans = append(plans, next)

		from, to := plans[random.IntN(len(plans))], plans[random.IntN(len(plans))]
		gone, added := to.Changes(from)
		got := districts(from)
		for _, star := range gone {
			delete(got, star)
		}
		for _, star := range added {
			got[star] = true
		}
		if !maps.Equal(got, districts(to)) || from.Len()-len(gone)+len(added) != to.Len() {
			t.Fatalf("%v less %v with %v is not %v", from.Stars(), gone, added, to.Stars())
		}
	}
}

package solvers

import (
	"districts/solvers/graph"
	"districts/solvers/internal/obstacle"
	"districts/solvers/internal/rules"
)

var obstacleCauses = map[obstacle.Kind]Cause{
	obstacle.Contradiction: Contradiction,
	obstacle.Island:        Island,
	obstacle.NoDistrict:    NoDistrict,
	obstacle.Indivisible:   Indivisible,
	obstacle.WrongWeight:   WrongWeight,
	obstacle.WrongNumber:   WrongNumber,
	obstacle.Pockets:       Pockets,
}

// refute tries the proofs that list no district, for a form that is not plain. It returns
// why there is no partition, or nil, and a number of units that every plan leaves over.
func refute(g graph.View, form rules.Form, r *rules.Rules) (reason *Reason, leastLeftover int) {
	found, leastLeftover := obstacle.Find(g, form, r)
	if found == nil {
		return nil, leastLeftover
	}
	reason = &Reason{
		Cause:   obstacleCauses[found.Kind],
		Units:   found.Units,
		Minimal: found.Kind == obstacle.Island || found.Kind == obstacle.NoDistrict,
		Numbers: [2]int{found.Numbers.Fewest, found.Numbers.Most},
		Constraints: Constraints{
			Together:  found.Together,
			Apart:     found.Apart,
			Centers:   found.Centers,
			MaxSize:   form.Most,
			Connected: form.Connected,
			Districts: form.Districts,
		},
	}
	if found.Kind == obstacle.Pockets {
		reason.Hubs = []int{found.Hub}
	}
	if r != nil && found.Kind != obstacle.Island && found.Kind != obstacle.Indivisible {
		reason.Constraints.Weights = r.Weights
		reason.Constraints.MinWeight = r.Least
		reason.Constraints.MaxWeight = r.Most
	}
	return reason, leastLeftover
}

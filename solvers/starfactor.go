package solvers

import (
	"context"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/starfactor"
	"districts/solvers/internal/work"
)

// starFactor is the name of the solver for stars of 2 to B units.
const starFactor = "star-factor"

// suitsStarFactor reports whether a question is of stars of 2 to 3 or more units, with no other rule.
func suitsStarFactor(form rules.Form, r *rules.Rules) bool {
	return form == rules.Form{Least: 2, Most: form.Most} && form.Most >= 3 && r == nil
}

// solveByStarFactor answers a question that suits it, starting from a valid plan.
func solveByStarFactor(ctx context.Context, g graph.View, form rules.Form, start Plan, seed uint64) (Result, error) {
	first := int(seed % uint64(max(1, g.Len())))
	answer := starfactor.Pack(work.New(ctx), g, form.Most, start.Stars(), first)
	if err := checkPlan(g, form, nil, answer.Stars); err != nil {
		return Result{}, err
	}
	result := Result{
		Verdict:       Undecided,
		Plan:          NewPlan(answer.Stars),
		Solvers:       []string{starFactor},
		LeastLeftover: answer.LeastLeftover,
	}
	for range graph.Vertices(g) {
		result.units++
	}
	result.Bound = (result.units - result.LeastLeftover) / form.Least
	switch {
	case result.Plan.Placed() == result.units:
		result.Verdict = Partition
	case answer.Crowd != nil:
		result.Verdict = Impossible
		result.Reason = crowdReason(answer.Crowd, form)
	}
	return result, nil
}

func crowdReason(crowd *starfactor.Crowd, form rules.Form) *Reason {
	reason := &Reason{Units: crowd.Units, Minimal: true, Constraints: Constraints{MaxSize: form.Most}}
	switch len(crowd.Hubs) {
	case 0:
		reason.Cause = Island
	case 1:
		reason.Cause = DeadEnds
	default:
		reason.Cause = Crowded
		reason.Hubs = crowd.Hubs
	}
	return reason
}

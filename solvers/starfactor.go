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

// wantsStarFactor reports whether the question suits it, and no other solver is forced.
func (r *run) wantsStarFactor() bool {
	return (r.Solver == "" || r.Solver == starFactor) && suitsStarFactor(r.Constraints.form(r.size), r.rules)
}

// solveByStarFactor extends the start plan to one with the fewest leftovers.
func (r *run) solveByStarFactor(ctx context.Context) (Result, error) {
	form := r.Constraints.form(r.size)
	first := int(r.Seed % uint64(max(1, r.g.Len())))
	answer := starfactor.Pack(work.New(ctx), r.g, form.Most, r.start.Stars(), first)
	if err := checkPlan(r.g, form, nil, answer.Stars); err != nil {
		return Result{}, err
	}
	result := Result{
		Verdict:       Undecided,
		Plan:          NewPlan(answer.Stars),
		Solvers:       []string{starFactor},
		LeastLeftover: answer.LeastLeftover,
	}
	for range graph.Vertices(r.g) {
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

package solvers

import "districts/solvers/graph"

// Since returns the districts that the plan has and an earlier one had not, in the order of
// [Plan.Districts]. If one plan was made from the other, the cost follows the change. A district
// that was taken out and put back counts as new.
func (p Plan) Since(earlier Plan) (added []*graph.Star) {
	for unit := range graph.Differences(p.district, earlier.district) {
		if star := p.District(unit); star != nil && isFirstMember(star, unit) {
			added = append(added, star)
		}
	}
	return added
}

package solvers

import "districts/solvers/graph"

// Changes returns the districts to take from an earlier plan, and those to add, to make this one.
// One that was taken out and put back may be in both. Where one plan was made
// from the other, the cost follows the change and not the map.
func (p Plan) Changes(earlier Plan) (gone, added []*graph.Star) {
	for unit := range graph.Differences(earlier.district, p.district) {
		if star := earlier.District(unit); star != nil && star.Center == unit {
			gone = append(gone, star)
		}
		if star := p.District(unit); star != nil && star.Center == unit {
			added = append(added, star)
		}
	}
	return gone, added
}

package solvers

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// form returns what a district is, at a least size.
func (c Constraints) form(size int) rules.Form {
	return rules.Form{Least: size, Most: max(size, c.MaxSize), Connected: c.Connected, Districts: c.Districts}
}

// hasForm reports whether a district is of the right size and shape.
func hasForm(g graph.View, form rules.Form, district graph.Star) bool {
	if !form.Fits(len(district.Leaves)+1) || !g.Has(district.Center) {
		return false
	}
	if !form.Connected {
		return graph.IsCenter(g, district.Center, district.Leaves)
	}
	isMissing := func(unit int) bool { return !g.Has(unit) }
	return !slices.ContainsFunc(district.Leaves, isMissing) && isConnected(g, district)
}

// centerAll gives each connected district its center: the pinned unit, or else
// one that is fewest steps from the farthest. It changes the list in place.
func centerAll(g graph.View, form rules.Form, r *rules.Rules, districts []graph.Star) []graph.Star {
	if !form.Connected {
		return districts
	}
	for i, district := range districts {
		members := district.Members()
		if at := slices.IndexFunc(members, r.Pinned); at >= 0 {
			districts[i] = graph.Around(members[at], members)
		} else if centered, ok := graph.ConnectedOn(g, members); ok {
			districts[i] = centered
		}
	}
	return districts
}

// centered is centerAll, but a district that an earlier plan holds stays as it was.
func (r *run) centered(districts []graph.Star, earlier Plan) []graph.Star {
	if !r.form.Connected {
		return districts
	}
	sets := make([][]int, len(districts))
	for i, district := range districts {
		sets[i] = district.Members()
	}
	return districtsOn(r.g, r.form, r.rules, earlier, sets)
}

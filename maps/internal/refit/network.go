package refit

import (
	"slices"

	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// BordersInDoubt reports whether a network of format 1 shows a plan that its borders do not allow.
// Its features may have moved, or a border may have been removed after the plan was made.
func (f Features) BordersInDoubt() bool {
	if f.Saved.Version >= 2 || f.Saved.Work != nil || f.Saved.Timeline != nil || f.Shapes != nil {
		return false
	}
	m := matcher{Features: f, labels: f.labels(), borders: graph.New(len(f.Records), source.Edges(f.Saved.Borders))}
	return !m.starsHold(upTo(len(f.Records)))
}

// byOrder matches a network, where the plan is the only evidence. It returns nil if that does not settle it.
func (m *matcher) byOrder() []int {
	orders := [][]int{upTo(len(m.Records)), m.idOrder()}
	for _, order := range orders {
		if was := m.inOrder(order); was != nil && m.allAgree(was) && m.starsHold(was) {
			return was
		}
	}
	if m.wanted == nil {
		return m.inOrder(orders[0]) // a plan written before a border was removed need not hold
	}
	for _, order := range orders {
		if was := m.withGaps(order); was != nil {
			return was
		}
	}
	was := m.unmatched()
	m.eliminate(was)
	if slices.Contains(was, unsaved) {
		return nil
	}
	return was
}

// starsHold reports whether the saved borders join each center in the properties to the rest of its district.
func (m *matcher) starsHold(was []int) bool {
	centers := map[int]int{}
	for feature, label := range m.labels {
		if label.center && was[feature] != unsaved {
			centers[label.district] = was[feature]
		}
	}
	for feature, label := range m.labels {
		center, known := centers[label.district]
		absorbed := m.Records[feature].Get("absorbed").Text() == "true"
		if known && !label.center && !absorbed && was[feature] != unsaved && !m.borders.Adjacent(center, was[feature]) {
			return false
		}
	}
	return true
}

// withGaps supposes that units were only removed from an order. It returns nil unless the labels show which:
// the earliest positions that fit must also be the latest.
func (m *matcher) withGaps(order []int) []int {
	was := m.unmatched()
	unit := 0
	for _, feature := range order {
		for unit < m.Saved.Units && !m.agrees(feature, unit) {
			unit++
		}
		if unit == m.Saved.Units {
			return nil
		}
		was[feature] = unit
		unit++
	}
	unit = m.Saved.Units - 1
	for _, feature := range slices.Backward(order) {
		for !m.agrees(feature, unit) {
			unit--
		}
		if was[feature] != unit {
			return nil
		}
		unit--
	}
	return was
}

package refit

// Format 1 gives units by position and keeps no ids, so a feature's saved
// position must be inferred from what it still shows. A cell or an interval
// identifies a unit outright. Otherwise a few matchings are proposed, and each is
// held against the evidence: the plan in the properties, and the shapes. The
// order of the file is tried first, and gives way only to one that fits better.

import (
	"cmp"
	"slices"
	"strconv"

	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// Match returns the saved position of each feature of a file of format 1, or [source.Unsaved].
// It raises f.Saved.Units to cover any units at the end that the member never mentions.
func (f Features) Match() (was []int, err error) {
	m := matcher{Features: f, labels: f.labels(), wanted: f.savedLabels()}
	if m.labels == nil {
		m.wanted = nil
	}
	was = m.byCells()
	if was == nil {
		was = m.bySpans()
	}
	if was != nil {
		return was, nil
	}
	m.borders = graph.New(max(f.Saved.Units, len(f.Records)), source.Edges(f.Saved.Borders))
	if f.Shapes != nil {
		was = m.byShapes()
	} else {
		was = m.byOrder()
	}
	if was == nil {
		return nil, ErrLost
	}
	f.Saved.Units = max(f.Saved.Units, slices.Max(was)+1)
	return was, nil
}

type matcher struct {
	Features
	labels  []label      // by feature, or nil
	wanted  []label      // by saved position; nil unless both are known
	borders *graph.Graph // between saved positions

	// lines joins the features that share a line, and contacts also those that only touch.
	lines, contacts *graph.Graph
}

func (m *matcher) unmatched() []int { return slices.Repeat([]int{unsaved}, len(m.Records)) }

// agrees reports whether a feature has the label of a saved unit, as far as is known.
func (m *matcher) agrees(feature, unit int) bool {
	return m.wanted == nil || m.labels[feature] == m.wanted[unit]
}

func (m *matcher) allAgree(was []int) bool {
	for feature, unit := range was {
		if unit != unsaved && !m.agrees(feature, unit) {
			return false
		}
	}
	return true
}

// bySpans returns nil unless the properties give most features a saved interval.
func (m *matcher) bySpans() []int {
	if m.Saved.Timeline == nil || m.Spans == nil {
		return nil
	}
	saved := m.Saved.Timeline.Spans
	type key struct {
		span [2]float64
		label
	}
	keys := func(spans [][2]float64, labels []label) []key {
		keys := make([]key, len(spans))
		for i, span := range spans {
			keys[i].span = span
			if m.wanted != nil {
				keys[i].label = labels[i]
			}
		}
		return keys
	}
	// Labels tell equal intervals apart, unless they have been edited.
	was := byKeys(keys(m.Spans, m.labels), keys(saved, m.wanted))
	if plain := byKeys(m.Spans, saved); countMatched(plain) > countMatched(was) {
		was = plain
	}
	if 2*countMatched(was) <= min(len(was), len(saved)) {
		return nil
	}
	return was
}

// byKeys matches features to the saved units of the same key, in order where there are several.
func byKeys[Key comparable](features, saved []Key) []int {
	if slices.Equal(features, saved) {
		return upTo(len(features))
	}
	waiting := make(map[Key][]int, len(saved))
	for unit, key := range saved {
		waiting[key] = append(waiting[key], unit)
	}
	was := make([]int, len(features))
	for feature, key := range features {
		was[feature] = unsaved
		if units := waiting[key]; len(units) > 0 {
			was[feature], waiting[key] = units[0], units[1:]
		}
	}
	return was
}

func countMatched(was []int) (count int) {
	for _, unit := range was {
		if unit != unsaved {
			count++
		}
	}
	return count
}

// idOrder lists the features by id, which is how many maps come.
func (m *matcher) idOrder() []int {
	type id struct {
		number float64
		text   string
	}
	ids := make([]id, len(m.Records))
	for feature, record := range m.Records {
		ids[feature].text = record.At(m.Saved.ID).Text()
		ids[feature].number, _ = strconv.ParseFloat(ids[feature].text, 64) // other text goes by its letters
	}
	order := upTo(len(ids))
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(ids[a].number, ids[b].number), cmp.Compare(ids[a].text, ids[b].text))
	})
	return order
}

// inOrder supposes that the features were saved in an order, and that any beyond the saved count were appended.
// It returns nil if there are too few.
func (m *matcher) inOrder(order []int) []int {
	if len(order) < m.Saved.Units {
		return nil
	}
	was := m.unmatched()
	for unit, feature := range order {
		if unit >= m.Saved.Units && !m.couldGoUnmentioned(feature) {
			break
		}
		was[feature] = unit
	}
	return was
}

// couldGoUnmentioned reports whether a feature could have been saved with no border and no district.
func (m *matcher) couldGoUnmentioned(feature int) bool {
	switch {
	case m.Saved.Lattice != "" || m.Saved.Timeline != nil:
		return false
	case m.Saved.Work != nil && len(m.Saved.Added) > 0:
		return !m.Records[feature].Get("center").IsNull() && m.Records[feature].Get("district").IsNull()
	}
	return m.lines == nil || m.lines.Degree(feature) == 0
}

// eliminate matches each feature that is the last of its label to the last saved unit of that label.
func (m *matcher) eliminate(was []int) (matched []int) {
	if m.wanted == nil {
		return nil
	}
	features, units := map[label][]int{}, map[label][]int{}
	used := m.used(was)
	for unit, label := range m.wanted[:m.Saved.Units] {
		if !used[unit] {
			units[label] = append(units[label], unit)
		}
	}
	for feature, label := range m.labels {
		if was[feature] == unsaved {
			features[label] = append(features[label], feature)
		}
	}
	for feature, label := range m.labels {
		if was[feature] == unsaved && len(features[label]) == 1 && len(units[label]) == 1 {
			was[feature] = units[label][0]
			matched = append(matched, feature)
		}
	}
	return matched
}

// used marks the saved units that have a feature.
func (m *matcher) used(was []int) []bool {
	used := make([]bool, m.borders.Len())
	for _, unit := range was {
		if unit != unsaved {
			used[unit] = true
		}
	}
	return used
}

package refit

// Polygons are matched by their borders. Some are known for sure, such as the
// center of district 7. From those the matching spreads: a feature is the one
// free saved unit that has its label and borders all its matched neighbours.

import (
	"math"
	"slices"

	"districts/geo"
	"districts/solvers/graph"
)

// A user's own edits look like misfits too, so a few are let pass. More would
// take a reordered file for an edited one, and fewer would throw real edits away.
const (
	misfitsAllowed           = 1
	misfitsAllowedWithLabels = 3  // the plan then vouches for the matching as well
	bordersForEachMisfit     = 20 // on larger maps
)

// byShapes returns the matching that fits best, in which no feature is matched if none is credible.
func (m *matcher) byShapes() []int {
	m.survey()
	best, bestScore := m.unmatched(), 0
	mostMisfits := math.MaxInt
	consider := func(was []int) {
		if fit := m.judge(was); fit.credible && fit.score > bestScore && fit.misfits <= mostMisfits {
			best, bestScore = was, fit.score
		}
	}
	if asSaved := m.inOrder(upTo(len(m.Records))); asSaved != nil {
		fit := m.judge(asSaved)
		switch agrees := m.allAgree(asSaved); {
		case agrees && fit.misfits == 0:
			return asSaved
		case agrees && m.wanted != nil:
			// The plan vouches for the file's order, so a rival must explain most of the misfits.
			best, bestScore = asSaved, fit.score
			mostMisfits = (fit.misfits - 1) / 2
		default:
			consider(asSaved)
		}
		consider(m.inOrder(m.idOrder()))
		// Without labels, a small patch that fits by chance proves nothing.
		if mended := m.spread(m.surePart(asSaved)); m.wanted != nil || 2*countMatched(mended) > len(mended) {
			consider(mended)
		}
	}
	if m.wanted != nil {
		consider(m.spread(m.unmatched()))
	}
	return best
}

// survey finds how the shapes meet.
func (m *matcher) survey() {
	var lines, contacts []graph.Edge
	for _, border := range m.Space.Borders(m.Shapes, geo.BorderOptions{Queen: true, Snap: geo.SnapAuto}).Borders {
		edge := graph.Edge{A: border.A, B: border.B}
		contacts = append(contacts, edge)
		if border.Length > 0 {
			lines = append(lines, edge)
		}
	}
	m.lines = graph.New(len(m.Shapes), lines)
	m.contacts = graph.New(len(m.Shapes), contacts)
}

// A fit says how well a matching agrees with the evidence.
type fit struct {
	// score counts the borders and labels that agree.
	score int
	// misfits counts the borders that seem to have moved. A wrong matching both loses true
	// borders and invents false ones, while --snap, --link or --unlink does only one of those.
	misfits  int
	credible bool
}

func (m *matcher) judge(was []int) (f fit) {
	var lost, kept, invented int
	for line := range graph.Edges(m.lines) {
		switch a, b := was[line.A], was[line.B]; {
		case a == unsaved || b == unsaved:
		case m.borders.Adjacent(a, b):
			kept++
		default:
			lost++
		}
	}
	now := newRenumbering(was, m.borders.Len()).now
	for border := range graph.Edges(m.borders) {
		if a, b := now[border.A], now[border.B]; a != unsaved && b != unsaved && !m.contacts.Adjacent(a, b) {
			invented++
		}
	}
	f.score = kept
	f.misfits = min(lost, invented)
	allowed := misfitsAllowed
	if m.wanted != nil && m.allAgree(was) {
		allowed = misfitsAllowedWithLabels
	}
	f.credible = f.misfits <= max(allowed, kept/bordersForEachMisfit)
	for feature, unit := range was {
		if unit != unsaved && m.wanted != nil && m.agrees(feature, unit) {
			f.score++
		}
	}
	return f
}

// surePart keeps the matches whose label and borders all agree.
func (m *matcher) surePart(was []int) []int {
	sure := m.unmatched()
	for feature, unit := range was {
		if unit == unsaved || !m.agrees(feature, unit) {
			continue
		}
		apart := func(other int) bool { return was[other] != unsaved && !m.borders.Adjacent(unit, was[other]) }
		if near := m.lines.Neighbours(feature); len(near) > 0 && !slices.ContainsFunc(near, apart) {
			sure[feature] = unit
		}
	}
	return sure
}

// maxRounds bounds the passes over the whole map. Real maps settle in two or three.
const maxRounds = 10

// spread extends a matching as far as it is forced, and returns it.
func (m *matcher) spread(was []int) []int {
	for range maxRounds {
		before := countMatched(was)
		m.eliminate(was)
		m.follow(was, 0)
		if countMatched(was) == before {
			m.follow(was, 1) // the user may have removed a border
		}
		if countMatched(was) == before {
			break
		}
	}
	return was
}

// follow matches features by their matched neighbours, of which so many may lack the saved border.
func (m *matcher) follow(was []int, lacking int) {
	used := m.used(was)
	for queue := upTo(len(was)); len(queue) > 0; queue = queue[1:] {
		feature := queue[0]
		if was[feature] != unsaved {
			continue
		}
		if unit, ok := m.onlyFit(feature, was, used, lacking); ok {
			was[feature] = unit
			used[unit] = true
			queue = append(queue, m.lines.Neighbours(feature)...)
		}
	}
}

// onlyFit returns the free saved unit that a feature could be, if there is just one.
func (m *matcher) onlyFit(feature int, was []int, used []bool, lacking int) (only int, ok bool) {
	votes, voters := map[int]int{}, 0
	for _, neighbour := range m.lines.Neighbours(feature) {
		if was[neighbour] == unsaved {
			continue
		}
		voters++
		for _, unit := range m.borders.Neighbours(was[neighbour]) {
			if !used[unit] && m.agrees(feature, unit) {
				votes[unit]++
			}
		}
	}
	fitting := 0
	for unit, count := range votes {
		if count >= voters-lacking {
			only = unit
			fitting++
		}
	}
	return only, fitting == 1
}

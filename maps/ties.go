package maps

import (
	"slices"

	"districts/solvers/graph"
)

// A Tie says how two units' districts are related.
type Tie int

// The ties.
const (
	Untied Tie = iota
	Together
	Apart
)

// Tie returns the map with a pair kept together or apart, besides any ties that
// it has already, or with all its ties dropped.
func (m *Map) Tie(tie Tie, pair graph.Edge) *Map {
	next := *m
	q := &next.question
	switch {
	case tie == Untied:
		q.Together = slices.DeleteFunc(slices.Clone(q.Together), samePair(pair))
		q.Apart = slices.DeleteFunc(slices.Clone(q.Apart), samePair(pair))
	case m.Tied(tie, pair):
	case tie == Together:
		q.Together = append(slices.Clip(q.Together), pair)
	default:
		q.Apart = append(slices.Clip(q.Apart), pair)
	}
	return &next
}

// Tied reports whether a pair is kept Together or Apart.
func (m *Map) Tied(tie Tie, pair graph.Edge) bool {
	switch tie {
	case Together:
		return slices.ContainsFunc(m.question.Together, samePair(pair))
	case Apart:
		return slices.ContainsFunc(m.question.Apart, samePair(pair))
	}
	return false
}

func samePair(pair graph.Edge) func(graph.Edge) bool {
	return func(other graph.Edge) bool { return other == pair || other == graph.Edge{A: pair.B, B: pair.A} }
}

// Pin returns the map with a unit required to be a center, or no longer.
func (m *Map) Pin(pinned bool, unit int) *Map {
	centers := slices.DeleteFunc(slices.Clone(m.question.Centers), func(center int) bool { return center == unit })
	if pinned {
		centers = append(centers, unit)
	}
	next := *m
	next.question.Centers = centers
	return &next
}

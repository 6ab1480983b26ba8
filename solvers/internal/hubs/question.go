// Package hubs solves graphs whose stars are too many to list. Its methods each
// find a center's leaves when they need them:
//
//   - [Search] branches on which units are centers, and lets a flow assign the leaves.
//   - [Draft] chooses centers at random, and trades units until the weights fit.
//   - [Relax] prices the units, so that a center's best star is its cheapest neighbours.
//   - [Exhaust] and [Place] build districts one unit at a time, under every rule.
package hubs

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// A Question asks for the best plan of stars: its form is not a connected one.
type Question struct {
	Graph *graph.Graph
	Form  rules.Form
	Rules *rules.Rules
	// Required are the units that every plan must place, in rising order.
	Required []int
}

// A Report takes what a method finds. Plans are ranked by [rules.Form.Score].
type Report interface {
	// Plan is given only plans that keep every rule.
	Plan(stars []graph.Star)
	// Bound is given a score that no plan beats.
	Bound(score int)
	// Goal is the least score that a plan needs to be of interest.
	Goal() int
	// Ceiling is the least bound that is known.
	Ceiling() int
}

// IsKeptBy reports whether a plan places every required unit.
func (q Question) IsKeptBy(stars []graph.Star) bool {
	return q.Required == nil || q.Missing(stars) == 0
}

// Missing counts the required units that a plan leaves over.
func (q Question) Missing(stars []graph.Star) int {
	missing := len(q.Required)
	for _, star := range stars {
		if q.requires(star.Center) {
			missing--
		}
		for _, leaf := range star.Leaves {
			if q.requires(leaf) {
				missing--
			}
		}
	}
	return missing
}

func (q Question) requires(unit int) bool {
	_, found := slices.BinarySearch(q.Required, unit)
	return found
}

// offer reports the allowed districts of a plan, if they hold every required unit.
func (q Question) offer(report Report, stars []graph.Star) {
	allowed := slices.DeleteFunc(stars, func(star graph.Star) bool { return !q.Rules.AllowsStar(star) })
	if q.IsKeptBy(allowed) {
		report.Plan(allowed)
	}
}

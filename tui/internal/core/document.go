// Package core is the editor without its screen: the document, its edits and locks, undo, searches and saving.
package core

import (
	"time"

	"districts/internal/lock"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Document is all that undo brings back. Its parts never change, so a copy
// is a snapshot that any goroutine may read, and costs only what the next edit touches.
type Document struct {
	// Map holds the user's rules too. Its partitions are all the plans, whatever is locked.
	*maps.Map
	Plan solvers.Plan
	// Locks are districts of the plan that no search may change.
	Locks     []*graph.Star
	Colours   draw.Colours
	Numbering maps.Numbering
	// Elections are those whose votes are shown, the first above all.
	Elections []*audit.Election
	// Solver is the one that the user picked, if any.
	Solver     string
	SearchTime time.Duration
	// Given is the plan of a field or a file, if one was taken.
	Given *maps.Assignment
	// Revision is the same in two documents only if the user changed nothing between them.
	Revision int
	Findings

	// numberedSize is the size of the districts that had those numbers. A plan of another size starts again from 1.
	numberedSize int
	imported     importedFields
	// namesakes has what tells a unit from others of its name.
	namesakes map[int]string
	// uncountable is the last question that was too wide to count, if any.
	uncountable *Subject
}

// Held returns the map whose rules also hold the locked districts.
func (d Document) Held() *maps.Map { return lock.Add(d.Map, d.Locks) }

// IsLocked reports whether a unit's district is.
func (d Document) IsLocked(unit int) bool { return lock.Has(d.Locks, d.Plan.District(unit)) }

// LeastSize is the size of a district, or the least if the question has a range.
func (d Document) LeastSize() int { return d.Question().Size }

// HasOneSize reports whether the question has no range.
func (d Document) HasOneSize() bool { return d.Question().Most() == d.LeastSize() }

// LeftoverCount is the number of units in no district.
func (d Document) LeftoverCount() int { return d.Graph().Live() - d.Plan.Placed() }

// IsPartition reports whether a plan places every unit, in the number of districts asked for.
func (d Document) IsPartition(plan solvers.Plan) bool {
	asked := d.Question().Districts
	return plan.Placed() == d.Graph().Live() && (asked == 0 || plan.Len() == asked)
}

// IsBetter reports whether one plan leaves fewer units over than another, or alone is a partition.
func (d Document) IsBetter(plan, other solvers.Plan) bool {
	return plan.Placed() > other.Placed() || d.IsPartition(plan) && !d.IsPartition(other)
}

// LabelOf returns the number or name of a placed unit's district.
func (d Document) LabelOf(unit int) string { return d.Numbering.Of(unit) }

// Groups returns the districts with their labels, in the plan's order.
func (d Document) Groups() []maps.Group { return d.Numbering.Follow(d.Plan).Groups() }

// adopt takes a plan, and returns its districts that are new.
func (d *Document) adopt(plan solvers.Plan) (moved []graph.Star) {
	for _, star := range plan.Districts() {
		if !d.Plan.Holds(*star) {
			moved = append(moved, *star)
		}
	}
	d.take(plan, moved)
	return moved
}

// take makes a plan the document's. Its new districts take over the colours and numbers of those that they replace.
func (d *Document) take(plan solvers.Plan, moved []graph.Star) {
	if d.Plan.Len() == 0 && d.numberedSize != d.LeastSize() {
		d.isDraft = true
	}
	if d.isDraft {
		d.Numbering = maps.Numbering{}
	}
	d.numberedSize = d.LeastSize()
	if plan.Len() == 0 && d.Plan.Len() > 0 { // the plan is given up, and its numbers with it
		d.numberedSize = 0
	}
	d.Plan = plan
	d.Colours = d.Colours.Update(d.Graph(), plan, moved)
	d.Numbering = d.Numbering.Follow(plan)
	if len(moved) > 0 {
		d.imported.current = ""
	}
}

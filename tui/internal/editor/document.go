package editor

import (
	"cmp"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// A document is all that undo brings back. Its parts never change, so a copy
// is a snapshot, and costs only what the next edit touches.
type document struct {
	// Map holds the question too, so each of its rules is solved, undone and saved with the map.
	*maps.Map
	solver  string // the one that the user picked, if any
	plan    solvers.Plan
	colours draw.Colours
	// revision is the same in two documents only if the user changed nothing between them.
	revision int
	findings
}

// findings are what background work has learnt of a document.
type findings struct {
	result   *solvers.Result
	refusal  string // why the picked solver does not fit
	leftover []int
	water    []int             // that spoils the count
	blamed   graph.Table[bool] // the units of the reason for no partition
	classes  []string
	plans    string // how many there are
	ended    bool   // the search ran its course
}

func (d document) size() int { return d.Question().Size }

// withSize returns a map whose question has another size. A size of 0 keeps its own.
func withSize(m *maps.Map, size int) (*maps.Map, error) {
	question := m.Question()
	question.Size = cmp.Or(size, question.Size)
	return m.Ask(question)
}

func (d document) leftoverCount() int { return d.Graph().Live() - d.plan.Len()*d.size() }

// adopt takes a plan, and returns its districts that are new.
func (d *document) adopt(plan solvers.Plan) (moved []graph.Star) {
	for _, star := range plan.Districts() {
		if !d.plan.Holds(*star) {
			moved = append(moved, *star)
		}
	}
	d.plan = plan
	d.colours = d.colours.Update(d.Graph(), plan, moved)
	return moved
}

// learn notes what a search has found, apart from its plan.
func (d *document) learn(result solvers.Result) {
	result.Plan = solvers.Plan{} // the document's own is the one shown
	d.result = &result
	d.leftover = d.plan.Leftover(d.Graph())
	blamed := graph.Table[bool]{}.Draft()
	if result.Reason != nil {
		d.water = d.SpoilingWater(d.size())
		if d.worthShowing(result.Reason) {
			for _, unit := range result.Reason.Units {
				blamed.Set(unit, true)
			}
		}
	}
	d.blamed = blamed.Done()
}

// maxBlamed is the most units that lighting up helps with: more hide the plan and point nowhere.
const maxBlamed = 500

// worthShowing reports whether a reason's units single out a part of the map.
func (d document) worthShowing(reason *solvers.Reason) bool {
	blamed, all := len(reason.Units), d.Graph().Live()
	if blamed > maxBlamed {
		return false
	}
	return 2*blamed <= all || reason.Minimal && blamed < all
}

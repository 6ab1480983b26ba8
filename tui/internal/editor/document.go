package editor

import (
	"districts/maps"
	"districts/maps/audit"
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
	numbers maps.Numbering
	// numberedSize is the size of the districts that had those numbers. A plan of another size starts again from 1.
	numberedSize int
	imported     importedFields
	// namesakes has what tells a unit from others of its name.
	namesakes map[int]string
	// elections are those whose votes are shown, the first above all.
	elections []*audit.Election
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
	// isDraft says that the search for a plan from nothing is still on, so its numbers are not yet settled.
	isDraft bool
}

// size is the least, if the question has a range.
func (d document) size() int { return d.Question().Size }

// withSize returns a map whose districts have one size. A size of 0, or the least of its range, keeps its own.
func withSize(m *maps.Map, size int) (*maps.Map, error) {
	f := formOf(m.Question())
	if size == 0 || size == f.least {
		return m, nil
	}
	f.least = size
	f.most = size
	return m.Ask(f.on(m.Question()))
}

func (d document) hasOneSize() bool { return d.Question().Most() == d.size() }

func (d document) leftoverCount() int { return d.Graph().Live() - d.plan.Placed() }

// isPartition reports whether a plan places every unit, in the number of districts asked for.
func (d document) isPartition(plan solvers.Plan) bool {
	asked := d.Question().Districts
	return plan.Placed() == d.Graph().Live() && (asked == 0 || plan.Len() == asked)
}

// isBetter reports whether one plan leaves fewer units over than another, or alone is a partition.
func (d document) isBetter(plan, other solvers.Plan) bool {
	return plan.Placed() > other.Placed() || d.isPartition(plan) && !d.isPartition(other)
}

// isProvedBest reports whether no plan is better than the one shown, which is no partition.
func (d document) isProvedBest() bool {
	leftover := d.leftoverCount()
	if d.hasOneSize() && leftover < d.size() {
		return true
	}
	return d.result != nil && d.result.Verdict == solvers.Impossible && d.result.LeastLeftover == leftover
}

// adopt takes a plan, and returns its districts that are new.
func (d *document) adopt(plan solvers.Plan) (moved []graph.Star) {
	for _, star := range plan.Districts() {
		if !d.plan.Holds(*star) {
			moved = append(moved, *star)
		}
	}
	d.take(plan, moved)
	return moved
}

// take makes a plan the document's. Its new districts take over the colours and numbers of those that they replace.
func (d *document) take(plan solvers.Plan, moved []graph.Star) {
	if d.plan.Len() == 0 && d.numberedSize != d.size() {
		d.isDraft = true
	}
	if d.isDraft {
		d.numbers = maps.Numbering{}
	}
	d.numberedSize = d.size()
	if plan.Len() == 0 && d.plan.Len() > 0 { // the plan is given up, and its numbers with it
		d.numberedSize = 0
	}
	d.plan = plan
	d.colours = d.colours.Update(d.Graph(), plan, moved)
	d.numbers = d.numbers.Follow(plan)
	if len(moved) > 0 {
		d.imported.current = ""
	}
}

// labelOf returns the number or name of a placed unit's district.
func (d document) labelOf(unit int) string { return d.numbers.Of(unit) }

// groups returns the districts with their labels, in the plan's order.
func (d document) groups() []maps.Group { return d.numbers.Follow(d.plan).Groups() }

// learn notes what a search has found, apart from its plan.
func (d *document) learn(result solvers.Result) {
	result.Plan = solvers.Plan{} // the document's own is the one shown
	result.Reason = withoutRepeats(result.Reason)
	d.result = &result
	d.isDraft = d.isDraft && !d.ended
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

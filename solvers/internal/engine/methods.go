package engine

// A method is one way to find plans or bounds for a piece.
type method struct {
	name  string
	exact bool // it is of use only if every star is listed
	least shares
	run   func(*piece, *lane)
}

// shares are the parts of a round that a method sinks to while it gains nothing, by the kind of large piece.
type shares struct {
	led     int // another lane leads
	rigid   int // a partition is sought, and local search stays far from one
	loose   int // it comes close
	packing int // there is none
}

// methods are the lanes of a piece, in the order in which their findings are merged.
var methods = []method{
	{name: Search, run: weigh, least: shares{1, 1, 6, 2}},
	{name: Search, run: steer, least: shares{1, 2, 6, 6}},
	{name: Search, run: march, least: shares{2, fullShare, 5, 1}, exact: true},
	{name: Search, run: moveCenters, least: shares{fullShare, fullShare, fullShare, 1}, exact: true},
	{name: Search, run: learn, least: shares{5, fullShare, 5, 2}, exact: true},
	{name: Frontier, run: sweepAcross, least: shares{1, 2, 2, 1}, exact: true},
	{name: Search, run: anneal, least: shares{1, 1, 1, 4}},
	{name: Search, run: relax, least: shares{1, 1, 2, 10}, exact: true},
}

// The steps an entry that each method waits before it sets itself up. A longer
// wait spares the set-up on pieces that a cheap method settles, and delays the others.
const (
	steerWait  = 20
	marchWait  = 100
	learnWait  = 150
	sweepWait  = 200
	relaxWait  = 200
	annealWait = 300
)

// suits reports whether the method may run on a job's pieces.
func (m method) suits(j *job) bool {
	if m.exact && j.listing.sampled {
		return false
	}
	return j.engine.Only == "" || j.engine.Only == m.name
}

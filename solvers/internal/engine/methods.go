package engine

// A method is one way to find plans or bounds for a piece.
type method struct {
	name  string
	exact bool // it is of use only if every star is listed
	// leastShare is the share of a round that it sinks to on a rigid piece, while it gains nothing.
	leastShare int
	run        func(*piece, *lane)
}

// methods are the lanes of a piece, in the order in which their findings are merged.
var methods = []method{
	{name: Search, run: weigh, leastShare: 1},
	{name: Search, run: march, leastShare: fullShare, exact: true},
	{name: Search, run: moveCenters, leastShare: fullShare, exact: true},
	{name: Search, run: learn, leastShare: fullShare, exact: true},
	{name: Frontier, run: sweepAcross, leastShare: 2, exact: true},
	{name: Search, run: anneal, leastShare: 1},
	{name: Search, run: relax, leastShare: 1, exact: true},
}

// The steps an entry that each method waits before it sets itself up. A longer
// wait spares the set-up on pieces that a cheap method settles, and delays the others.
const (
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

package engine

import (
	"iter"

	"districts/solvers/internal/portfolio"
)

// The names that users and results give the methods.
const (
	Frontier      = "frontier"
	Search        = "search"
	Recombination = "recombination"
)

// A method is one way to find plans or bounds for a problem P. It spends its lane's meter, and reports to its lane.
type method[P, L any] struct {
	name   string
	solver string
	suits  func(P) bool
	run    func(P, L)
}

// The kinds of method, by what they work on. Those of an opening run one after another, each for a short while.
type (
	// An opening goes before any district is listed, in the hope of sparing the list.
	opening method[*job, *graphLane]
	// A listOpening goes before the reductions.
	listOpening method[source, *lane]
	// An onGraph races on a whole graph, and needs no list.
	onGraph method[*job, *graphLane]
	// An onPiece races on each piece that the reductions leave.
	onPiece method[*piece, *lane]
	// A goalOnGraph lowers the cost of a plan until its districts are listed.
	goalOnGraph method[*Improver, *goalLane]
	// A goalOnPiece lowers the cost of each piece of the list.
	goalOnPiece method[*pricedPiece, *pricedLane]
)

// A Method is a row of [Methods].
type Method interface{ Name() string }

// Methods is the whole portfolio. Findings are merged in this order.
var Methods []Method

func init() {
	Methods = []Method{
		opening{"flow-probe", Search, needsQuickDraft, probeDrafts},
		opening{"bands", Search, isHuge, crossInBands},
		listOpening{"dive", Search, isLargeLattice, diveHastily},

		onGraph{"recombination", Recombination, isConnected, recombineUnlisted},
		onGraph{"enumeration", Search, isConnected, enumerate},
		onGraph{"center-branching", Search, suitsCenterBranching, branchOnCenters},
		onGraph{"star-pricing", Search, isSampledOrFolded, priceStars},
		onGraph{"flow", Search, suitsDrafts, draftByFlow},
		onGraph{"backtracking", Search, isSmallAndSampled, backtrack},

		onPiece{"weighting", Search, anyPiece, weigh},
		onPiece{"belief-propagation", Search, suitsBeliefs, weighByBeliefs},
		onPiece{"corner-dives", Search, isRigidLattice, diveFromCorners},
		onPiece{"center-annealing", Search, suitsCenters, moveCenters},
		onPiece{"cdcl", Search, (*piece).isWhollyListed, learn},
		onPiece{"frontier", Frontier, (*piece).isWhollyListed, sweepAcross},
		onPiece{"memetic", Search, (*piece).suitsMemetic, evolve},
		onPiece{"lagrangian", Search, (*piece).isWhollyListed, relax},

		goalOnGraph{"goal-recombination", Recombination, (*Improver).isConnected, recombineToGoal},
		goalOnGraph{"goal-trades", Search, (*Improver).isOfStars, trade},
		goalOnGraph{"goal-enumeration", Search, anyGoal, enumerateToGoal},
		goalOnPiece{"goal-frontier", Frontier, (*pricedPiece).hasPrices, sweepToGoal},
		goalOnPiece{"goal-windows", Search, (*pricedPiece).hasPrices, polish},
		goalOnPiece{"goal-lagrangian", Search, (*pricedPiece).isOnNumber, regroupByPrices},
	}
}

func (m opening) Name() string     { return m.name }
func (m listOpening) Name() string { return m.name }
func (m onGraph) Name() string     { return m.name }
func (m onPiece) Name() string     { return m.name }
func (m goalOnGraph) Name() string { return m.name }
func (m goalOnPiece) Name() string { return m.name }

func anyPiece(*piece) bool   { return true }
func anyGoal(*Improver) bool { return true }

// chosen yields the methods of one kind that a run allows, and that suit a problem.
func chosen[Kind ~struct {
	name   string
	solver string
	suits  func(P) bool
	run    func(P, L)
}, P, L any](c Config, problem P) iter.Seq[method[P, L]] {
	return func(yield func(method[P, L]) bool) {
		for _, row := range Methods {
			kind, isKind := row.(Kind)
			m := method[P, L](kind)
			if isKind && m.suits(problem) && c.allows(m.name, m.solver) && !yield(m) {
				return
			}
		}
	}
}

func (c Config) allows(name, solver string) bool {
	return (c.Only == "" || c.Only == solver) && (c.Trial.Uses == nil || c.Trial.Uses(name))
}

// running appends the lanes whose methods have not returned.
func running[L interface{ base() *portfolio.Lane }](lanes []*portfolio.Lane, all []L) []*portfolio.Lane {
	for _, l := range all {
		if !l.base().Done() {
			lanes = append(lanes, l.base())
		}
	}
	return lanes
}

// A track is what every kind of lane has.
type track struct {
	portfolio.Lane
	solver string
}

func (t *track) base() *portfolio.Lane { return &t.Lane }

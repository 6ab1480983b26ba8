// Package cdcl is conflict-driven clause learning (CDCL) for exact cover: exactly one star a unit.
// It learns at the first unique implication point (1-UIP), and keeps clauses by their LBD.
//
// Each star has a variable, and so has each unit, for being left over. The
// exactly-one constraints are never written out as clauses: they propagate
// straight from the list of stars, so a solver costs little to set up.
//
// The search repeats three moves. It decides a variable (branch.go), and sets
// all that this forces (propagate.go). If that breaks a rule, it learns a clause
// that forbids the cause, and undoes decisions until the clause forces something
// new (learn.go). It ends when every variable has a value, or when a rule breaks
// with no decision standing.
//
// The invariant: every literal on the trail is a decision or is forced by those
// before it, and every learnt clause follows from the rules alone. So what is
// learnt for one question holds for the next.
package cdcl

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// A Literal is a variable or its negation.
type Literal int32

func positive(variable int32) Literal { return Literal(2 * variable) }

// Not returns the negation of l.
func (l Literal) Not() Literal    { return l ^ 1 }
func (l Literal) variable() int32 { return int32(l >> 1) }
func (l Literal) negated() bool   { return l&1 != 0 }

// The values of a literal. Their signs are tested too: >= unset is "not false".
const (
	isFalse = -1
	unset   = 0
	isTrue  = 1
)

// An Outcome is the answer to one question.
type Outcome int

// The outcomes.
const (
	Unknown Outcome = iota // the meter ran out
	Found
	Refuted
)

// A cause says why a literal is true: its kind in the low bits, and a number above.
type cause int32

const (
	decided     cause = iota
	byClause          // the clause at this place in the arena
	byOverlap         // this variable is true and overlaps it
	byLastStand       // nothing else is left for this unit
)

const kindBits = 2

func because(kind cause, number int32) cause { return cause(number)<<kindBits | kind }

func (c cause) split() (kind cause, number int32) { return c & (1<<kindBits - 1), int32(c >> kindBits) }

type variable struct {
	level int32 // the decisions standing when it got its value
	cause cause
	phase bool  // its last value
	mark  uint8 // see learn.go
}

// A Solver answers questions about one problem, and remembers what it learns.
type Solver struct {
	problem *cover.Problem
	stars   int32   // variables are the stars, then the units, then those of tallies
	options []int32 // of each unit: its variables not yet propagated as false

	value  []int8 // by literal
	vars   []variable
	trail  []Literal // the true literals, in the order that they were set
	levels []int     // where each decision level starts on the trail
	head   int       // the trail is propagated up to here
	steps  int       // not yet charged to a meter

	clauses
	queue
	analysis
	pace

	eager, marching bool // see Follow
	target          target
	leading         []Literal // see leaders

	refuted bool // there is no plan, whatever is assumed
	core    []Literal
	plan    []int32
}

// New returns a solver in which required units are placed and others may be left over.
func New(p *cover.Problem) *Solver {
	count := p.Stars() + p.Units
	s := &Solver{
		problem: p,
		stars:   int32(p.Stars()),
		options: make([]int32, p.Units),
		value:   make([]int8, 2*count),
		vars:    make([]variable, count),
		trail:   make([]Literal, 0, count),
		steps:   stepsPerVariable * count,
	}
	s.clauses.init(count)
	s.queue.init(count)
	for star := range s.stars {
		s.vars[star].phase = true
	}
	for u := range int32(p.Units) {
		s.options[u] = int32(len(p.Holding(u))) + 1
	}
	for u := range int32(p.Units) {
		if len(p.Holding(u)) == 0 {
			s.Add(s.Placed(u).Not())
		}
		if p.Requires(u) {
			s.Add(s.Placed(u))
		}
	}
	return s
}

// Placed returns the literal that says a unit is in a district.
func (s *Solver) Placed(unit int32) Literal { return positive(s.stars + unit).Not() }

// Prefer makes the search try this plan's stars first.
func (s *Solver) Prefer(plan []int32) {
	s.eager = false
	for star := range s.stars {
		s.vars[star].phase = false
	}
	for _, star := range plan {
		s.vars[star].phase = true
	}
}

// fresh adds a variable.
func (s *Solver) fresh() Literal {
	s.value = append(s.value, unset, unset)
	s.vars = append(s.vars, variable{})
	s.clauses.grow()
	s.queue.grow()
	return positive(int32(len(s.vars) - 1))
}

// Add requires that one of these literals is true from now on.
func (s *Solver) Add(clause ...Literal) {
	s.backtrack(0)
	open := s.learnt[:0]
	for _, l := range clause {
		switch s.value[l] {
		case isTrue:
			return
		case unset:
			open = append(open, l)
		}
	}
	s.learnt = open
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], decided)
	default:
		s.attach(open, permanent)
	}
}

// Plan returns the stars of the last plan found.
func (s *Solver) Plan() []int32 { return s.plan }

// Core returns those assumptions of the last refuted question that cannot all
// hold. It is empty when there is no plan even without assumptions.
func (s *Solver) Core() []Literal { return s.core }

// Solve looks for a plan in which all the assumptions hold.
func (s *Solver) Solve(meter *work.Meter, assumptions ...Literal) Outcome {
	s.backtrack(0)
	s.core = nil
	for !s.refuted {
		conflict := s.propagate()
		if conflict != nil {
			s.resolve(conflict)
		}
		running := s.charge(meter)
		switch {
		case s.refuted:
			return Refuted
		case !running:
			return Unknown
		case conflict != nil:
		// The clause just learnt has consequences to follow first.
		case len(s.levels) < len(assumptions):
			// Assumptions are the first decisions, one a level.
			next := assumptions[len(s.levels)]
			if s.value[next] == isFalse {
				s.core = s.blame(next)
				return Refuted
			}
			s.decide(next)
		case s.restartDue():
			s.restart(len(assumptions))
		default:
			branched := s.branch()
			if !branched {
				s.keepPlan()
				return Found
			}
		}
	}
	return Refuted
}

// charge pays for the steps taken, and reports whether the meter is still running.
func (s *Solver) charge(meter *work.Meter) bool {
	running := meter.Spend(s.steps)
	s.steps = 0
	return running
}

// decide opens a level, even for an assumption that is true already.
func (s *Solver) decide(l Literal) {
	s.levels = append(s.levels, len(s.trail))
	s.steps += stepsPerDecision
	if s.value[l] == unset {
		s.assign(l, decided)
	}
}

func (s *Solver) keepPlan() {
	s.plan = nil
	for star := range s.stars {
		if s.value[positive(star)] == isTrue {
			s.plan = append(s.plan, star)
		}
	}
	s.steps += int(s.stars)
}

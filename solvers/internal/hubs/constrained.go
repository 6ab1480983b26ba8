package hubs

// A flow moves leaves between centers freely, which would break constraints. So
// the constrained units are settled first, in every possible way, and the flow
// may not move them. Each function here makes a choice, calls then, undoes the
// choice, and reports whether the search should go on.

import (
	"slices"

	"districts/solvers/internal/rules"
)

// assignConstrained tries each way to give the constrained units a center, which
// a flow cannot be trusted with. It calls then on each, until that returns false.
func (s *search) assignConstrained(units []int, then func() bool) bool {
	if len(units) == 0 {
		return then()
	}
	v := units[0]
	rest := func() bool { return !s.keepsRules(v) || s.assignConstrained(units[1:], then) }
	if !s.meter.Spend(refusalSteps) {
		return false
	}
	if s.roles[v] == center {
		return rest()
	}
	goOn := s.withCenter(v, rest)
	if !goOn {
		return false
	}
	for _, c := range s.g.Neighbours(v) {
		if s.rules.Pinned(v) {
			break
		}
		goOn = s.withCenter(c, func() bool { return s.withLeaf(v, c, rest) })
		if !goOn {
			return false
		}
	}
	if s.question.requires(v) {
		return true
	}
	return s.withLeaf(v, nobody, rest)
}

// withCenter makes c a center, if it can be one.
func (s *search) withCenter(c int, then func() bool) bool {
	if s.roles[c] == center {
		return then()
	}
	mark := len(s.log)
	opened := s.roles[c] == candidate && !s.isFull() && s.open(c)
	if !opened {
		return s.meter.Spend(refusalSteps)
	}
	defer s.close(c, mark)
	return then()
}

// withLeaf fixes v as a leaf of c, or as left over.
func (s *search) withLeaf(v, c int, then func() bool) bool {
	if c != nobody && s.room[c] == 0 {
		return true
	}
	before := s.roles[v]
	holder := s.owner[v]
	mark := len(s.log)
	s.roles[v] = fixed
	s.set(v, c)
	if c != nobody {
		s.room[c]--
		defer func() { s.room[c]++ }()
		if holder != c {
			s.dropLeaf(c)
		}
	}
	defer func() {
		s.roles[v] = before
		s.undo(mark)
	}()
	s.flow.search++
	fits := holder == c || s.replaceLeaf(holder)
	if !fits {
		return s.meter.Running()
	}
	return then()
}

// dropLeaf frees one of the leaves that the flow gave a center.
func (s *search) dropLeaf(c int) {
	near := s.g.Neighbours(c)
	at := slices.IndexFunc(near, func(w int) bool { return s.owner[w] == c && s.movable(w) })
	s.set(near[at], nobody)
}

// keepsRules checks a unit just settled against its partners that are settled too.
func (s *search) keepsRules(v int) bool {
	district := func(u int) int {
		if s.roles[u] == center {
			return u
		}
		return s.owner[u]
	}
	lost := func(partner int) bool {
		if partner == rules.Elsewhere {
			return district(v) != nobody
		}
		return !s.movable(partner) && district(partner) != district(v)
	}
	joined := func(partner int) bool {
		return partner != rules.Elsewhere && !s.movable(partner) && district(partner) == district(v)
	}
	together, apart := s.rules.Partners(v)
	if slices.ContainsFunc(together, lost) {
		return false
	}
	return district(v) == nobody || !slices.ContainsFunc(apart, joined)
}

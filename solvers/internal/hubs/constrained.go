package hubs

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
	if s.roles[v] == center {
		return rest()
	}
	if !s.withCenter(v, rest) {
		return false
	}
	if s.rules.Pinned(v) {
		return true
	}
	for _, c := range s.g.Neighbours(v) {
		if !s.withCenter(c, func() bool { return s.withLeaf(v, c, rest) }) {
			return false
		}
	}
	return s.rules.Requires(v) || s.withLeaf(v, nobody, rest)
}

func (s *search) withCenter(c int, then func() bool) bool {
	if s.roles[c] == center {
		return then()
	}
	if mark := len(s.log); s.roles[c] == candidate && s.open(c) {
		defer s.close(c, mark)
		return then()
	}
	return s.meter.Spend(10)
}

// withLeaf fixes v as a leaf of c, or as left over.
func (s *search) withLeaf(v, c int, then func() bool) bool {
	if c != nobody && s.room[c] == 0 {
		return true
	}
	before, holder, mark := s.roles[v], s.owner[v], len(s.log)
	s.roles[v] = fixed
	s.set(v, c)
	if c != nobody {
		s.room[c]--
		defer func() { s.room[c]++ }()
		if near := s.g.Neighbours(c); holder != c {
			s.set(near[slices.IndexFunc(near, func(w int) bool { return s.owner[w] == c && s.movable(w) })], nobody)
		}
	}
	defer func() {
		s.roles[v] = before
		s.undo(mark)
	}()
	if s.flow.search++; holder == nobody || holder == c || s.grow(holder, 1, s.movable) == 1 {
		return then()
	}
	return s.meter.Running()
}

// keepsRules checks a unit just settled against its partners that are settled too.
func (s *search) keepsRules(v int) bool {
	district := func(u int) int {
		if s.roles[u] == center {
			return u
		}
		return s.owner[u]
	}
	together, apart := s.rules.Partners(v)
	return !slices.ContainsFunc(together, func(u int) bool { return u == rules.Elsewhere || !s.movable(u) && district(u) != district(v) }) &&
		!slices.ContainsFunc(apart, func(u int) bool {
			return u != rules.Elsewhere && !s.movable(u) && district(u) == district(v) && district(v) != nobody
		})
}

package cdcl

// Propagation sets what the trail forces, by three rules:
//
//   - A true variable makes false every other that accounts for one of its units.
//   - A unit with one option left must take it.
//   - A clause with one literal that is not false must make that one true.
//
// For the second, each unit counts its options; the counts reflect exactly the
// trail before head. For the third, each clause watches its first two literals.
// It can force nothing while neither is false, so it is looked at only when one
// becomes so, and backtracking need not touch it.

// covered is added to a unit's count for each true variable of its own, so that it is never taken for tight.
const covered = 1 << 26

// assign makes a literal true, and queues it to be propagated.
func (s *Solver) assign(l Literal, why cause) {
	s.value[l] = isTrue
	s.value[l.Not()] = isFalse
	v := &s.vars[l.variable()]
	v.level = int32(len(s.levels))
	v.cause = why
	s.trail = append(s.trail, l)
}

// unitsOf returns the units that a variable would account for: a star's members,
// the unit left over, or none for a tally's. The caller lends room for one.
func (s *Solver) unitsOf(v int32, one *[1]int32) []int32 {
	if v < s.stars {
		return s.problem.Members(v)
	}
	one[0] = v - s.stars
	if int(one[0]) < len(s.options) {
		return one[:]
	}
	return nil
}

// propagate follows the trail to its consequences. It returns a clause whose
// literals are all false, or nil.
func (s *Solver) propagate() (conflict []Literal) {
	var one [1]int32
	for conflict == nil && s.head < len(s.trail) {
		l := s.trail[s.head]
		s.head++
		s.steps += stepsPerLiteral
		units := s.unitsOf(l.variable(), &one)
		if l.negated() {
			conflict = s.withdraw(units)
		} else {
			conflict = s.exclude(l.variable(), units)
		}
		if conflict == nil && s.watchList[l.Not()] != 0 {
			conflict = s.visitWatches(l.Not())
		}
	}
	return conflict
}

// exclude rules out whatever overlaps a true variable.
func (s *Solver) exclude(chosen int32, units []int32) []Literal {
	why := because(byOverlap, chosen)
	for _, u := range units {
		s.options[u] += covered
	}
	for _, u := range units {
		stars := s.problem.Holding(u)
		s.steps += len(stars)
		for i := 0; i <= len(stars); i++ {
			other := s.stars + u // after the stars comes being left over
			if i < len(stars) {
				other = stars[i]
			}
			l := positive(other)
			switch {
			case s.value[l] == unset:
				s.assign(l.Not(), why)
			case s.value[l] > unset && other != chosen:
				s.conflict = append(s.conflict[:0], l.Not(), positive(chosen).Not())
				return s.conflict
			}
		}
	}
	return nil
}

// withdraw takes one option from each unit, and forces a unit's last one. It
// goes on counting after a conflict, since backtrack gives every option back.
func (s *Solver) withdraw(units []int32) (conflict []Literal) {
	for _, u := range units {
		s.options[u]--
		if s.options[u] != 1 || conflict != nil {
			continue
		}
		last := s.lastOption(u)
		switch s.value[last] {
		case unset:
			s.assign(last, because(byLastStand, u))
		case isFalse:
			s.conflict = s.appendOptions(s.conflict[:0], u)
			conflict = s.conflict
		}
	}
	return conflict
}

// lastOption returns a unit's star that is not false, or else its being left over.
func (s *Solver) lastOption(unit int32) Literal {
	for _, star := range s.problem.Holding(unit) {
		if s.value[positive(star)] >= unset {
			return positive(star)
		}
	}
	return positive(s.stars + unit)
}

// appendOptions writes out the rule that a unit is in a star or is left over.
func (s *Solver) appendOptions(clause []Literal, unit int32) []Literal {
	for _, star := range s.problem.Holding(unit) {
		clause = append(clause, positive(star))
	}
	return append(clause, positive(s.stars+unit))
}

// visitWatches finds new watches for the clauses that watch a literal just made false.
func (s *Solver) visitWatches(failed Literal) (conflict []Literal) {
	list := s.watches[s.watchList[failed]]
	kept := list[:0]
	s.steps += stepsPerWatch * len(list)
next:
	for i, w := range list {
		if s.value[w.blocker] > unset {
			kept = append(kept, w)
			continue
		}
		s.steps += stepsPerClause
		// Put the other watched literal first, and the failed one second.
		clause := s.literals(w.clause)
		other := clause[0] ^ clause[1] ^ failed
		clause[0], clause[1] = other, failed
		w.blocker = other
		if s.value[other] <= unset {
			for at, l := range clause[2:] {
				if s.value[l] >= unset {
					clause[1], clause[at+2] = l, failed
					s.watch(l, w)
					continue next
				}
			}
			// Nothing can take over the watch, so the clause rests on the other literal.
			if s.value[other] == isFalse {
				conflict = clause
				kept = append(kept, list[i:]...)
				break
			}
			s.assign(other, because(byClause, w.clause))
		}
		kept = append(kept, w)
	}
	s.watches[s.watchList[failed]] = kept
	return conflict
}

// backtrack undoes everything above a decision level.
func (s *Solver) backtrack(level int) {
	if len(s.levels) <= level {
		return
	}
	var one [1]int32
	keep := s.levels[level]
	for at, l := range s.trail[keep:] {
		propagated := keep+at < s.head
		if propagated {
			change := int32(-covered)
			if l.negated() {
				change = 1
			}
			for _, u := range s.unitsOf(l.variable(), &one) {
				s.options[u] += change
			}
		}
		s.value[l] = unset
		s.value[l.Not()] = unset
		s.vars[l.variable()].phase = !l.negated()
		s.release(l.variable())
	}
	s.trail = s.trail[:keep]
	s.levels = s.levels[:level]
	s.head = keep
	s.target.copied = min(s.target.copied, keep)
}

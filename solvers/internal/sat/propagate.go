package sat

func (s *Solver) assign(l Literal, why cause) {
	s.value[l], s.value[l.Not()] = 1, -1
	v := &s.vars[l.variable()]
	v.level, v.cause = int32(len(s.levels)), why
	s.trail = append(s.trail, l)
}

// unitsOf returns the units that a variable would account for.
func (s *Solver) unitsOf(v int32, one *[1]int32) []int32 {
	if v < s.stars {
		return s.problem.Members(v)
	}
	if one[0] = v - s.stars; int(one[0]) < len(s.options) {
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
		s.steps += 20
		if units := s.unitsOf(l.variable(), &one); l.negated() {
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
		stars := s.problem.Holding(u)
		s.steps += len(stars)
		for i := 0; i <= len(stars); i++ {
			other := s.stars + u
			if i < len(stars) {
				other = stars[i]
			}
			switch l := positive(other); {
			case s.value[l] == 0:
				s.assign(l.Not(), why)
			case s.value[l] > 0 && other != chosen:
				s.conflict = append(s.conflict[:0], l.Not(), positive(chosen).Not())
				return s.conflict
			}
		}
	}
	return nil
}

// withdraw takes one option from each unit, and forces a unit's last one.
func (s *Solver) withdraw(units []int32) (conflict []Literal) {
	for _, u := range units {
		if s.options[u]--; s.options[u] == 1 && conflict == nil {
			last := positive(s.stars + u)
			for _, star := range s.problem.Holding(u) {
				if s.value[positive(star)] >= 0 {
					last = positive(star)
					break
				}
			}
			switch s.value[last] {
			case 0:
				s.assign(last, because(byLastStand, u))
			case -1:
				s.conflict = s.appendOptions(s.conflict[:0], u)
				conflict = s.conflict
			}
		}
	}
	return conflict
}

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
	s.steps += 3 * len(list)
next:
	for i, w := range list {
		if s.value[w.blocker] > 0 {
			kept = append(kept, w)
			continue
		}
		s.steps += 20
		clause := s.literals(w.clause)
		other := clause[0] ^ clause[1] ^ failed
		clause[0], clause[1], w.blocker = other, failed, other
		if s.value[other] <= 0 {
			for at, l := range clause[2:] {
				if s.value[l] >= 0 {
					clause[1], clause[at+2] = l, failed
					s.watch(l, w)
					continue next
				}
			}
			if s.value[other] < 0 {
				conflict, kept = clause, append(kept, list[i:]...)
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
		if l.negated() && keep+at < s.head {
			for _, u := range s.unitsOf(l.variable(), &one) {
				s.options[u]++
			}
		}
		s.value[l], s.value[l.Not()] = 0, 0
		s.vars[l.variable()].phase = !l.negated()
		s.release(l.variable())
	}
	s.trail, s.levels, s.head = s.trail[:keep], s.levels[:level], keep
}

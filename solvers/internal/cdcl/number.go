package cdcl

// Each star of a plan has a different first member, so a tally of the units
// that come first in a chosen star counts the districts.

// AtMost requires from now on that a plan has no more than so many stars.
func (s *Solver) AtMost(stars int) {
	var idle []Literal
	for _, leads := range s.leaders() {
		idle = append(idle, leads.Not())
	}
	s.allowFailures(idle, stars)
}

// AtLeast requires from now on that a plan has no fewer than so many stars.
func (s *Solver) AtLeast(stars int) {
	leaders := s.leaders()
	s.allowFailures(leaders, len(leaders)-stars)
}

// allowFailures requires that at most so many of the wishes fail.
func (s *Solver) allowFailures(wishes []Literal, failures int) {
	switch {
	case failures < 0:
		s.Add()
	case failures < len(wishes):
		s.Add(s.atMost(newTally(wishes), failures))
	}
}

// leaders returns a literal for each unit that is first in some star: true if such a star is chosen.
func (s *Solver) leaders() []Literal {
	if s.leading != nil {
		return s.leading
	}
	for u := range int32(s.problem.Units) {
		var led []Literal
		for _, star := range s.problem.Holding(u) {
			if s.problem.Members(star)[0] == u {
				led = append(led, positive(star))
			}
		}
		if led == nil {
			continue
		}
		leads := s.fresh()
		for _, star := range led {
			s.Add(star.Not(), leads)
		}
		s.Add(append(led, leads.Not())...)
		s.steps += stepsPerTallyClause * len(led)
		s.leading = append(s.leading, leads)
	}
	return s.leading
}

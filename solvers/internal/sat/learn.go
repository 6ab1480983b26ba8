package sat

// Marks on variables during the analysis of one conflict.
const (
	unmarked  = iota
	involved  // in the clause being learnt, or resolved away
	implied   // follows from the clause's other literals
	essential // does not
)

// analysis is scratch space for learning.
type analysis struct {
	conflict, learnt, explained []Literal
	marked                      []int32
	levelSeen                   []int
}

// explain appends the false literals that forced a variable, and may append
// its own literal too.
func (s *Solver) explain(clause []Literal, v int32) []Literal {
	switch kind, number := s.vars[v].cause.split(); kind {
	case byOverlap:
		return append(clause, positive(number).Not())
	case byLastStand:
		return s.appendOptions(clause, number)
	case byClause:
		s.arena[number+1] |= recent
		return append(clause, s.literals(number)...)
	}
	return clause
}

func (s *Solver) setMark(v int32, mark uint8) {
	s.vars[v].mark, s.marked = mark, append(s.marked, v)
}

func (s *Solver) clearMarks() {
	for _, v := range s.marked {
		s.vars[v].mark = unmarked
	}
	s.steps += 30 * len(s.marked)
	s.marked = s.marked[:0]
}

// resolve learns the clause at a conflict's first unique implication point,
// and jumps back to where that clause forces its literal.
func (s *Solver) resolve(conflict []Literal) {
	if len(s.levels) == 0 {
		s.refuted = true
		return
	}
	s.learnt = append(s.learnt[:0], 0)
	open, at := 0, len(s.trail)
	for {
		for _, l := range conflict {
			if v := &s.vars[l.variable()]; v.mark == unmarked && v.level > 0 {
				s.setMark(l.variable(), involved)
				if int(v.level) == len(s.levels) {
					open++
				} else {
					s.learnt = append(s.learnt, l)
				}
			}
		}
		for at--; s.vars[s.trail[at].variable()].mark == unmarked; at-- {
		}
		if open--; open == 0 {
			break
		}
		s.explained = s.explain(s.explained[:0], s.trail[at].variable())
		conflict = s.explained
	}
	s.learnt[0] = s.trail[at].Not()
	if !s.marching {
		s.promote(s.marked)
	}
	s.assert(s.shorten())
}

// shorten drops the learnt literals that follow from the others, and returns the glue.
func (s *Solver) shorten() (glue int) {
	s.conflicts++
	for len(s.levelSeen) <= len(s.levels) {
		s.levelSeen = append(s.levelSeen, 0)
	}
	for _, l := range s.learnt {
		if level := s.vars[l.variable()].level; s.levelSeen[level] != s.conflicts {
			s.levelSeen[level] = s.conflicts
			glue++
		}
	}
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		if s.explained = s.explained[:0]; !s.follows(l.variable(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
	s.clearMarks()
	return glue
}

const maxFollowDepth = 30

// follows reports whether all the causes of v are in the learnt clause or follow from it.
func (s *Solver) follows(v int32, depth int) bool {
	if s.vars[v].cause == decided || depth > maxFollowDepth {
		return false
	}
	from := len(s.explained)
	s.explained = s.explain(s.explained, v)
	for at, to := from, len(s.explained); at < to; at++ {
		w := s.explained[at].variable()
		switch cause := s.vars[w]; {
		case w == v || cause.level == 0 || cause.mark == involved || cause.mark == implied:
		case cause.mark == essential || s.levelSeen[cause.level] != s.conflicts:
			return false
		case s.follows(w, depth+1):
			s.setMark(w, implied)
		default:
			s.setMark(w, essential)
			return false
		}
	}
	s.explained = s.explained[:from]
	return true
}

func (s *Solver) assert(glue int) {
	s.noteGlue(glue)
	clause := s.learnt
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], decided)
		return
	}
	for at := 2; at < len(clause); at++ {
		if s.vars[clause[at].variable()].level > s.vars[clause[1].variable()].level {
			clause[1], clause[at] = clause[at], clause[1]
		}
	}
	s.backtrack(int(s.vars[clause[1].variable()].level))
	s.assign(clause[0], because(byClause, s.attach(clause, glue|recent)))
}

// blame returns a failed assumption and those before it that made it false.
func (s *Solver) blame(failed Literal) []Literal {
	core := []Literal{failed}
	if s.vars[failed.variable()].level == 0 {
		return core
	}
	s.setMark(failed.variable(), involved)
	for next := 0; next < len(s.marked); next++ {
		v := s.marked[next]
		if s.vars[v].cause == decided {
			core = append(core, s.trail[s.levels[s.vars[v].level-1]])
		}
		s.explained = s.explain(s.explained[:0], v)
		for _, l := range s.explained {
			if cause := s.vars[l.variable()]; cause.mark == unmarked && cause.level > 0 {
				s.setMark(l.variable(), involved)
			}
		}
	}
	s.clearMarks()
	return core
}

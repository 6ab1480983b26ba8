package cdcl

// A conflict is a clause whose literals are all false. Replacing one of them by
// the literals that forced it gives another such clause, which also follows from
// the rules. Learning does so, latest literal first, until only one is left from
// the latest decision's level: the first unique implication point. Once that
// level is undone, the clause forces this literal the other way, so the same
// dead end is not entered again.

// Marks on variables during the analysis of one conflict.
const (
	unmarked  = iota
	involved  // in the clause being learnt, or resolved away
	implied   // follows from the clause's other literals
	essential // does not
)

// analysis is scratch space for learning.
type analysis struct {
	conflict  []Literal // a broken exactly-one rule, written as a clause
	learnt    []Literal // the literal that it will force comes first
	explained []Literal
	marked    []int32
	levelSeen []int // by level: the last conflict whose clause had a literal there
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
	s.vars[v].mark = mark
	s.marked = append(s.marked, v)
}

func (s *Solver) clearMarks() {
	for _, v := range s.marked {
		s.vars[v].mark = unmarked
	}
	s.steps += stepsPerMark * len(s.marked)
	s.marked = s.marked[:0]
}

// resolve learns the clause at a conflict's first unique implication point,
// and jumps back to where that clause forces its literal.
func (s *Solver) resolve(conflict []Literal) {
	if len(s.levels) == 0 {
		s.refuted = true
		return
	}
	s.noteTarget()
	s.learn(conflict)
	if !s.marching {
		s.promote(s.marked)
	}
	s.conflicts++
	glue := s.markLevels()
	s.shorten()
	s.clearMarks()
	s.assert(glue)
}

// learn walks back along the trail from a conflict, and fills s.learnt.
func (s *Solver) learn(clause []Literal) {
	s.learnt = append(s.learnt[:0], 0) // a place for the implication point
	open := 0                          // marked literals of the latest level, not yet replaced
	at := len(s.trail)
	for {
		// Literals of earlier levels go in the clause. Those of level 0 are false for good.
		for _, l := range clause {
			v := &s.vars[l.variable()]
			if v.mark != unmarked || v.level == 0 {
				continue
			}
			s.setMark(l.variable(), involved)
			if int(v.level) == len(s.levels) {
				open++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		// Step back to the latest marked literal, and replace it unless it is the only one.
		at--
		for s.vars[s.trail[at].variable()].mark == unmarked {
			at--
		}
		open--
		if open == 0 {
			break
		}
		s.explained = s.explain(s.explained[:0], s.trail[at].variable())
		clause = s.explained
	}
	s.learnt[0] = s.trail[at].Not()
}

// markLevels notes the levels that the learnt clause spans, and returns how many.
func (s *Solver) markLevels() (glue int) {
	for len(s.levelSeen) <= len(s.levels) {
		s.levelSeen = append(s.levelSeen, 0)
	}
	for _, l := range s.learnt {
		if level := s.vars[l.variable()].level; s.levelSeen[level] != s.conflicts {
			s.levelSeen[level] = s.conflicts
			glue++
		}
	}
	return glue
}

// shorten drops the learnt literals that follow from the others.
func (s *Solver) shorten() {
	kept := s.learnt[:1]
	for _, l := range s.learnt[1:] {
		s.explained = s.explained[:0]
		if !s.follows(l.variable(), 0) {
			kept = append(kept, l)
		}
	}
	s.learnt = kept
}

// maxFollowDepth bounds the search for a literal's causes. Deeper gives shorter
// clauses, and takes longer at each conflict.
const maxFollowDepth = 30

// follows reports whether all the causes of v are in the learnt clause or follow from it.
func (s *Solver) follows(v int32, depth int) bool {
	if s.vars[v].cause == decided || depth > maxFollowDepth {
		return false
	}
	// The causes are stacked on those of the calls above.
	from := len(s.explained)
	s.explained = s.explain(s.explained, v)
	to := len(s.explained)
	for at := from; at < to; at++ {
		w := s.explained[at].variable()
		cause := s.vars[w]
		switch {
		case w == v || cause.level == 0 || cause.mark == involved || cause.mark == implied:
		// It is accounted for.
		case cause.mark == essential || s.levelSeen[cause.level] != s.conflicts:
			return false // a level that the clause lacks rests on a decision that it lacks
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

// assert keeps the learnt clause, goes back to a level at which it
// forces its first literal, and sets that literal.
func (s *Solver) assert(glue int) {
	s.noteGlue(glue)
	clause := s.learnt
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], decided)
		return
	}
	// The second watch is the latest of the rest, the first that backtracking frees.
	for at := 2; at < len(clause); at++ {
		if s.vars[clause[at].variable()].level > s.vars[clause[1].variable()].level {
			clause[1], clause[at] = clause[at], clause[1]
		}
	}
	s.backtrack(s.landing(int(s.vars[clause[1].variable()].level)))
	attached := s.attach(clause, glue|recent)
	s.assign(clause[0], because(byClause, attached))
}

// The most levels that a search for a partition jumps back. A longer jump undoes a
// settled stretch of the map only to fill it again; a shorter one keeps more bad decisions.
const (
	longestJump         = 100
	longestMarchingJump = 10
)

// landing returns the level to go back to, for a clause that forces its literal from
// an earlier one on. In place of a long jump it undoes one level (Nadel and Ryvchin, 2018).
// Later backtracking may then leave the literal unset, but the clause still watches it,
// so setting it wrongly is a conflict at once.
func (s *Solver) landing(earliest int) int {
	longest := longestJump
	if s.marching {
		longest = longestMarchingJump
	}
	if s.eager && len(s.levels)-earliest > longest {
		return len(s.levels) - 1
	}
	return earliest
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
			// Every decision so far is an assumption.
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

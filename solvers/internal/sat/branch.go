package sat

import "slices"

const nobody = -1

// A queue orders variables for branching: those in the latest conflicts first
// (variable move-to-front; Biere and Fröhlich, 2015).
type queue struct {
	links   []link
	front   int32
	cursor  int32 // every variable before it has a value
	clock   int
	byStamp []int
}

type link struct {
	before, after int32
	stamp         int // higher towards the front
}

// init queues the stars in order. Other variables follow from the stars, so
// they come last.
func (q *queue) init(variables int) {
	q.links, q.front, q.cursor = make([]link, variables), nobody, nobody
	for v := int32(variables) - 1; v >= 0; v-- {
		q.push(v)
	}
	q.cursor = q.front
}

func (q *queue) grow() {
	q.links = append(q.links, link{})
	q.push(int32(len(q.links) - 1))
	q.cursor = q.front
}

func (q *queue) push(v int32) {
	q.clock++
	q.links[v] = link{before: nobody, after: q.front, stamp: q.clock}
	if q.front != nobody {
		q.links[q.front].before = v
	}
	q.front = v
}

// promote moves variables that have values to the front, keeping their order.
func (q *queue) promote(variables []int32) {
	const variableBits = 26
	q.byStamp = q.byStamp[:0]
	for _, v := range variables {
		q.byStamp = append(q.byStamp, q.links[v].stamp<<variableBits|int(v))
	}
	slices.Sort(q.byStamp)
	for _, key := range q.byStamp {
		q.moveToFront(int32(key & (1<<variableBits - 1)))
	}
}

func (q *queue) moveToFront(v int32) {
	l := q.links[v]
	if l.before == nobody {
		return
	}
	if q.links[l.before].after = l.after; l.after != nobody {
		q.links[l.after].before = l.before
	}
	if q.cursor == v {
		q.cursor = l.after
	}
	q.push(v)
}

// release notes that a variable has lost its value.
func (q *queue) release(v int32) {
	if q.cursor == nobody || q.links[v].stamp > q.links[q.cursor].stamp {
		q.cursor = v
	}
}

// branch gives the first open variable a value, or reports that none is open.
func (s *Solver) branch() bool {
	for s.cursor != nobody && s.value[positive(s.cursor)] != 0 {
		s.cursor = s.links[s.cursor].after
		s.steps += 3
	}
	if s.cursor == nobody {
		return false
	}
	if l := positive(s.cursor); s.cursor < s.stars && s.eager || s.vars[s.cursor].phase {
		s.decide(l)
	} else {
		s.decide(l.Not())
	}
	return true
}

// pace times restarts and clean-ups. Averages are whole numbers, since
// floating point differs between processors.
type pace struct {
	conflicts, lastRestart  int
	lastCleanUp, cleanUps   int
	recentGlue, overallGlue int
}

func (p *pace) noteGlue(glue int) {
	p.recentGlue += (glue<<16 - p.recentGlue) / min(p.conflicts, 32)
	p.overallGlue += (glue<<16 - p.overallGlue) / min(p.conflicts, 8192)
}

func (s *Solver) cleanUpDue() bool {
	return s.conflicts-s.lastCleanUp > 1000+200*s.cleanUps || len(s.arena) > maxArena && s.conflicts > s.lastCleanUp
}

// restartDue reports whether recent clauses are worse than usual.
func (s *Solver) restartDue() bool {
	return !s.marching && s.conflicts-s.lastRestart >= 50 && 10*s.recentGlue > 11*s.overallGlue || s.cleanUpDue()
}

func (s *Solver) restart(assumptions int) {
	s.lastRestart = s.conflicts
	if !s.cleanUpDue() {
		s.backtrack(assumptions)
		return
	}
	s.backtrack(0)
	s.steps += 2 * len(s.arena)
	s.forget()
	s.lastCleanUp, s.cleanUps = s.conflicts, s.cleanUps+1
}

// Follow makes the search fill these units first, in order, always trying to place a
// star. Marching, it keeps to the order whatever the conflicts: that finds the
// plans of rigid maps far sooner, and refutes them later.
func (s *Solver) Follow(units []int32, marching bool) {
	s.eager, s.marching = true, marching
	s.backtrack(0)
	var stars []int32
	listed := make([]bool, s.stars)
	for _, u := range units {
		for _, star := range s.problem.Holding(u) {
			if !listed[star] {
				listed[star], stars = true, append(stars, star)
			}
		}
	}
	for _, star := range slices.Backward(stars) {
		s.moveToFront(star)
	}
	s.cursor = s.front
}

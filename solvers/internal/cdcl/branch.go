package cdcl

import "slices"

// Which variable to decide next, and when to start again. Deciding those of the
// latest conflicts keeps the search on the hard part of the map. A restart undoes
// the decisions but keeps the clauses, the queue and each variable's last value,
// so little is lost by it. None of this bears on whether an answer is right.

const nobody = -1

// A queue orders variables for branching: those in the latest conflicts first
// (variable move-to-front; Biere and Fröhlich, 2015).
type queue struct {
	links   []link
	front   int32
	cursor  int32 // every variable before it has a value
	clock   int   // the latest stamp
	byStamp []int // scratch space for promote
}

type link struct {
	before, after int32
	stamp         int // higher towards the front
}

// init queues the stars in order. Other variables follow from the stars, so
// they come last.
func (q *queue) init(variables int) {
	q.links = make([]link, variables)
	q.front = nobody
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
	const variableBits = 26 // a key is a stamp above a variable, since plain numbers sort fastest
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
	q.links[l.before].after = l.after
	if l.after != nobody {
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
	for s.cursor != nobody && s.value[positive(s.cursor)] != unset {
		s.cursor = s.links[s.cursor].after
		s.steps += stepsPerSkip
	}
	if s.cursor == nobody {
		return false
	}
	l := positive(s.cursor)
	isStar := s.cursor < s.stars
	if isStar && s.stable() {
		s.decide(positive(s.steer(s.cursor)))
		return true
	}
	if isStar && s.eager || s.vars[s.cursor].phase {
		s.decide(l)
	} else {
		s.decide(l.Not())
	}
	return true
}

// Restarts. Frequent ones leave a bad start sooner, and repeat more propagation.
const (
	restartGap     = 50   // the fewest conflicts between two
	stableGap      = 500  // the same, in the stable mood
	restartLevels  = 100  // the most that one undoes in a search for a partition
	restartPercent = 110  // recent glue, as a share of overall glue, that calls for one
	recentWindow   = 32   // the conflicts that recent glue averages over
	overallWindow  = 8192 // and overall glue
	fractionBits   = 16   // of those averages
)

// Clean-ups. Rare ones keep more of what was learnt, and make propagation slower.
const (
	cleanUpGap       = 1000 // conflicts before the first
	cleanUpGapGrowth = 200  // more before each later one
)

// pace times restarts and clean-ups. Averages are whole numbers, since
// floating point differs between processors.
type pace struct {
	conflicts, lastRestart  int
	lastCleanUp, cleanUps   int
	recentGlue, overallGlue int
}

func (p *pace) noteGlue(glue int) {
	scaled := glue << fractionBits
	p.recentGlue += (scaled - p.recentGlue) / min(p.conflicts, recentWindow)
	p.overallGlue += (scaled - p.overallGlue) / min(p.conflicts, overallWindow)
}

func (s *Solver) cleanUpDue() bool {
	since := s.conflicts - s.lastCleanUp
	full := len(s.arena) > maxArena
	return since > cleanUpGap+cleanUpGapGrowth*s.cleanUps || full && since > 0
}

// restartDue reports whether recent clauses are worse than usual.
func (s *Solver) restartDue() bool {
	gap := restartGap
	if s.stable() {
		gap = stableGap
	}
	rested := s.conflicts-s.lastRestart >= gap
	worse := 100*s.recentGlue > restartPercent*s.overallGlue
	return !s.marching && rested && worse || s.cleanUpDue()
}

// restart undoes decisions after the assumptions, or all of them to clean up.
func (s *Solver) restart(assumptions int) {
	s.lastRestart = s.conflicts
	if !s.cleanUpDue() {
		kept := assumptions
		if s.eager {
			kept = max(kept, len(s.levels)-restartLevels) // the settled part of a large map
		}
		s.backtrack(kept)
		return
	}
	s.backtrack(0)
	s.steps += stepsPerArenaWord * len(s.arena)
	s.forget()
	s.lastCleanUp = s.conflicts
	s.cleanUps++
	s.target.length = 0 // so that a fresh target can take over
}

// Follow makes the search fill these units first, in order, always trying to place a
// star. Marching, it keeps to the order whatever the conflicts: that finds the
// plans of rigid maps far sooner, and refutes them later.
func (s *Solver) Follow(units []int32, marching bool) {
	s.eager = true
	s.marching = marching
	s.target = target{owner: s.problem.Owners(nil)}
	s.backtrack(0)
	var stars []int32
	listed := make([]bool, s.stars)
	for _, u := range units {
		for _, star := range s.problem.Holding(u) {
			if !listed[star] {
				listed[star] = true
				stars = append(stars, star)
			}
		}
	}
	for _, star := range slices.Backward(stars) {
		s.moveToFront(star)
	}
	s.cursor = s.front
}

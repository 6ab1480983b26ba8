package hubs

// The search is a branch and bound: a candidate is opened as a center, and then
// barred from being one. A branch is cut only when its bound is below the goal,
// so a search that runs to its end proves that no plan reaches the goal.

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// A role is what the search has settled about a unit.
type role uint8

const (
	candidate role = iota // may yet be a center
	center
	barred // not a center
	fixed  // a constrained unit, given to one center or to none
)

type search struct {
	*flow
	spare    *flow // for bounds
	question Question
	leaves   int
	rules    *rules.Rules
	report   Report

	roles   []role
	room    []int // of a center: the leaves that it takes from the flow
	centers []int
	best    int // the most centers recorded
}

func newSearch(meter *work.Meter, q Question, size int) *search {
	g := q.Graph
	s := &search{
		flow:     newFlow(meter, g),
		question: q,
		leaves:   size - 1,
		rules:    q.Rules,
		roles:    make([]role, g.Len()),
		room:     make([]int, g.Len()),
		best:     -1,
	}
	for v := range g.Len() {
		if g.Degree(v) < s.leaves {
			s.roles[v] = barred
		}
	}
	return s
}

// Search reports ever better plans of stars of one size, and bounds. A flow
// cannot weigh, so with weights its last bound may be above its best plan.
func Search(meter *work.Meter, q Question, report Report) {
	size := q.Form.Least
	s := newSearch(meter, q, size)
	s.spare = newFlow(meter, q.Graph)
	s.report = report
	report.Bound(size * max(0, s.bound()))
	s.assignConstrained(s.constrained(), s.branch)
	if meter.Running() {
		report.Bound(size * max(0, s.goal()-1))
	}
}

// constrained returns the units that a rule names.
func (s *search) constrained() (units []int) {
	for v := range s.roles {
		if s.rules.Names(v) {
			units = append(units, v)
		}
	}
	return units
}

// goal returns the fewest districts that a plan needs to be of interest.
func (s *search) goal() int { return max(s.best+1, (s.report.Goal()+s.leaves)/(s.leaves+1)) }

func (s *search) movable(v int) bool { return s.roles[v] == candidate || s.roles[v] == barred }

// isFull reports whether the units, or the number of districts, allow no more centers.
func (s *search) isFull() bool {
	quota := s.question.Form.Districts
	return len(s.centers) == s.g.Len()/(s.leaves+1) || quota > 0 && len(s.centers) == quota
}

// open makes v a center with a full set of leaves, if the others can keep theirs.
func (s *search) open(v int) bool {
	holder := s.owner[v]
	mark := len(s.log)
	s.roles[v] = center
	s.room[v] = s.leaves
	s.centers = append(s.centers, v)
	s.set(v, nobody)
	s.flow.search++
	opened := s.replaceLeaf(holder) && s.grow(v, s.leaves, s.movable) == s.leaves
	if !opened {
		s.close(v, mark)
	}
	return opened
}

// replaceLeaf finds another leaf for a center, or nobody, that has just lost one, and reports whether it could.
func (s *search) replaceLeaf(holder int) bool {
	return holder == nobody || s.grow(holder, 1, s.movable) == 1
}

// close undoes the opening of v, the last center, and the flow since the mark.
func (s *search) close(v, mark int) {
	s.roles[v] = candidate
	s.centers = s.centers[:len(s.centers)-1]
	s.undo(mark)
}

// record reports the plan of the open centers, if it is the best so far.
func (s *search) record() {
	if len(s.centers) <= s.best {
		return
	}
	s.best = len(s.centers)
	s.question.offer(s.report, s.stars())
}

func (s *search) stars() []graph.Star {
	s.meter.Spend(recordSteps * s.g.Len())
	stars := make([]graph.Star, len(s.centers))
	for i, c := range s.centers {
		stars[i].Center = c
		for _, v := range s.g.Neighbours(c) {
			if s.owner[v] == c {
				stars[i].Leaves = append(stars[i].Leaves, v)
			}
		}
	}
	return stars
}

// dive opens each center that it can, in this order, and returns the plan.
func (s *search) dive(order []int) []graph.Star {
	opened := len(s.centers)
	mark := len(s.log)
	for _, v := range order {
		if s.roles[v] == candidate && !s.isFull() && s.meter.Running() {
			s.open(v)
		}
	}
	s.growEvenly()
	stars := s.stars()
	for len(s.centers) > opened {
		s.close(s.centers[len(s.centers)-1], mark)
	}
	s.undo(mark)
	return stars
}

// growEvenly deals out the free units, a leaf to each center in turn, as far as a range allows.
func (s *search) growEvenly() {
	growing := slices.Clone(s.centers)
	for size := s.leaves + 1; size < s.question.Form.Most && len(growing) > 0; size++ {
		growing = slices.DeleteFunc(growing, func(c int) bool {
			return !s.meter.Running() || s.grow(c, 1, s.movable) == 0
		})
	}
}

// branch tries each way to add centers that could reach the goal, and reports whether to go on.
func (s *search) branch() bool {
	s.record()
	var tried []int
	for s.meter.Running() && s.bound() >= s.goal() {
		v := s.pick()
		mark := len(s.log)
		opened := s.open(v)
		if opened {
			s.branch()
			s.close(v, mark)
		}
		s.roles[v] = barred
		tried = append(tried, v)
	}
	for _, v := range tried {
		s.roles[v] = candidate
	}
	return s.meter.Running()
}

// bound counts the barred units that no center can take, first with the centers
// so far and a full share for each one to come, then with every candidate.
func (s *search) bound() int {
	s.spare.undo(0)
	s.meter.Spend(boundSteps * s.g.Len())
	isBarred := func(v int) bool { return s.roles[v] == barred }
	var units, stranded, candidates int
	for v, r := range s.roles {
		switch r {
		case barred:
			stranded++
		case candidate:
			candidates++
		}
		if r != fixed || s.owner[v] != nobody {
			units++
		}
	}
	for _, c := range s.centers {
		stranded -= s.spare.grow(c, s.room[c], isBarred)
	}
	// k districts need k*size <= units - stranded + (k - centers)*leaves.
	most := min(len(s.centers)+candidates, units-stranded-len(s.centers)*s.leaves)
	for v, r := range s.roles {
		if r == candidate && stranded > 0 {
			stranded -= s.spare.grow(v, s.leaves, isBarred)
		}
	}
	return min(most, (units-stranded)/(s.leaves+1))
}

// pick returns a candidate near the unit that has fewest, and no center yet.
func (s *search) pick() int {
	s.meter.Spend(pickSteps * s.g.EdgeCount())
	best := nobody
	fewest := 0
	for v := range s.roles {
		if !s.movable(v) {
			continue
		}
		busiest, options := s.centersFor(v)
		if busiest != nobody && (best == nobody || options < fewest) {
			best = busiest
			fewest = options
		}
	}
	return best
}

// centersFor returns the busiest candidate that could be v's center, and how many could.
// An open center counts for more than all candidates, since it makes v no urgent case.
func (s *search) centersFor(v int) (busiest, options int) {
	busiest = nobody
	if s.roles[v] == candidate {
		busiest = v
		options++
	}
	for _, w := range s.g.Neighbours(v) {
		switch s.roles[w] {
		case center:
			options += s.g.Len()
		case candidate:
			options++
			if busiest == nobody || s.g.Degree(w) > s.g.Degree(busiest) {
				busiest = w
			}
		}
	}
	return busiest, options
}

package hubs

import (
	"cmp"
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

// A Report takes what the search finds.
type Report interface {
	Plan(stars []graph.Star)
	Bound(districts int)
	// Goal is the fewest districts that a plan needs to be of interest.
	Goal() int
}

type search struct {
	*flow
	spare  *flow // for bounds
	leaves int
	rules  *rules.Rules
	report Report

	roles   []role
	room    []int // of a center: the leaves that it takes from the flow
	centers []int
	best    int
}

// Search reports ever better plans, and bounds. It takes no account of weights,
// but for dropping the districts that break them.
func Search(meter *work.Meter, g *graph.Graph, size int, r *rules.Rules, report Report) {
	s := &search{
		flow: newFlow(meter, g), spare: newFlow(meter, g), leaves: size - 1, rules: r, report: report,
		roles: make([]role, g.Len()), room: make([]int, g.Len()), best: -1,
	}
	var constrained []int
	for v := range g.Len() {
		if g.Degree(v) < s.leaves {
			s.roles[v] = barred
		}
		if r.Names(v) {
			constrained = append(constrained, v)
		}
	}
	report.Bound(s.bound())
	s.assignConstrained(constrained, s.dive)
	s.assignConstrained(constrained, s.branch)
	if meter.Running() {
		report.Bound(s.goal() - 1)
	}
}

func (s *search) goal() int { return max(s.best+1, s.report.Goal()) }

func (s *search) movable(v int) bool { return s.roles[v] == candidate || s.roles[v] == barred }

// open makes v a center with a full set of leaves, if the others can keep theirs.
func (s *search) open(v int) bool {
	holder, mark := s.owner[v], len(s.log)
	s.roles[v], s.room[v], s.centers = center, s.leaves, append(s.centers, v)
	s.set(v, nobody)
	s.flow.search++
	if (holder == nobody || s.grow(holder, 1, s.movable) == 1) && s.grow(v, s.leaves, s.movable) == s.leaves {
		return true
	}
	s.close(v, mark)
	return false
}

func (s *search) close(v, mark int) {
	s.roles[v], s.centers = candidate, s.centers[:len(s.centers)-1]
	s.undo(mark)
}

func (s *search) record() {
	if len(s.centers) <= s.best {
		return
	}
	s.best = len(s.centers)
	s.meter.Spend(10 * s.g.Len())
	stars := make([]graph.Star, len(s.centers))
	for i, c := range s.centers {
		stars[i].Center = c
		for _, v := range s.g.Neighbours(c) {
			if s.owner[v] == c {
				stars[i].Leaves = append(stars[i].Leaves, v)
			}
		}
	}
	s.report.Plan(slices.DeleteFunc(stars, func(star graph.Star) bool { return !s.rules.AllowsStar(star) }))
}

// dive opens centers greedily, the busiest first, and says not to go on.
func (s *search) dive() bool {
	order := slices.Collect(graph.Vertices(s.g))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(s.g.Degree(b), s.g.Degree(a)) })
	opened, mark := len(s.centers), len(s.log)
	for _, v := range order {
		if s.roles[v] == candidate && (len(s.centers)+1)*(s.leaves+1) <= len(order) && s.meter.Running() {
			s.open(v)
		}
	}
	for s.record(); len(s.centers) > opened; {
		s.close(s.centers[len(s.centers)-1], mark)
	}
	return false
}

// branch tries each way to add centers that could reach the goal, and reports whether to go on.
func (s *search) branch() bool {
	s.record()
	var tried []int
	for s.meter.Running() && s.bound() >= s.goal() {
		v, mark := s.pick(), len(s.log)
		if s.open(v) {
			s.branch()
			s.close(v, mark)
		}
		s.roles[v], tried = barred, append(tried, v)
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
	s.meter.Spend(5 * s.g.Len())
	isBarred := func(v int) bool { return s.roles[v] == barred }
	units, stranded, candidates := 0, 0, 0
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
	s.meter.Spend(4 * s.g.EdgeCount())
	best, fewest := nobody, 0
	for v, r := range s.roles {
		if !s.movable(v) {
			continue
		}
		busiest, options := nobody, 0
		if r == candidate {
			busiest, options = v, 1
		}
		for _, w := range s.g.Neighbours(v) {
			switch s.roles[w] {
			case center:
				options += s.g.Len()
			case candidate:
				if options++; busiest == nobody || s.g.Degree(w) > s.g.Degree(busiest) {
					busiest = w
				}
			}
		}
		if busiest != nobody && (best == nobody || options < fewest) {
			best, fewest = busiest, options
		}
	}
	return best
}

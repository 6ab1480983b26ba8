package sweep

import "districts/solvers/internal/rules"

// Most large districts wall in a pocket of the map all by themselves, and so are
// in no partition. Where an option would be tried in many states, it pays to
// flood the map around it once, and strike it out for all of them.

const (
	// worthFlooding is the states from which that pays.
	worthFlooding = 200
	// floodReach is how many districts' worth of units a flood visits before it
	// calls a pocket open. More strikes out a few more options, and takes longer on each.
	floodReach = 3
)

// A flooder looks at the pockets that one district leaves.
type flooder struct {
	*Order
	flood   []int // the last to visit each unit
	floods  int
	visited []int32
}

// isDoomed reports whether a star leaves a pocket that no districts can fill.
func (f *flooder) isDoomed(star int32) bool {
	if f.flood == nil {
		f.flood = make([]int, f.problem.Units)
	}
	f.floods++
	wall := f.floods
	members := f.problem.Members(star)
	for _, u := range members {
		f.flood[u] = wall
	}
	form := rules.Form{Least: f.problem.Size, Most: f.problem.Most}
	for _, u := range members {
		for _, seed := range f.borders.Neighbours(int(u)) {
			if f.flood[seed] >= wall {
				continue
			}
			units, isClosed := f.pocket(seed, wall)
			if fewest, most := form.Numbers(units); isClosed && fewest > most {
				return true
			}
		}
	}
	return false
}

// pocket floods from a seed up to the wall. One that meets an earlier flood since the wall is open, as that was.
func (f *flooder) pocket(seed, wall int) (units int, isClosed bool) {
	f.floods++
	f.flood[seed] = f.floods
	f.visited = append(f.visited[:0], int32(seed))
	for next := 0; next < len(f.visited); next++ {
		if next > floodReach*f.problem.Size {
			return next, false
		}
		for _, v := range f.borders.Neighbours(int(f.visited[next])) {
			if f.flood[v] < wall {
				f.flood[v] = f.floods
				f.visited = append(f.visited, int32(v))
			} else if f.flood[v] != wall && f.flood[v] != f.floods {
				return next, false
			}
		}
	}
	return len(f.visited), true
}

package redraw

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// The rest is the part of a board that the solver may change: all but the drawn and locked districts.
type rest struct {
	Board
	graph *graph.Layered
	// plan has the districts that are as they were.
	plan solvers.Plan
	// remnants are what is left of the districts that lost units, the largest first.
	remnants [][]int
	taken    []int // the units just drawn
	held     int   // districts drawn or locked
}

func (b Board) restBeside(held []graph.Star, taken []int) rest {
	var units []int
	for _, star := range held {
		units = append(units, star.Members()...)
	}
	r := rest{Board: b, graph: b.Graph().Switch(false, units...), taken: taken, held: len(held)}
	r.plan = b.Plan.With(units, nil)
	seen := map[*graph.Star]bool{nil: true}
	for _, unit := range taken {
		star := b.Plan.District(unit)
		if seen[star] {
			continue
		}
		seen[star] = true
		if left := without(star.Members(), taken); len(left) > 0 {
			r.remnants = append(r.remnants, left)
		}
	}
	slices.SortStableFunc(r.remnants, func(a, b []int) int { return len(b) - len(a) })
	return r
}

// rim returns the units that border those just drawn.
func (r rest) rim() []int {
	return slices.DeleteFunc(r.around(r.taken), func(unit int) bool { return !r.graph.Has(unit) })
}

// checkRoom refuses a drawing that plainly leaves no partition, where there was one.
func (r rest) checkRoom() error {
	q := r.Question()
	wasPartition := r.Plan.Placed() == r.Graph().Live() && r.Plan.Len() >= q.Districts
	others, left := q.Districts-r.held, r.graph.Live()
	switch {
	case q.Districts > 0 && r.held > q.Districts:
		return fmt.Errorf("the plan has its %s drawn or locked; x releases one", draw.Count(q.Districts, "district"))
	case !wasPartition:
		return nil
	case q.Districts > 0 && (left < others*q.Size || left > others*q.Most()):
		return fmt.Errorf("%s not drawn or locked would remain, for %s of %s",
			draw.Count(left, "unit"), draw.Count(others, "more district"), q.Sizes())
	}
	seen := map[int]bool{}
	for _, unit := range r.rim() {
		pocket := r.pocketAround(unit, seen)
		fewest := (len(pocket) + q.Most() - 1) / q.Most() // districts that could hold it
		if fewest*q.Size > len(pocket) {
			return r.strandedError(pocket)
		}
	}
	return nil
}

func (r rest) strandedError(pocket []int) error {
	slices.Sort(pocket)
	text := fmt.Sprintf("%s would be cut off, and cannot make districts of %s", r.Labels(pocket), r.Question().Sizes())
	isLocked := func(unit int) bool { return !r.graph.Has(unit) && !slices.Contains(r.taken, unit) }
	for _, unit := range pocket {
		if slices.ContainsFunc(r.Graph().Neighbours(unit), isLocked) {
			return errors.New(text + "; X releases the locked districts in the way")
		}
	}
	return errors.New(text)
}

// largestPocket is how far to look for units that are cut off. Further refuses more at once, and takes longer.
const largestPocket = 100

// pocketAround returns the piece of the rest that has a unit, or nil if that is large or was seen before.
func (r rest) pocketAround(unit int, seen map[int]bool) []int {
	if seen[unit] {
		return nil
	}
	pocket := []int{unit}
	seen[unit] = true
	for next := 0; next < len(pocket); next++ {
		for _, neighbour := range r.graph.Neighbours(pocket[next]) {
			switch {
			case slices.Contains(pocket, neighbour):
			case seen[neighbour] || len(pocket) == largestPocket:
				return nil
			default:
				seen[neighbour] = true
				pocket = append(pocket, neighbour)
			}
		}
	}
	return pocket
}

// mend returns a plan for the rest, and its districts that are new.
func (r rest) mend(ctx context.Context) (solvers.Plan, []graph.Star, error) {
	size := r.Question().Size
	c := r.Constraints(size)
	touched := slices.Concat(r.remnants...)
	if c.Districts > 0 {
		c.Districts -= r.held
		touched = append(touched, r.makeRoom(c.Districts)...)
		if c.Districts == 0 {
			return solvers.Plan{}, nil, nil
		}
	}
	start, stubs, isSound := r.withRemnants(touched)
	isShort := c.Districts > start.Len()
	if isSound && !isShort {
		return start, stubs, nil
	}
	if isShort {
		touched = append(touched, r.rim()...)
	}
	plan, added, err := solvers.Repair(ctx, r.graph, size, start, touched, c)
	for _, stub := range stubs {
		isListed := slices.ContainsFunc(added, func(star graph.Star) bool { return star.Center == stub.Center })
		if plan.Holds(stub) && !isListed {
			added = append(added, stub)
		}
	}
	return plan, added, err
}

// makeRoom gives up districts until the rest has at most so many: the smallest remnants first,
// and then whole ones, those beside the drawing before any other. It returns the units of the whole ones.
func (r *rest) makeRoom(districts int) (freed []int) {
	r.remnants = r.remnants[:max(0, min(len(r.remnants), districts-r.plan.Len()))]
	if r.plan.Len() <= districts {
		return nil
	}
	candidates := r.rim()
	for _, star := range r.plan.Districts() {
		candidates = append(candidates, star.Center)
	}
	for _, unit := range candidates {
		if star := r.plan.District(unit); star != nil && r.plan.Len() > districts {
			freed = append(freed, star.Members()...)
			r.plan = r.plan.With([]int{unit}, nil)
		}
	}
	return freed
}

// withRemnants returns the plan with each remnant as a district, for the solver to mend and not to find again.
// It is sound if they all keep the rules, and hold all the freed units.
func (r rest) withRemnants(freed []int) (plan solvers.Plan, stubs []graph.Star, isSound bool) {
	standing := 0 // units
	for _, units := range r.remnants {
		star, err := district(r.Map, units)
		if err == nil {
			standing += len(units)
		} else {
			star = graph.Around(r.centerOf(units), units)
		}
		stubs = append(stubs, star)
	}
	return r.plan.With(nil, stubs), stubs, standing == len(freed)
}

// centerOf returns the center that a remnant had, if it has it still.
func (r rest) centerOf(remnant []int) int {
	if center := r.Plan.District(remnant[0]).Center; has(remnant, center) {
		return center
	}
	return remnant[0]
}

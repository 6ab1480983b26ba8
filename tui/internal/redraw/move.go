package redraw

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"districts/solvers/graph"
)

// Limits on making room in a district. Higher ones find a gentler move more often, and make it wait longer.
const (
	pushesChecked = 64 // ways to push units out that are checked against the rules
	pushesMended  = 4  // of those that pass, how many are completed and compared
)

// Move puts units into the district of a host. If that has no room for them, it pushes
// out those of its own whose leaving changes the plan least.
func (b Board) Move(ctx context.Context, units []int, host int) (Drawing, error) {
	home := b.Plan.District(host)
	if home == nil {
		return Drawing{}, fmt.Errorf("%s is in no district; select units and press g to make one", b.Label(host))
	}
	members := home.Members()
	coming := without(units, members)
	if len(coming) == 0 {
		return Drawing{}, fmt.Errorf("%s is in that district already", b.Labels(units))
	}
	if !slices.ContainsFunc(b.around(coming), func(unit int) bool { return has(members, unit) }) {
		return Drawing{}, fmt.Errorf("that district does not border %s", b.Labels(coming))
	}
	joined := slices.Concat(members, coming)
	star, err := district(b.Map, joined)
	if err == nil {
		return b.place(ctx, []graph.Star{star})
	}
	excess := len(joined) - b.Question().Most()
	mayLeave := without(members, units)
	if max(1, excess) >= len(mayLeave) {
		return Drawing{}, err
	}
	best, pushErr := b.push(ctx, joined, b.byEaseOfLeaving(mayLeave, coming), max(1, excess))
	if pushErr != nil && excess <= 0 {
		return Drawing{}, err // of the move as it was asked for
	}
	return best, pushErr
}

// push tries ways to take some number of units out of a district, and returns the gentlest.
func (b Board) push(ctx context.Context, joined, mayLeave []int, count int) (Drawing, error) {
	var best *Drawing
	var broken, stranding error // the second says more, since its district keeps the rules
	mended := 0
	for _, pushed := range subsets(mayLeave, count, pushesChecked) {
		star, err := district(b.Map, without(joined, pushed))
		if err != nil {
			broken = moreTelling(broken, err)
			continue
		}
		d, err := b.place(ctx, []graph.Star{star})
		d.Pushed = pushed
		if err != nil {
			stranding = err
		} else if best == nil || d.isGentlerThan(*best) {
			best = &d
		}
		mended++
		isSwap := best != nil && b.isWhole(*best) && best.Others <= 1
		if isSwap || mended == pushesMended {
			break
		}
	}
	switch {
	case best != nil:
		return *best, nil
	case stranding != nil:
		return Drawing{}, stranding
	}
	return Drawing{}, fmt.Errorf("the district is full, and no way to make room was found: %w", broken)
}

func (d Drawing) isGentlerThan(other Drawing) bool {
	if d.Plan.Placed() != other.Plan.Placed() {
		return d.Plan.Placed() > other.Plan.Placed()
	}
	return d.Others < other.Others
}

// byEaseOfLeaving orders the units of a district: first those that border a district which
// the coming units leave, since they can take their place, then those on its edge.
func (b Board) byEaseOfLeaving(units, coming []int) []int {
	home := b.Plan.District(units[0])
	left := map[*graph.Star]bool{}
	for _, unit := range coming {
		left[b.Plan.District(unit)] = true
	}
	var trading, edge, inner []int
	for _, unit := range units {
		neighbours := b.Graph().Neighbours(unit)
		isLeft := func(other int) bool { return left[b.Plan.District(other)] && !slices.Contains(coming, other) }
		switch {
		case slices.ContainsFunc(neighbours, isLeft):
			trading = append(trading, unit)
		case slices.ContainsFunc(neighbours, func(other int) bool { return b.Plan.District(other) != home }):
			edge = append(edge, unit)
		default:
			inner = append(inner, unit)
		}
	}
	return slices.Concat(trading, edge, inner)
}

// subsets returns the first few ways to pick some number of units.
func subsets(units []int, count, most int) (picks [][]int) {
	if count == 0 {
		return [][]int{nil}
	}
	for i := 0; i+count <= len(units) && len(picks) < most; i++ {
		for _, others := range subsets(units[i+1:], count-1, most-len(picks)) {
			picks = append(picks, append([]int{units[i]}, others...))
		}
	}
	return picks
}

// around returns the neighbours of some units, once each.
func (b Board) around(units []int) (near []int) {
	for _, unit := range units {
		near = append(near, b.Graph().Neighbours(unit)...)
	}
	slices.Sort(near)
	return slices.Compact(near)
}

// neighbouring returns the districts beside some units, which may be their own.
func (b Board) neighbouring(units []int) (stars []*graph.Star) {
	for _, unit := range b.around(units) {
		if star := b.Plan.District(unit); star != nil && !slices.Contains(stars, star) {
			stars = append(stars, star)
		}
	}
	return stars
}

// Hosts returns the districts that units can move to with the rest mended at once.
func (b Board) Hosts(ctx context.Context, units []int) []*graph.Star {
	return slices.DeleteFunc(b.neighbouring(units), func(star *graph.Star) bool {
		if ctx.Err() != nil {
			return true
		}
		d, err := b.Move(ctx, units, star.Center)
		return err != nil || !b.isWhole(d)
	})
}

// Partners returns the units that one can be swapped with.
func (b Board) Partners(ctx context.Context, unit int) (partners []int) {
	home := b.Plan.District(unit)
	var candidates []int
	if home != nil {
		candidates = b.around(home.Members())
	}
	hosts := b.neighbouring([]int{unit})
	for _, star := range hosts {
		if home == nil {
			candidates = append(candidates, star.Members()...)
		}
	}
	for _, other := range candidates {
		theirs := b.Plan.District(other)
		if ctx.Err() != nil || theirs != nil && !slices.Contains(hosts, theirs) {
			continue
		}
		d, err := b.Swap(ctx, unit, other)
		if err == nil && b.isWhole(d) {
			partners = append(partners, other)
		}
	}
	return partners
}

// moreTelling picks the cause to report of two. A shape is the least telling, since most ways to push break it.
func moreTelling(first, next error) error {
	if _, isShape := errors.AsType[shapeError](first); first == nil || isShape {
		return next
	}
	return first
}

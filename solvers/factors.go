package solvers

import (
	"cmp"
	"context"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// factors are all the partitions of a graph, as a product: every one has the
// fixed districts, and a partition of each piece.
type factors struct {
	fixed  []graph.Star
	pieces []factor
}

type factor struct {
	*cover.Problem
	origin  []int        // each unit's number in the graph
	borders *graph.Graph // between the units; nil for a plain form
	quota   sweep.Quota
	caps    []sweep.Cap
	record  *sweep.Record // of its sweep, with no dead end, if that has been made already
}

// factorise returns nil if it proves that there is no partition.
func factorise(ctx context.Context, g graph.View, size int, c Constraints) (*factors, error) {
	if err := checkQuestion(g, size, c); err != nil {
		return nil, err
	}
	return factoriseWithin(ctx, g, c.form(size), c.compile(g), cover.MaxEntries)
}

// factoriseWithin is factorise, listing at most so many entries of a form that is not plain.
func factoriseWithin(
	ctx context.Context, g graph.View, form rules.Form, r *rules.Rules, entries int,
) (*factors, error) {
	components := graph.Components(g)
	if isPlainlyImpossible(g, components, form, r) {
		return nil, nil
	}
	f := &factors{}
	meter := work.New(ctx)
	for _, component := range components {
		var p *cover.Problem
		if form.IsPlain() {
			p = cover.List(meter, component.Graph, form.Least, r.Within(component))
		} else {
			p = cover.ListForm(meter, component.Graph, form, r.Within(component), entries)
		}
		if p == nil {
			return nil, cmp.Or(ctx.Err(), ErrTooManyStars)
		}
		entries -= p.Entries()
		kernel, possible := reduce.ForPartition(meter, component.Graph, p)
		if !possible || !meter.Running() {
			return nil, ctx.Err()
		}
		f.add(component, p, kernel)
	}
	if form.Districts > 0 && !f.holdTo(form) {
		return nil, nil
	}
	if !form.IsPlain() {
		for i := range f.pieces {
			f.pieces[i].borders = graph.Induced(g, f.pieces[i].origin).Graph
		}
	}
	return f, nil
}

// isPlainlyImpossible tries the proofs that list no district.
func isPlainlyImpossible(g graph.View, components []graph.Piece, form rules.Form, r *rules.Rules) bool {
	if !form.IsPlain() {
		reason, _ := refute(g, form, r)
		return reason != nil
	}
	return slices.ContainsFunc(components, func(piece graph.Piece) bool {
		_, uneven := reduce.UnevenSides(piece.Graph, form.Least)
		return uneven || piece.Len()%form.Least != 0
	})
}

// add takes in the kernel of a component, whose districts are p.
func (f *factors) add(component graph.Piece, p *cover.Problem, kernel reduce.Kernel) {
	f.fixed = append(f.fixed, component.LiftStars(p.Districts(kernel.Fixed))...)
	for _, sub := range kernel.Pieces {
		origin := make([]int, sub.Units)
		for u := range origin {
			origin[u] = component.Origin[sub.Unit[u]]
		}
		f.pieces = append(f.pieces, factor{Problem: sub.Problem, origin: origin})
	}
}

// holdTo keeps only the partitions with the form's number of districts, and reports whether there may be any.
// The pieces whose own number is not settled must share what the others leave, and so become one piece.
func (f *factors) holdTo(form rules.Form) bool {
	wanted := form.Districts - len(f.fixed)
	var settled, coupled []factor
	for _, piece := range f.pieces {
		if fewest, most := form.Numbers(piece.Units); fewest == most {
			settled = append(settled, piece)
			wanted -= most
		} else {
			coupled = append(coupled, piece)
		}
	}
	if len(coupled) == 0 {
		return wanted == 0
	}
	joint := join(coupled, form)
	joint.quota = sweep.Exactly(wanted)
	f.pieces = append(settled, joint)
	return wanted > 0
}

// join returns several pieces as one.
func join(pieces []factor, form rules.Form) factor {
	if len(pieces) == 1 {
		return pieces[0]
	}
	var origin []int
	for _, piece := range pieces {
		origin = append(origin, piece.origin...)
	}
	slices.Sort(origin)
	var members []int32
	first := []int32{0}
	for _, piece := range pieces {
		for star := range int32(piece.Stars()) {
			for _, u := range piece.Members(star) {
				local, _ := slices.BinarySearch(origin, piece.origin[u])
				members = append(members, int32(local))
			}
			first = append(first, int32(len(members)))
		}
	}
	p := cover.NewRanged(len(origin), members, first)
	p.Size = form.Least
	p.Most = min(form.Most, len(origin))
	p.Connected = form.Connected
	return factor{Problem: p, origin: origin}
}

// arrange finds the order in which to sweep the piece.
func (f factor) arrange(meter *work.Meter) *sweep.Order {
	if f.borders == nil {
		return sweep.Arrange(meter, f.Problem)
	}
	return sweep.ArrangeOn(meter, f.Problem, f.borders)
}

// find returns the districts of a plan that lie in the piece.
func (f factor) find(plan Plan) []int32 {
	return f.Find(starsWithin(graph.Piece{Origin: f.origin}, plan))
}

func (f factor) districts(plan []int32) []graph.Star {
	return graph.Piece{Origin: f.origin}.LiftStars(f.Districts(plan))
}

// judge returns what a function says of each star's members, given in rising order.
func judge[T any](f factor, of func(members []int) T) []T {
	values := make([]T, f.Stars())
	var members []int
	for star := range values {
		members = f.appendMembers(members[:0], int32(star))
		values[star] = of(members)
	}
	return values
}

// appendMembers adds a star's units of the graph to an empty list, in rising order.
func (f factor) appendMembers(members []int, star int32) []int {
	for _, u := range f.Members(star) {
		members = append(members, f.origin[u])
	}
	slices.Sort(members)
	return members
}

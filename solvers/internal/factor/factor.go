// Package factor lists the districts of a graph, and parts its partitions into independent factors.
package factor

import (
	"errors"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/obstacle"
	"districts/solvers/internal/reduce"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// Factors are all the partitions of a graph, as a product: every one has the
// fixed districts, and a partition of each piece.
type Factors struct {
	Fixed  []graph.Star
	Pieces []Piece
}

// A Piece is one factor.
type Piece struct {
	*cover.Problem
	Origin  []int        // each unit's number in the graph
	Borders *graph.Graph // between the units; nil for a plain form
	Number  sweep.Quota
	Caps    []sweep.Cap
	Record  *sweep.Record // of its sweep, with no dead end, if that has been made already
}

// ErrTooMany says that the districts do not fit in a list.
var ErrTooMany = errors.New("there are too many possible districts to list")

// Find returns nil if it proves that there is no partition, or if the meter stops. It
// lists at most so many entries of a form that is not plain.
func Find(meter *work.Meter, g graph.View, form rules.Form, r *rules.Rules, entries int) (*Factors, error) {
	components := graph.Components(g)
	if isPlainlyImpossible(g, components, form, r) {
		return nil, nil
	}
	f := &Factors{}
	for _, component := range components {
		var p *cover.Problem
		if form.IsPlain() {
			p = cover.List(meter, component.Graph, form.Least, r.Within(component))
		} else {
			p = cover.ListForm(meter, component.Graph, form, r.Within(component), entries)
		}
		if !meter.Running() {
			return nil, nil
		}
		if p == nil {
			return nil, ErrTooMany
		}
		entries -= p.Entries()
		kernel, possible := reduce.ForPartition(meter, component.Graph, p)
		if !possible || !meter.Running() {
			return nil, nil
		}
		f.add(component, p, kernel)
	}
	if form.Districts > 0 && !f.holdTo(form) {
		return nil, nil
	}
	if !form.IsPlain() {
		for i := range f.Pieces {
			f.Pieces[i].Borders = graph.Induced(g, f.Pieces[i].Origin).Graph
		}
	}
	return f, nil
}

// isPlainlyImpossible tries the proofs that list no district.
func isPlainlyImpossible(g graph.View, components []graph.Piece, form rules.Form, r *rules.Rules) bool {
	if !form.IsPlain() {
		found, _ := obstacle.Find(g, form, r)
		return found != nil
	}
	return slices.ContainsFunc(components, func(piece graph.Piece) bool {
		_, uneven := reduce.UnevenSides(piece.Graph, form.Least)
		return uneven || piece.Len()%form.Least != 0
	})
}

// add takes in the kernel of a component, whose districts are p.
func (f *Factors) add(component graph.Piece, p *cover.Problem, kernel reduce.Kernel) {
	f.Fixed = append(f.Fixed, component.LiftStars(p.Districts(kernel.Fixed))...)
	for _, sub := range kernel.Pieces {
		origin := make([]int, sub.Units)
		for u := range origin {
			origin[u] = component.Origin[sub.Unit[u]]
		}
		f.Pieces = append(f.Pieces, Piece{Problem: sub.Problem, Origin: origin})
	}
}

// holdTo keeps only the partitions with the form's number of districts, and reports whether there may be any.
// The pieces whose own number is not settled must share what the others leave, and so become one piece.
func (f *Factors) holdTo(form rules.Form) bool {
	wanted := form.Districts - len(f.Fixed)
	var settled, coupled []Piece
	for _, piece := range f.Pieces {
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
	joint := Join(coupled, form)
	joint.Number = sweep.Exactly(wanted)
	f.Pieces = append(settled, joint)
	return wanted > 0
}

// Join returns several pieces as one.
func Join(pieces []Piece, form rules.Form) Piece {
	if len(pieces) == 1 {
		return pieces[0]
	}
	var origin []int
	for _, piece := range pieces {
		origin = append(origin, piece.Origin...)
	}
	slices.Sort(origin)
	var members []int32
	first := []int32{0}
	for _, piece := range pieces {
		for star := range int32(piece.Stars()) {
			for _, u := range piece.Members(star) {
				local, _ := slices.BinarySearch(origin, piece.Origin[u])
				members = append(members, int32(local))
			}
			first = append(first, int32(len(members)))
		}
	}
	p := cover.NewRanged(len(origin), members, first)
	p.Size = form.Least
	p.Most = min(form.Most, len(origin))
	p.Connected = form.Connected
	return Piece{Problem: p, Origin: origin}
}

// Arrange finds the order in which to sweep the piece.
func (f Piece) Arrange(meter *work.Meter) *sweep.Order {
	if f.Borders == nil {
		return sweep.Arrange(meter, f.Problem)
	}
	return sweep.ArrangeOn(meter, f.Problem, f.Borders)
}

// Lower returns the districts of a plan that lie in the piece.
func (f Piece) Lower(plan []graph.Star) []int32 {
	piece := graph.Piece{Origin: f.Origin}
	var inside []graph.Star
	for _, star := range plan {
		center, ok := piece.Local(star.Center)
		if !ok {
			continue
		}
		leaves := make([]int, len(star.Leaves))
		for i, leaf := range star.Leaves {
			leaves[i], _ = piece.Local(leaf)
		}
		inside = append(inside, graph.Star{Center: center, Leaves: leaves})
	}
	return f.Find(inside)
}

// Lift returns a plan of the piece as districts of the graph.
func (f Piece) Lift(plan []int32) []graph.Star {
	return graph.Piece{Origin: f.Origin}.LiftStars(f.Districts(plan))
}

// Judge returns what a function says of each star's members, given in rising order.
func Judge[T any](f Piece, of func(members []int) T) []T {
	values := make([]T, f.Stars())
	var members []int
	for star := range values {
		members = f.AppendMembers(members[:0], int32(star))
		values[star] = of(members)
	}
	return values
}

// AppendMembers adds a star's units of the graph to an empty list, in rising order.
func (f Piece) AppendMembers(members []int, star int32) []int {
	for _, u := range f.Members(star) {
		members = append(members, f.Origin[u])
	}
	slices.Sort(members)
	return members
}

// Sweep gives an arithmetic the piece's partitions. Under caps it may reach the end, and have counted none.
func (f Piece) Sweep(meter *work.Meter, arithmetic sweep.Arithmetic, memory int) sweep.Outcome {
	if f.Caps == nil && f.Record == nil {
		return f.Arrange(meter).Sweep(meter, arithmetic, f.Number, memory)
	}
	track, outcome := f.Track(meter, memory)
	if outcome != sweep.Reached {
		return outcome
	}
	return sweep.Play(meter, track, arithmetic, memory)
}

// Track returns the piece's sweep with its moves kept, if the outcome is Reached.
func (f Piece) Track(meter *work.Meter, memory int) (sweep.Track, sweep.Outcome) {
	record := f.Record
	if record == nil {
		record = &sweep.Record{}
		outcome := f.Arrange(meter).Sweep(meter, record, f.Number, memory)
		if outcome != sweep.Reached {
			return nil, outcome
		}
		record.Trim(meter)
	}
	if f.Caps == nil {
		return record, sweep.Reached
	}
	return record.Within(meter, f.Caps, memory)
}

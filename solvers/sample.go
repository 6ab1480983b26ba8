package solvers

import (
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/factor"
	"districts/solvers/internal/regions"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Sampler draws partitions exactly uniformly. Any goroutine may use it.
type Sampler struct {
	g      graph.View
	form   rules.Form
	rules  *rules.Rules
	seed   uint64
	memory int

	hasPartition bool
	fixed        []graph.Star // in every partition
	urns         []urn
}

// An urn holds the partitions of one piece.
type urn struct {
	*sweep.Diagram
	units     int
	districts func(path []int32) []graph.Star
}

// Sample prepares to draw from all partitions. It fails as [Count] does, but
// needs more memory, since it keeps every step of the sweep.
func Sample(ctx context.Context, g graph.View, size int, options Options) (*Sampler, error) {
	return Ensemble{Graph: g, Size: size, Options: options}.Sample(ctx)
}

// Sample is the function [Sample] within the caps.
func (e Ensemble) Sample(ctx context.Context) (*Sampler, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	s := &Sampler{
		g:      e.Graph,
		form:   e.Options.Constraints.form(e.Size),
		rules:  e.Options.Constraints.compile(e.Graph),
		seed:   e.Options.Seed,
		memory: e.Options.memory(),
	}
	found, err := census{listed: s.listed, grown: s.grown}.take(ctx, e)
	if err != nil {
		return nil, err
	}
	s.hasPartition = found
	return s, nil
}

func (s *Sampler) listed(meter *work.Meter, f *factor.Factors) sweep.Outcome {
	var urns []urn
	room := s.memory
	for _, piece := range f.Pieces {
		diagram := sweep.NewDiagram(meter)
		outcome := piece.Sweep(meter, diagram, room)
		if outcome != sweep.Reached {
			return outcome
		}
		if diagram.Count().Sign() == 0 {
			return sweep.Empty
		}
		urns = append(urns, urn{diagram, piece.Units, piece.Lift})
		room -= diagram.Bytes()
	}
	s.fixed = f.Fixed
	s.urns = urns
	return sweep.Reached
}

func (s *Sampler) grown(meter *work.Meter, course *regions.Course, whole graph.Piece) sweep.Outcome {
	diagram := sweep.NewDiagram(meter)
	outcome := course.Sweep(meter, diagram, s.memory)
	if outcome == sweep.Reached {
		districts := func(path []int32) []graph.Star { return whole.LiftStars(course.Districts(path)) }
		s.urns = []urn{{diagram, whole.Len(), districts}}
	}
	return outcome
}

// Count returns the number of partitions.
func (s *Sampler) Count() *big.Int {
	if !s.hasPartition {
		return new(big.Int)
	}
	count := big.NewInt(1)
	for _, urn := range s.urns {
		count.Mul(count, urn.Count())
	}
	return count
}

// Draw returns the districts of the draw with this number, which is independent
// of the others and always the same for one seed. They have passed [Verify]. Do
// not change them.
func (s *Sampler) Draw(number int) ([]graph.Star, error) {
	if !s.hasPartition {
		return nil, errors.New("there is no partition to draw")
	}
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], s.seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(number))
	random := rand.New(rand.NewChaCha8(key))
	stars := slices.Clone(s.fixed)
	for _, urn := range s.urns {
		path := urn.AppendDrawn(make([]int32, 0, urn.units/s.form.Least), random)
		stars = append(stars, urn.districts(path)...)
	}
	stars = centerAll(s.g, s.form, s.rules, stars)
	return stars, checkPlan(s.g, s.form, nil, stars)
}

package solvers

import (
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Sampler draws partitions exactly uniformly. Any goroutine may use it.
type Sampler struct {
	g        graph.View
	size     int
	seed     uint64
	factors  *factors
	diagrams []*sweep.Diagram
}

// Sample prepares to draw from all partitions. It fails as [Count] does, but
// needs more memory, since it keeps every step of the sweep.
func Sample(ctx context.Context, g graph.View, size int, options Options) (*Sampler, error) {
	f, err := factorise(ctx, g, size, options.Constraints)
	if err != nil {
		return nil, err
	}
	s := &Sampler{g: g, size: size, seed: options.Seed, factors: f}
	if f == nil {
		return s, nil
	}
	meter := work.New(ctx)
	room := options.memory()
	for _, piece := range f.pieces {
		diagram, outcome := sweep.Arrange(meter, piece.Problem).Diagram(meter, room)
		if outcome != sweep.Reached {
			if err := unswept(ctx, g, size, options, outcome); err != nil {
				return nil, err
			}
			return &Sampler{}, nil
		}
		s.diagrams = append(s.diagrams, diagram)
		room -= diagram.Bytes()
	}
	return s, nil
}

// Count returns the number of partitions.
func (s *Sampler) Count() *big.Int {
	count := new(big.Int)
	if s.factors != nil {
		count.SetInt64(1)
	}
	for _, diagram := range s.diagrams {
		count.Mul(count, diagram.Count())
	}
	return count
}

// Draw returns the districts of the draw with this number, which is independent
// of the others and always the same for one seed. They have passed [Verify]. Do
// not change them.
func (s *Sampler) Draw(number int) ([]graph.Star, error) {
	if s.factors == nil {
		return nil, errors.New("there is no partition to draw")
	}
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], s.seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(number))
	random := rand.New(rand.NewChaCha8(key))
	stars := slices.Clone(s.factors.fixed)
	for i, piece := range s.factors.pieces {
		plan := s.diagrams[i].AppendDrawn(make([]int32, 0, piece.Units/s.size), random)
		stars = append(stars, piece.districts(plan)...)
	}
	return stars, checkPlan(s.g, rules.Stars(s.size), nil, stars)
}

package solvers

import (
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"districts/solvers/graph"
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
	s, meter, room := &Sampler{g: g, size: size, seed: options.Seed, factors: f}, work.New(ctx), options.memory()
	for i := 0; f != nil && i < len(f.pieces); i++ {
		diagram, outcome := sweep.Arrange(meter, f.pieces[i].Problem).Diagram(meter, room)
		if outcome != sweep.Reached {
			if err := unswept(ctx, g, size, options, outcome); err != nil {
				return nil, err
			}
			return &Sampler{}, nil
		}
		s.diagrams, room = append(s.diagrams, diagram), room-diagram.Bytes()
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
	random, stars := rand.New(rand.NewChaCha8(key)), slices.Clone(s.factors.fixed)
	for i, piece := range s.factors.pieces {
		stars = append(stars, piece.districts(s.diagrams[i].AppendDrawn(make([]int32, 0, piece.Units/s.size), random))...)
	}
	return stars, checkPlan(s.g, s.size, nil, stars)
}

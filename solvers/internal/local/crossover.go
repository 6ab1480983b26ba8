package local

// Two plans of a large map are each better in some places. Their stars overlap
// only across the two, so the overlaps form a bipartite graph, and the best plan
// made of both is its largest independent set. König's theorem reads that off a
// maximum matching.

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	blendSteps      = 8  // charged for each unit that a blend looks at
	wholeBlendSteps = 40 // and for each unit of the map, by a blend of two unrelated plans
)

// blendIn takes into the best plan whatever the present one does better, or as well.
func (s *state) blendIn(meter *work.Meter) {
	if !HasCrossover(s.Problem) {
		return
	}
	if s.blender == nil {
		s.blender = newBlender(s.Problem)
	}
	gained, looks := s.blender.blend(s.best, s.owner, s.changed)
	s.bestScore += gained * s.Size
	s.changed = slices.DeleteFunc(s.changed, func(u int32) bool {
		s.isChanged[u] = s.best[u] != s.owner[u]
		return !s.isChanged[u]
	})
	meter.Spend(looks * blendSteps)
}

// A blender makes the best of two plans whose stars have one size. It names a star by its center.
type blender struct {
	*cover.Problem
	newer   []int32 // as owners
	mate    []int32 // of a newer star, the older one that it is matched with
	seen    []int32 // of a newer star, the last round of searches to reach it
	round   int32
	single  []int32 // older stars with no mate
	reached []int32 // older stars that this round has reached
	looks   int
}

// HasCrossover reports whether two plans can be crossed: every star is worth the same, and any may be given up.
func HasCrossover(p *cover.Problem) bool {
	return p.Size == p.Most && p.Quota == 0 && p.Required == nil
}

// Crossover returns the largest plan that the stars of two allow. The problem must be one for which [HasCrossover] holds.
func Crossover(p *cover.Problem, older, newer []int32) []int32 {
	blended := p.Owners(older)
	owner := p.Owners(newer)
	var changed []int32
	for u := range int32(p.Units) {
		if blended[u] != owner[u] {
			changed = append(changed, u)
		}
	}
	newBlender(p).blend(blended, owner, changed)
	return p.Plan(blended)
}

func newBlender(p *cover.Problem) *blender {
	return &blender{Problem: p, mate: make([]int32, p.Units), seen: make([]int32, p.Units)}
}

// blend makes the older plan the largest that the stars of both allow, and the
// most like the newer among those. Both are given as owners, and differ only in
// the changed units. It returns the districts gained, and the units that it looked at.
func (b *blender) blend(older, newer, changed []int32) (gained, looks int) {
	b.newer = newer
	b.looks = len(changed)
	b.single = b.single[:0]
	for _, u := range changed {
		b.mate[u] = cover.None
		if older[u] != newer[u] && b.isCenter(older, u) {
			b.single = append(b.single, older[u])
		}
		if older[u] != newer[u] && b.isCenter(newer, u) {
			gained++
		}
	}
	unmatched := len(b.single)
	gained -= unmatched
	for {
		b.round++
		b.reached = b.reached[:0]
		b.single = slices.DeleteFunc(b.single, b.match)
		if len(b.single) == unmatched {
			break
		}
		unmatched = len(b.single)
	}
	// The last round matched none, so what it reached is where the older plan is better.
	for _, u := range changed {
		older[u] = newer[u]
		if newer[u] != cover.None && b.seen[b.Members(newer[u])[0]] == b.round {
			older[u] = cover.None
		}
	}
	for _, star := range b.reached {
		b.Assign(older, star, star)
	}
	return gained + unmatched, b.looks
}

func (b *blender) isCenter(owner []int32, u int32) bool {
	return owner[u] != cover.None && b.Members(owner[u])[0] == u
}

// match finds an older star a mate among the newer ones that it overlaps, if need be by moving others on.
func (b *blender) match(star int32) bool {
	b.reached = append(b.reached, star)
	b.looks += b.Size
	for _, u := range b.Members(star) {
		if b.newer[u] == cover.None {
			continue
		}
		rival := b.Members(b.newer[u])[0]
		if b.mate[rival] == cover.None {
			b.mate[rival] = star
			return true
		}
	}
	for _, u := range b.Members(star) {
		if b.newer[u] == cover.None {
			continue
		}
		rival := b.Members(b.newer[u])[0]
		if b.seen[rival] == b.round {
			continue
		}
		b.seen[rival] = b.round
		moved := b.match(b.mate[rival])
		if moved {
			b.mate[rival] = star
			return true
		}
	}
	return false
}

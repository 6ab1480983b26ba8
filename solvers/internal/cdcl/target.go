package cdcl

import "districts/solvers/internal/cover"

// A search for a partition alternates between two moods. Focused, it restarts often
// and tries the stars of the latest conflicts, which is the way to a proof. Stable,
// it seldom restarts, and steers back to its target: the fullest plan that it has
// lately held without a conflict (Biere and Fleury, 2020). That is the way to a
// plan. The target is kept as each unit's star, so a unit whose own star is gone
// is simply given another.

type target struct {
	owner  []int32 // by unit, or cover.None
	length int     // of the trail that it was taken from
	copied int     // the trail is in owner up to here
}

// stable reports the mood, which changes at each clean-up. A march is always stable.
func (s *Solver) stable() bool { return s.eager && (s.marching || s.cleanUps%2 == 1) }

// noteTarget takes the trail before the latest decision as the target, if it is the longest so far.
func (s *Solver) noteTarget() {
	sound := s.levels[len(s.levels)-1]
	if !s.eager || sound <= s.target.length {
		return
	}
	for _, l := range s.trail[s.target.copied:sound] {
		if star := l.variable(); !l.negated() && star < s.stars {
			s.problem.Assign(s.target.owner, star, star)
		}
	}
	s.steps += sound - s.target.copied
	s.target.length = sound
	s.target.copied = sound
}

// steer returns the star to try in place of an open one: the target's star for
// its member that has fewest options, if that is open too.
func (s *Solver) steer(star int32) int32 {
	members := s.problem.Members(star)
	tightest := members[0]
	for _, u := range members {
		if s.options[u] < s.options[tightest] {
			tightest = u
		}
	}
	wanted := s.target.owner[tightest]
	if wanted != cover.None && s.value[positive(wanted)] == unset {
		return wanted
	}
	return star
}

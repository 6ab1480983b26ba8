package sweep

import "math/bits"

// To hold a plan to a number of districts, a state also says how many have been
// placed, in the frontier's highest bits. A state is dropped as soon as the
// units still free could not bring its number within the quota, so all that
// reach the last unit are within it, and merge there.

// A Quota limits the number of a plan's districts. The zero Quota allows any number.
type Quota struct {
	isSet        bool
	fewest, most int
}

// Exactly is the quota of just so many districts.
func Exactly(districts int) Quota { return Quota{isSet: true, fewest: districts, most: districts} }

// AtMost is the quota of up to so many districts.
func AtMost(districts int) Quota { return Quota{isSet: true, most: districts} }

// allows reports whether a plan may have so many districts.
func (q Quota) allows(districts int) bool {
	return !q.isSet || q.fewest <= districts && districts <= q.most
}

// bits returns how many bits of a frontier count the districts.
func (q Quota) bits() int { return bits.Len(uint(max(0, q.most))) }

// placed returns the number of districts in a state.
func (q Quota) placed(state frontier) int { return int(state.high >> (64 - q.bits())) }

// another returns the state with one district more.
func (q Quota) another(state frontier) frontier {
	state.high += 1 << (64 - q.bits())
	return state
}

// taken returns the state without its number.
func (q Quota) taken(state frontier) frontier {
	state.high = state.high << q.bits() >> q.bits()
	return state
}

// canMeetQuota reports whether so many districts, and more made of so many free units, could be within the quota.
func (s *sweeper) canMeetQuota(placed, free int) bool {
	if !s.quota.isSet {
		return true
	}
	if placed > s.quota.most || (s.quota.fewest-placed)*s.problem.Size > free {
		return false
	}
	return s.allowsLeftovers() || (s.quota.most-placed)*s.problem.Most >= free
}

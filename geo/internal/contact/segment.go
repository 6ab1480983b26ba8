// Package contact says how two straight segments meet.
//
// All follows from which side of one segment the ends of the other are on. That
// is the sign of a determinant. Floats give it nearly always, and exact fractions
// give it when rounding could have changed it, so the answer is never wrong.
package contact

import (
	"math"
	"math/big"

	"github.com/paulmach/orb"
)

// A Segment runs between two different points.
type Segment [2]orb.Point

// Bound returns the box around s.
func (s Segment) Bound() orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(s[0][0], s[1][0]), min(s[0][1], s[1][1])},
		Max: orb.Point{max(s[0][0], s[1][0]), max(s[0][1], s[1][1])},
	}
}

// A Kind is a way for two segments to meet.
type Kind int

// The kinds, decided in exact arithmetic.
const (
	Apart Kind = iota
	Touch      // at one point, the end of one of them
	Cross      // at one point inside both
	Share      // along a line of positive length
)

// Meet says how a and b meet and, when they share a line, what share of a that is.
func Meet(a, b Segment) (kind Kind, share float64) {
	if !a.Bound().Intersects(b.Bound()) {
		return Apart, 0
	}
	b0, b1 := side(a, b[0]), side(a, b[1])
	if b0 == 0 && b1 == 0 {
		return meetOnALine(a, b)
	}
	if b0 == b1 {
		return Apart, 0
	}
	a0, a1 := side(b, a[0]), side(b, a[1])
	switch {
	case a0 == a1:
		return Apart, 0
	case a0*a1*b0*b1 == 0: // an end is on the other's line
		return Touch, 0
	}
	return Cross, 0
}

// meetOnALine takes segments of one line whose boxes meet.
func meetOnALine(a, b Segment) (Kind, float64) {
	first, second := a.Bound(), b.Bound()
	axis := 0 // along which a is longer
	if first.Max[1]-first.Min[1] > first.Max[0]-first.Min[0] {
		axis = 1
	}
	common := min(first.Max[axis], second.Max[axis]) - max(first.Min[axis], second.Min[axis])
	if common > 0 {
		return Share, common / (first.Max[axis] - first.Min[axis])
	}
	return Touch, 0
}

// roundingError is Shewchuk's bound on the relative error of side's determinant, rounded up.
const roundingError = 4e-16

// side returns 1 if p is left of s, -1 if it is right of s, and 0 if it is on its line.
func side(s Segment, p orb.Point) int {
	dx, dy := s[1][0]-s[0][0], s[1][1]-s[0][1]
	px, py := p[0]-s[0][0], p[1]-s[0][1]
	// The conversions forbid a fused multiply and add, which would round otherwise.
	left, right := float64(dx*py), float64(dy*px)
	doubt := roundingError * (math.Abs(left) + math.Abs(right))
	switch {
	case left-right > doubt:
		return 1
	case right-left > doubt:
		return -1
	case p == s[1]:
		return 0
	case (dx == 0 || py == 0) && (dy == 0 || px == 0): // both products are exactly zero
		return 0
	}
	return exactSide(s, p)
}

func exactSide(s Segment, p orb.Point) int {
	dx, dy := exactDifference(s[1][0], s[0][0]), exactDifference(s[1][1], s[0][1])
	px, py := exactDifference(p[0], s[0][0]), exactDifference(p[1], s[0][1])
	left := new(big.Rat).Mul(dx, py)
	right := new(big.Rat).Mul(dy, px)
	return left.Cmp(right)
}

func exactDifference(a, b float64) *big.Rat {
	difference := new(big.Rat).SetFloat64(a)
	return difference.Sub(difference, new(big.Rat).SetFloat64(b))
}

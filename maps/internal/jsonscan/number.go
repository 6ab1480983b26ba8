package jsonscan

import (
	"math"
	"strconv"
)

// Most numbers in a map are short decimals. If the digits and the power of ten are
// both exact as floats, one division rounds correctly (Clinger, 1990), and is much
// faster than strconv. All other numbers are left to strconv.

// powersOfTen ends where more digits could overflow a uint64.
var powersOfTen = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
	1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
}

const (
	// maxExact is the number up to which a float holds every whole one.
	maxExact = 1 << 53
	// inexact, as a count of places, says that one division will not do.
	inexact = -1
)

// digits reads a number's text, if one is next. Places is inexact unless the number
// is exactly whole / 10^places, with both parts exact as floats. A number cut off
// by the end of the text passes, so that the error is about the end.
func (s *Scanner) digits() (whole uint64, places int, ok bool) {
	data, at := s.data, s.at
	run := func() int {
		from := at
		for ; at < len(data) && data[at]-'0' <= 9; at++ {
			whole = 10*whole + uint64(data[at]-'0')
		}
		return at - from
	}
	if at < len(data) && data[at] == '-' {
		at++
	}
	count := run()
	leadingZero := count > 1 && data[at-count] == '0'
	if count == 0 || leadingZero {
		return 0, 0, false
	}
	if at < len(data) && data[at] == '.' {
		at++
		places = run()
		if places == 0 && at < len(data) {
			return 0, 0, false
		}
	}
	if count+places >= len(powersOfTen) || whole > maxExact {
		places = inexact
	}
	if at < len(data) && (data[at] == 'e' || data[at] == 'E') {
		at++
		if at < len(data) && (data[at] == '+' || data[at] == '-') {
			at++
		}
		places = inexact
		exponentDigits := run()
		if exponentDigits == 0 && at < len(data) {
			return 0, 0, false
		}
	}
	s.at = at
	return whole, places, true
}

// Float reads a finite number. If something else is next, it reads nothing.
func (s *Scanner) Float() (x float64, ok bool) {
	start := s.Offset()
	whole, places, ok := s.digits()
	switch {
	case !ok:
		return 0, false
	case places == inexact:
		x, _ = strconv.ParseFloat(shared(s.data[start:s.at]), 64) // it can fail only by being infinite
		if math.IsInf(x, 0) {
			s.at = start
			return 0, false
		}
		return x, true
	case s.data[start] == '-':
		return -float64(whole) / powersOfTen[places], true
	}
	return float64(whole) / powersOfTen[places], true
}

// Pair reads an array of two or more numbers, and returns the first two and how
// many there are. If something else is next, it reads nothing and counts 0.
func (s *Scanner) Pair() (pair [2]float64, count int) {
	start := s.Offset()
	for more := s.Take('['); more; more = s.Take(',') {
		x, ok := s.Float()
		if !ok {
			break
		}
		if count < 2 {
			pair[count] = x
		}
		count++
		if count >= 2 && s.Take(']') {
			return pair, count
		}
	}
	s.at = start
	return pair, 0
}

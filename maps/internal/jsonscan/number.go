package jsonscan

import (
	"math"
	"strconv"
)

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// digits reads a number's text, if one is next. Places is -1 unless the number
// is exactly whole / 10^places, with both parts exact as floats.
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
	if count == 0 || count > 1 && data[at-count] == '0' {
		return 0, 0, false
	}
	if at < len(data) && data[at] == '.' {
		at++
		if places = run(); places == 0 && at < len(data) {
			return 0, 0, false
		}
	}
	if count+places >= len(powersOfTen) || whole > 1<<53 {
		places = -1
	}
	if at < len(data) && data[at]|0x20 == 'e' {
		if at++; at < len(data) && (data[at] == '+' || data[at] == '-') {
			at++
		}
		if places = -1; run() == 0 && at < len(data) {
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
	case places < 0:
		if x, _ = strconv.ParseFloat(shared(s.data[start:s.at]), 64); math.IsInf(x, 0) {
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
		if count++; count >= 2 && s.Take(']') {
			return pair, count
		}
	}
	s.at = start
	return pair, 0
}

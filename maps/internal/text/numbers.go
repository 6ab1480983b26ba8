package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"districts/internal/setting"

	"golang.org/x/text/width"
)

// A ValueError is a value of a column that could not be read.
type ValueError struct {
	Index int
	Cause error
}

func (e *ValueError) Error() string { return e.Cause.Error() }
func (e *ValueError) Unwrap() error { return e.Cause }

// A Mark is the character before a number's decimals. The other one groups thousands.
type Mark byte

// The marks.
const (
	NoMark Mark = 0
	Point  Mark = '.'
	Comma  Mark = ','
)

// Other returns the mark that m is not.
func (m Mark) Other() Mark {
	if m == Comma {
		return Point
	}
	return Comma
}

func (m Mark) String() string {
	if m == Comma {
		return "comma"
	}
	return "point"
}

// Plain returns a number in the form that JSON and Go read, with every digit
// kept: 1200.5 for "1.200,5" if m is a comma. Blanks and apostrophes may group
// thousands under either mark.
func (m Mark) Plain(value string) (plain string, ok bool) {
	if isDigits(value) {
		return trimZeros(value), true
	}
	if !isASCII(value) {
		value = width.Fold.String(value) // digits typed at full width
	}
	sign, value := cutSign(value)
	value, exponent, ok := cutExponent(value)
	whole, decimals, _ := strings.Cut(value, string(rune(m)))
	if !ok || whole+decimals == "" || decimals != "" && !isDigits(decimals) {
		return "", false
	}
	whole, ok = ungroup(whole, m.Other())
	if decimals != "" {
		decimals = "." + decimals
	}
	return sign + trimZeros(whole) + decimals + exponent, ok
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

func trimZeros(digits string) string {
	digits = strings.TrimLeft(digits, "0")
	if digits == "" {
		return "0"
	}
	return digits
}

func cutSign(value string) (sign, rest string) {
	for _, minus := range []string{"-", "−"} {
		if rest, ok := strings.CutPrefix(value, minus); ok {
			return "-", rest
		}
	}
	return "", strings.TrimPrefix(value, "+")
}

func cutExponent(value string) (rest, exponent string, ok bool) {
	at := strings.IndexAny(value, "eE")
	if at < 0 {
		return value, "", true
	}
	sign, digits := cutSign(value[at+1:])
	return value[:at], "e" + sign + digits, isDigits(digits)
}

// ungroup takes the thousands marks out of a number's whole part. The last
// group has three digits, and those before it three or, as in India, two.
func ungroup(whole string, thousands Mark) (digits string, ok bool) {
	if whole == "" || isDigits(whole) {
		return whole, true
	}
	groups := strings.Split(strings.Map(func(r rune) rune {
		if strings.ContainsRune(" \u00a0\u202f\u2009'’", r) {
			return rune(thousands)
		}
		return r
	}, whole), string(rune(thousands)))
	for i, group := range groups {
		switch {
		case !isDigits(group) || len(group) > 3:
			return "", false
		case i == 0 && group[0] == '0':
			return "", false
		case i > 0 && len(group) < 2, i == len(groups)-1 && len(group) < 3:
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// IsNumber reports whether a value reads as a number under either mark.
func IsNumber(value string) bool {
	if _, ok := Point.Plain(value); ok {
		return true
	}
	_, ok := Comma.Plain(value)
	return ok
}

// Evidence is what the values of a column show of its decimal mark.
type Evidence struct {
	// Doubtful is the first value that the two marks read differently, such as 1.200.
	Doubtful string

	point, comma bool // some value reads only with this mark
	smallWhole   bool // a value such as 900
	largeWhole   bool // a value such as 1200, whose writer does not group thousands
	padded       bool // a doubtful value ends in 0
}

// Add takes a value into account, and reports whether it is a number.
func (e *Evidence) Add(value string) bool {
	if isDigits(value) {
		e.smallWhole = e.smallWhole || len(value) <= 3
		e.largeWhole = e.largeWhole || len(value) > 3
		return true
	}
	asPoint, point := Point.Plain(value)
	asComma, comma := Comma.Plain(value)
	e.point = e.point || point && !comma
	e.comma = e.comma || comma && !point
	if point && comma && asPoint != asComma {
		e.padded = e.padded || strings.HasSuffix(value, "0")
		if e.Doubtful == "" {
			e.Doubtful = value
		}
	}
	return point || comma
}

// Written returns the mark in the doubtful value.
func (e *Evidence) Written() Mark {
	if strings.Contains(e.Doubtful, ",") {
		return Comma
	}
	return Point
}

// Mark returns the decimal mark that the values show, if they do.
func (e *Evidence) Mark() Mark {
	switch {
	case e.point && !e.comma:
		return Point
	case e.comma && !e.point:
		return Comma
	case e.point || e.Doubtful == "":
		return NoMark
	case e.smallWhole && e.padded && !e.largeWhole:
		// Whoever pads 1.2 to 1.200 would pad 900 too, so these are thousands.
		return e.Written().Other()
	}
	return NoMark
}

// Numbers reads a column under a decimal mark. With [NoMark] the column as a
// whole settles which, and a point is a decimal point unless it shows otherwise.
func Numbers(values []string, mark Mark) ([]float64, *ValueError) {
	var evidence Evidence
	for i, value := range values {
		if !evidence.Add(value) {
			return nil, &ValueError{i, fmt.Errorf("%q is not a number", value)}
		}
	}
	if mark == NoMark {
		mark = evidence.Mark()
	}
	inDoubt := mark == NoMark && evidence.Written() == Comma
	if mark == NoMark {
		mark = Point
	}
	numbers := make([]float64, len(values))
	for i, value := range values {
		if inDoubt && value == evidence.Doubtful {
			const cause = "in %q the comma could mark decimals or thousands, so give the decimal mark with %s"
			return nil, &ValueError{i, setting.Say(cause, value, setting.Decimal)}
		}
		plain, ok := mark.Plain(value)
		number, _ := strconv.ParseFloat(plain, 64)
		if !ok {
			return nil, &ValueError{i, fmt.Errorf("%q is not a number with a decimal %s", value, mark)}
		}
		if math.IsInf(number, 0) {
			return nil, &ValueError{i, fmt.Errorf("%q is too large a number", value)}
		}
		numbers[i] = number
	}
	return numbers, nil
}

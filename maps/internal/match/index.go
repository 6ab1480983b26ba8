package match

import (
	"slices"
	"strings"

	"districts/maps/internal/text"
)

// None is the unit of a row that has no partner.
const None = -1

// several marks a key that more than one unit has.
const several = -2

// An index finds units by a value as it is, or as a spreadsheet or a person
// may have left it. Where that makes two values alike, only the exact one counts.
type index struct {
	loose map[string]int32
	exact map[string]int32 // only the values whose loose keys clash
	// clashes has the units of each loose key that several have.
	clashes map[string][]int
	values  []string
}

func newIndex(values []string) index {
	x := index{loose: make(map[string]int32, len(values)), exact: map[string]int32{}, clashes: map[string][]int{}}
	x.values = values
	for unit, value := range values {
		key := looseKey(value)
		if key == "" {
			continue
		}
		twin, taken := x.loose[key]
		if !taken {
			x.loose[key] = int32(unit)
			continue
		}
		if twin != several {
			x.exact[values[twin]] = twin
			x.loose[key] = several
			x.clashes[key] = []int{int(twin)}
		}
		x.clashes[key] = append(x.clashes[key], unit)
		if _, taken := x.exact[value]; taken {
			x.exact[value] = several
		} else {
			x.exact[value] = int32(unit)
		}
	}
	return x
}

func (x index) find(value string) int {
	unit, known := x.loose[looseKey(value)]
	if unit == several {
		unit, known = x.exact[value]
	}
	if !known || unit == several {
		return None
	}
	return int(unit)
}

// sharers returns the units of a value that several have, all spelt alike.
func (x index) sharers(value string) []int {
	units := x.clashes[looseKey(value)]
	if slices.ContainsFunc(units, func(unit int) bool { return x.values[unit] != x.values[units[0]] }) {
		return nil
	}
	return units
}

// looseKey drops what differs between two spellings of one id: leading zeros,
// a ".0", case, accents, and the Census's summary level in 1400000US09001010100.
func looseKey(value string) string {
	value = strings.TrimSpace(value)
	if level, rest, ok := strings.Cut(value, "US"); ok && isSummaryLevel(level) && rest != "" {
		value = rest
	}
	digits := strings.TrimSuffix(value, ".0")
	if !isDigits(digits) {
		return text.Fold(value)
	}
	for len(digits) > 1 && digits[0] == '0' {
		digits = digits[1:]
	}
	return digits
}

// isSummaryLevel knows 1400000, 620L800 and the older 14000.
func isSummaryLevel(code string) bool {
	return (len(code) == 5 || len(code) == 7) && isDigits(code[:3]) && isDigits(code[len(code)-2:])
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return s != ""
}

// Spellings returns a value if it is among those known, and else those that differ from it only as a loose key allows.
func Spellings(known []string, value string) (spellings []string) {
	if slices.Contains(known, value) {
		return []string{value}
	}
	for _, other := range known {
		if looseKey(other) == looseKey(value) {
			spellings = append(spellings, other)
		}
	}
	return spellings
}

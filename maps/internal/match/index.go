package match

import (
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
}

func newIndex(values []string) index {
	x := index{loose: make(map[string]int32, len(values)), exact: map[string]int32{}}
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
		}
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

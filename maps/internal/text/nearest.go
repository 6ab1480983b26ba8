package text

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Slips counts the letters to add, drop or change, if that is at most limit. To type only a part of a name is one slip.
func Slips(typed, name string, limit int) (slips int, within bool) {
	const shortestPart = 3 // bytes; fewer are found in any name by chance
	if len(typed) >= shortestPart && strings.Contains(name, typed) {
		return 1, limit >= 1
	}
	longer := utf8.RuneCountInString(name) - utf8.RuneCountInString(typed)
	if max(longer, -longer) > limit {
		return 0, false
	}
	slips = levenshtein.ComputeDistance(typed, name)
	return slips, slips <= limit
}

// Suggest returns "; did you mean …?" with the few names that are fewest slips from what was typed, or nothing.
func Suggest(typed string, names []string) string {
	const most, lettersPerSlip = 3, 3
	typed = Fold(typed)
	fewest := 1 + utf8.RuneCountInString(typed)/lettersPerSlip
	var nearest []string
	for _, name := range names {
		slips, within := Slips(typed, Fold(name), fewest)
		if within && slips < fewest {
			fewest, nearest = slips, nil
		}
		if within && len(nearest) < most {
			nearest = append(nearest, `"`+name+`"`)
		}
	}
	if nearest == nil {
		return ""
	}
	return "; did you mean " + strings.Join(nearest, " or ") + "?"
}

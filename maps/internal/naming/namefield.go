package naming

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// RoleField says what each unit of a gadget stands for.
const RoleField = "stands_for"

// pickNameField goes by headings, and prefers the shortest: NAME before NAME_LONG.
func pickNameField(record jsonscan.Value) (best string) {
	for field, value := range record.Members() {
		if IsNameField(field) && value.IsText() && (best == "" || len(field) < len(best)) {
			best = field
		}
	}
	return best
}

// guessNameField goes by values, for a map on which no heading says "name". It
// takes the first field in which nearly every unit has words of its own, but
// prefers a heading that ends in NM, as statistics offices abbreviate it.
func guessNameField(src *source.Source) (first string) {
	for field, value := range src.Record(0).Members() {
		if !value.IsText() || field == RoleField || !holdsNames(src, field) {
			continue
		}
		if strings.HasSuffix(strings.ToLower(field), "nm") {
			return field
		}
		first = cmp.Or(first, field)
	}
	return first
}

func holdsNames(src *source.Source, field string) bool {
	const (
		sampled    = 100 // units, spread over the file; more would slow every load
		leastShare = 0.8 // lets some names repeat, and keeps out regions and parties
	)
	count := min(src.Len, sampled)
	names := map[string]bool{}
	for i := range count {
		if value := src.Record(i * src.Len / count).Get(field); readsAsName(value.Text()) {
			names[value.Text()] = true
		}
	}
	return float64(len(names)) >= leastShare*float64(count)
}

// readsAsName tells "Ynys Môn" and "Ward 4" from codes, times, addresses of pages and remarks.
func readsAsName(value string) bool {
	const longestName, longestCode = 60, 3
	first, _ := utf8.DecodeRuneInString(value)
	switch {
	case !unicode.IsLetter(first) || utf8.RuneCountInString(value) > longestName || strings.ContainsAny(value, ":_@"):
		return false
	case strings.ContainsFunc(value, unicode.IsDigit):
		return strings.Contains(value, " ")
	}
	return len(value) > longestCode || value != strings.ToUpper(value)
}

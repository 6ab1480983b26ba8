package text

import (
	"slices"
	"strings"
)

// IsCodeName reports whether a heading promises ids, which stay text though they are all digits.
func IsCodeName(name string) bool {
	name = strings.TrimRight(strings.ToLower(name), "0123456789_")
	isEnding := func(ending string) bool { return strings.HasSuffix(" "+name, ending) }
	return slices.ContainsFunc([]string{"geoid", " id", "_id", "fips", "fp", "code", " zip"}, isEnding)
}

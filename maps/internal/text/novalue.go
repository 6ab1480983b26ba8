package text

import (
	"slices"
	"strings"
)

// MaxExactDigits is how many digits a number keeps in most programs. A longer one is a code.
const MaxExactDigits = 15

// noValueSigns lists, in lower case, what people, statistics offices and programs put where they have no value.
var noValueSigns = []string{
	"", "-", "--", "–", "—", ".", "..", "...", "…", ":", "?", "*", "**", "***", "****", "*****", "(x)", `\n`,
	"na", "n/a", "n.a.", "n/d", "nan", "null", "nil", "none", "blank", "missing", "unknown", "undefined",
	"unassigned", "not assigned", "no district", "no data", "not available", "not applicable",
	"#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!", "#spill!", "#calc!", "#error!", "#nv",
}

// IsNoValue reports whether a cell is empty or holds a sign for that, such as N/A, #REF! or <Null>.
// Among names such a sign may be meant, so it counts only among numbers and districts.
func IsNoValue(cell string) bool {
	cell = strings.ToLower(strings.TrimSpace(cell))
	return slices.Contains(noValueSigns, cell) || slices.Contains(noValueSigns, strings.Trim(cell, "<>()[]"))
}

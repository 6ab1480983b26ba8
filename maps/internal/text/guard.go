package text

import "strings"

var plainNumber = pattern(`^[-+]?\d+(\.\d+)?$`)

func looksLikeFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "' \t\r\n")
	return cell != "" && strings.IndexByte("=+-@", cell[0]) >= 0 && !plainNumber().MatchString(cell)
}

// Guard puts an apostrophe before a cell that a spreadsheet would run as a
// formula. [Table] takes it off again.
func Guard(cell string) string {
	if looksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if strings.HasPrefix(cell, "'") && looksLikeFormula(cell) {
		return cell[1:]
	}
	// ="007" is how some programs make a spreadsheet keep leading zeros.
	if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	return cell
}

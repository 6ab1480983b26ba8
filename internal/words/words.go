// Package words writes lists and commands into messages.
package words

import (
	"fmt"
	"strings"
	"unicode"
)

// FirstFew lists the start of what may be a long list.
func FirstFew(names []string) string { return First(4, names) }

// First lists names in at most so many entries, of which the last may count the rest.
func First(entries int, names []string) string {
	if len(names) <= entries {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:entries-1], ", "), len(names)-entries+1)
}

// Counted reads "2 (a, b)", or "0".
func Counted(names []string) string {
	if len(names) == 0 {
		return "0"
	}
	return fmt.Sprintf("%d (%s)", len(names), FirstFew(names))
}

// Shell returns text as one word of a POSIX shell.
func Shell(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !strings.ContainsRune("_@%+=:,./-", r)
	}
	if word != "" && !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Quoted returns a name as one item of a list that commas part.
func Quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

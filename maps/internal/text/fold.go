package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// plainer spells the letters whose accent Unicode does not split off, and the
// marks that a word processor swaps for those on a keyboard.
var plainer = map[rune]string{
	'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ħ': "h", 'ı': "i",
	'‘': "'", '’': "'", 'ʻ': "'", 'ʼ': "'", '‐': "-", '–': "-", '—': "-",
}

// Fold returns a key that is the same for texts that differ only in case,
// accents, the width of characters or runs of blanks: "Ynys  Môn " gives
// "ynys mon". Marks that make another letter, as in Japanese or Hindi, stay.
func Fold(s string) string {
	if isASCII(s) {
		return squeezeBlanks(strings.ToLower(s))
	}
	var folded strings.Builder
	for _, letter := range cases.Fold().String(norm.NFKD.String(s)) {
		if plain, ok := plainer[letter]; ok {
			folded.WriteString(plain)
		} else if !isAccent(letter) {
			folded.WriteRune(letter)
		}
	}
	return squeezeBlanks(folded.String())
}

// isAccent reports whether a rune is a combining mark of Latin, Greek or Cyrillic.
func isAccent(r rune) bool { return '\u0300' <= r && r <= '\u036f' }

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// squeezeBlanks leaves one space between words, and copies only when it must.
func squeezeBlanks(s string) string {
	s = strings.TrimSpace(s)
	isOtherBlank := func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }
	if !strings.Contains(s, "  ") && !strings.ContainsFunc(s, isOtherBlank) {
		return s
	}
	return strings.Join(strings.Fields(s), " ")
}

// IndexName finds a name as spelt, or else in another case, or else as [Fold] has it. It returns -1 for none.
func IndexName(names []string, name string) int {
	for _, isSame := range []func(string) bool{
		func(other string) bool { return other == name },
		func(other string) bool { return strings.EqualFold(other, name) },
		func(other string) bool { return Fold(other) == Fold(name) },
	} {
		if at := slices.IndexFunc(names, isSame); at >= 0 {
			return at
		}
	}
	return -1
}

package draw

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"districts/internal/words"
)

// Unsafe reports whether a character could steer a terminal, reorder the text
// around it, or break XML.
func Unsafe(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r)
	}
	notInXML := r == 0xfffe || r == 0xffff
	return notInXML || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Safe returns users' text as one line that is only text.
func Safe(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return ' '
		case Unsafe(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// CompareLabels orders labels as people do, with the numbers in them by value: Ward 9 before Ward 10.
func CompareLabels(a, b string) int {
	for a != "" && b != "" {
		first, second := leadingDigits(a), leadingDigits(b)
		if first == "" || second == "" {
			first, second = a[:1], b[:1]
		}
		if order := cmp.Or(cmp.Compare(len(first), len(second)), strings.Compare(first, second)); order != 0 {
			return order
		}
		a, b = a[len(first):], b[len(second):]
	}
	return cmp.Compare(len(a), len(b))
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}

// Count writes a number with its noun: "1 district", "2 districts".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Grouped puts commas between the thousands of a whole number.
func Grouped(digits string) string { return words.Grouped(digits) }

package text

import (
	"iter"
	"strings"
)

// Lines yields each line with its number from 1, whatever ends it.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(unixEndings(text)) {
			number++
			if !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

func unixEndings(text string) string {
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

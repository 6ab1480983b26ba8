package text

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"unicode"
)

func partsWords(r rune) bool {
	return r == ',' || r == ';' || r <= ' ' || r > '~' && unicode.IsSpace(r)
}

func needsEscape(r rune) bool {
	return partsWords(r) || r == '%' || r == '#' || r == '"' || r == '{' || r == '\ufeff' || unicode.IsControl(r)
}

// Word escapes a name, as URLs do, for files in which blanks part names.
func Word(name string) string {
	if !strings.ContainsFunc(name, needsEscape) {
		return name
	}
	var word []byte
	for _, r := range name {
		if !needsEscape(r) {
			word = append(word, string(r)...)
			continue
		}
		for _, c := range []byte(string(r)) {
			word = fmt.Appendf(word, "%%%02X", c)
		}
	}
	return string(word)
}

// AppendWords splits a line into names, parted by blanks, commas or semicolons.
// A name with any of those is in double quotes or escaped by [Word]. A # that
// starts a word starts a comment.
func AppendWords(names []string, line string) ([]string, error) {
	for {
		line = strings.TrimLeftFunc(line, partsWords)
		if line == "" || line[0] == '#' {
			return names, nil
		}
		if line[0] == '"' {
			name, rest, closed := strings.Cut(line[1:], `"`)
			if !closed {
				return nil, errors.New("a double quote is not closed")
			}
			line = rest
			if name != "" {
				names = append(names, name)
			}
			continue
		}
		end := strings.IndexFunc(line, partsWords)
		if end < 0 {
			end = len(line)
		}
		names = append(names, unescape(line[:end]))
		line = line[end:]
	}
}

// unescape undoes Word, and leaves alone what Word would not have written.
func unescape(word string) string {
	if strings.Contains(word, "%") {
		if name, err := url.PathUnescape(word); err == nil && Word(name) == word {
			return name
		}
	}
	return word
}

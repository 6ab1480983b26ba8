package jsonscan

import "bytes"

// skipWord also takes the words that Python writes for numbers that JSON lacks.
func (s *Scanner) skipWord() {
	rest := s.data[s.at:]
	for _, word := range []string{"null", "true", "false", "NaN", "Infinity", "-Infinity"} {
		if bytes.HasPrefix(rest, []byte(word)) {
			s.at += len(word)
			return
		}
		if bytes.HasPrefix([]byte(word), rest) {
			s.at = len(s.data)
			break
		}
	}
	s.expected("a value")
}

func (s *Scanner) skipString() {
	for s.at++; s.at < len(s.data); s.at++ {
		switch s.data[s.at] {
		case '"':
			s.at++
			return
		case '\\':
			length := escapeLength(s.data[s.at:])
			if length == 0 {
				s.fail(`not valid JSON: a backslash in text starts no known escape; write it as \\`)
				return
			}
			s.at += length - 1
		case '\n':
			s.fail("not valid JSON: the text in quotes is not closed on its line")
			return
		}
	}
	s.at = len(s.data)
	s.expected("")
}

// escapeLength returns 0 for a bad escape. One cut off by the end counts as good.
func escapeLength(escape []byte) int {
	const short, long = len(`\n`), len(`\u00e9`)
	if len(escape) < short || bytes.IndexByte([]byte(`"\/bfnrt`), escape[1]) >= 0 {
		return short
	}
	code := escape[short:min(long, len(escape))]
	if escape[1] == 'u' && len(bytes.TrimLeft(code, "0123456789abcdefABCDEF")) == 0 {
		return long
	}
	return 0
}

// Skim passes over an object by its braces alone, several times faster than
// Raw. It checks nothing, so the object must be read properly later.
func (s *Scanner) Skim() {
	if s.Peek() == '{' {
		if end, ok := objectEnd(s.data, s.at); ok {
			s.at = end
			return
		}
	}
	s.Raw()
}

// objectEnd returns the offset past the brace that closes the one at start.
func objectEnd(data []byte, start int) (end int, ok bool) {
	depth := 0
	for at := start; at < len(data); at++ {
		switch c := data[at]; {
		case c != '"' && c < '{': // nearly every byte, so it is asked first
		case c == '{':
			depth++
		case c == '}':
			depth--
			if depth == 0 {
				return at + 1, true
			}
		case c == '"':
			at = closingQuote(data, at)
		}
	}
	return 0, false
}

// closingQuote returns an offset past the data if the text is not closed.
func closingQuote(data []byte, opening int) int {
	at := opening + 1
	for at < len(data) && data[at] != '"' {
		if data[at] == '\\' {
			at++
		}
		at++
	}
	return at
}

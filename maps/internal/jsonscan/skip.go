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
	switch {
	case len(escape) < 2 || bytes.IndexByte([]byte(`"\/bfnrt`), escape[1]) >= 0:
		return 2
	case escape[1] == 'u' && len(bytes.TrimLeft(escape[2:min(6, len(escape))], "0123456789abcdefABCDEF")) == 0:
		return 6
	}
	return 0
}

// Skim passes over an object by its braces alone, several times faster than
// Raw. It checks nothing, so the object must be read properly later.
func (s *Scanner) Skim() {
	if s.Peek() == '{' {
		for at, depth := s.at, 0; at < len(s.data); at++ {
			switch c := s.data[at]; {
			case c != '"' && c < '{':
			case c == '{':
				depth++
			case c == '}':
				if depth--; depth == 0 {
					s.at = at + 1
					return
				}
			case c == '"':
				for at++; at < len(s.data) && s.data[at] != '"'; at++ {
					if s.data[at] == '\\' {
						at++
					}
				}
			}
		}
	}
	s.Raw()
}

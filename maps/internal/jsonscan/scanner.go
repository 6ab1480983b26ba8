// Package jsonscan walks JSON in place. Unlike encoding/json it builds nothing
// that was not asked for and keeps numbers as they were written.
package jsonscan

import (
	"bytes"
	"fmt"
	"iter"
	"unicode/utf8"
)

// MaxDepth is how deeply arrays and objects may nest.
const MaxDepth = 200

// A Scanner reads values in turn. After its first error it reads nothing more.
type Scanner struct {
	data  []byte
	at    int
	depth int
	fault *SyntaxError
}

// A SyntaxError says where the text stops being JSON.
type SyntaxError struct {
	before []byte
	cause  string
}

func (e *SyntaxError) Error() string {
	line := e.before[bytes.LastIndexByte(e.before, '\n')+1:]
	number := 1 + bytes.Count(e.before, []byte{'\n'})
	return fmt.Sprintf("line %d, column %d: %s", number, 1+utf8.RuneCount(line), e.cause)
}

// New returns a scanner at the start of data.
func New(data []byte) *Scanner { return &Scanner{data: data} }

// At returns another scanner over the same text, at an offset.
func (s *Scanner) At(offset int) *Scanner { return &Scanner{data: s.data, at: offset} }

// Offset returns where the next value starts.
func (s *Scanner) Offset() int {
	s.Peek()
	return s.at
}

// Since returns the text from an offset to the end of the last value read.
func (s *Scanner) Since(offset int) []byte { return s.data[offset:s.at:s.at] }

// Err returns the first syntax error, or nil.
func (s *Scanner) Err() error {
	if s.fault == nil {
		return nil
	}
	return s.fault
}

func (s *Scanner) fail(cause string) {
	if s.fault == nil {
		s.fault = &SyntaxError{s.data[:s.at], cause}
	}
	s.at = len(s.data)
}

func (s *Scanner) expected(what string) {
	if s.at >= len(s.data) {
		s.fail("the file ends in the middle of the JSON; it may be cut off, so fetch or save it again")
		return
	}
	found, _ := utf8.DecodeRune(s.data[s.at:])
	s.fail(fmt.Sprintf("not valid JSON: expected %s, found %q", what, found))
}

// Peek returns the first byte of the next value, or 0 at the end.
func (s *Scanner) Peek() byte {
	const recordSeparator = 0x1e // starts each text of a JSON sequence
	for ; s.at < len(s.data); s.at++ {
		c := s.data[s.at]
		if c > ' ' || c != ' ' && c != '\n' && c != '\r' && c != '\t' && c != recordSeparator {
			return max(c, 1) // a zero byte is not the end
		}
	}
	return 0
}

// Take reads one byte of punctuation, if it is next.
func (s *Scanner) Take(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.at++
	return true
}

// items calls each before every item of an array or object, until it returns false.
func (s *Scanner) items(opening, closing byte, each func() bool) {
	if !s.Take(opening) {
		s.expected(fmt.Sprintf("%q", opening))
		return
	}
	s.depth++
	if s.depth > MaxDepth {
		s.fail(fmt.Sprintf("the JSON is nested deeper than the limit of %d levels", MaxDepth))
	}
	for more := !s.Take(closing); more && s.fault == nil; {
		if !each() {
			return
		}
		more = s.Take(',')
		if !more && !s.Take(closing) {
			s.expected(fmt.Sprintf("',' or %q", closing))
		}
	}
	s.depth--
}

// offer lets the caller read the next value, and skips it if the caller did not.
func (s *Scanner) offer(read func() bool) bool {
	start := s.Offset()
	if !read() {
		return false
	}
	if s.at == start {
		s.Raw()
	}
	return true
}

// Elements steps through an array. Elements that the caller leaves unread are skipped.
func (s *Scanner) Elements() iter.Seq[int] {
	return func(yield func(int) bool) {
		i := -1
		s.items('[', ']', func() bool {
			i++
			return s.offer(func() bool { return yield(i) })
		})
	}
}

// Members steps through an object's keys. Values that the caller leaves unread
// are skipped. A key shares memory with the text.
func (s *Scanner) Members() iter.Seq[string] {
	return func(yield func(string) bool) {
		s.items('{', '}', func() bool {
			if s.Peek() != '"' {
				s.expected("a name in double quotes")
				return false
			}
			key := s.Raw()
			if !s.Take(':') {
				s.expected("':'")
				return false
			}
			return s.offer(func() bool { return yield(key.Text()) })
		})
	}
}

// Raw reads any value, checking it, and returns it as written.
func (s *Scanner) Raw() Value {
	start := s.Offset()
	switch s.Peek() {
	case '{':
		for range s.Members() {
		}
	case '[':
		for range s.Elements() {
		}
	case '"':
		s.skipString()
	default:
		if _, _, ok := s.digits(); !ok {
			s.skipWord()
		}
	}
	if s.fault != nil {
		return nil
	}
	return s.Since(start)
}

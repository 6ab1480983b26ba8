package jsonscan

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"strings"
	"unsafe"
)

// A Value is the text of one checked JSON value. An empty Value is a missing one.
type Value []byte

// shared views bytes that never change as a string, without copying.
func shared(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

func (v Value) startsWith(c byte) bool { return len(v) > 0 && v[0] == c }

// IsText reports whether v is a string.
func (v Value) IsText() bool { return v.startsWith('"') }

// IsObject reports whether v is an object.
func (v Value) IsObject() bool { return v.startsWith('{') }

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return v.startsWith('[') }

// IsNull reports whether v is null, not a number, or missing.
func (v Value) IsNull() bool { return len(v) == 0 || v[0] == 'n' || v[0] == 'N' }

// Text returns a string's content, nothing for null, and any other value as written.
func (v Value) Text() string {
	switch {
	case v.IsNull():
		return ""
	case !v.IsText():
		return shared(v)
	case bytes.IndexByte(v, '\\') < 0:
		return shared(v[1 : len(v)-1])
	}
	var text string
	_ = json.Unmarshal(v.appendStrict(nil), &text) // the scanner checked its escapes
	return text
}

// Members yields the members of an object, and nothing for other values.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if !v.IsObject() {
			return
		}
		s := New(v)
		for key := range s.Members() {
			if !yield(key, s.Raw()) {
				return
			}
		}
	}
}

// Elements yields the elements of an array, and nothing for other values.
func (v Value) Elements() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if !v.IsArray() {
			return
		}
		s := New(v)
		for i := range s.Elements() {
			if !yield(i, s.Raw()) {
				return
			}
		}
	}
}

// Get returns an object's first member of this name.
func (v Value) Get(name string) Value {
	for key, value := range v.Members() {
		if key == name {
			return value
		}
	}
	return nil
}

// MarshalJSON returns v as strict JSON on one line.
func (v Value) MarshalJSON() ([]byte, error) { return v.appendStrict(nil), nil }

// appendStrict drops white space and mends the liberties that the scanner
// allows: raw control characters in text, NaN and Infinity.
func (v Value) appendStrict(out []byte) []byte {
	if len(v) == 0 {
		return append(out, "null"...)
	}
	inText := false
	for at := 0; at < len(v); at++ {
		switch c := v[at]; {
		case inText && c == '\\':
			at++
			out = append(out, c, v[at])
		case inText && c < ' ':
			out = fmt.Appendf(out, `\u%04x`, c)
		case c == '"':
			out = append(out, c)
			inText = !inText
		case inText:
			out = append(out, c)
		case c == 'N':
			out = append(out, "null"...)
			at += len("NaN") - 1
		case c == 'I':
			out = append(bytes.TrimSuffix(out, []byte("-")), "null"...)
			at += len("Infinity") - 1
		case c > ' ':
			out = append(out, c)
		}
	}
	return out
}

// Quote returns text as a JSON string.
func Quote(text string) Value { return AppendQuoted(make(Value, 0, len(text)+2), text) }

// AppendQuoted appends text as a JSON string.
func AppendQuoted(quoted []byte, text string) []byte {
	quoted = append(quoted, '"')
	for _, c := range []byte(text) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ':
			quoted = fmt.Appendf(quoted, `\u%04x`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return append(quoted, '"')
}

// With adds a member to an object being built, which starts as an empty Value.
// It overwrites v, so never call it on scanned text.
func (v Value) With(name string, value Value) Value {
	if len(v) == 0 {
		v = append(v, '{')
	} else {
		v[len(v)-1] = ','
	}
	v = append(append(v, Quote(name)...), ':')
	return append(value.appendStrict(v), '}')
}

// At is [Value.Get], but the name may also lead into nested objects, as a.b.c does.
func (v Value) At(name string) (found Value) {
	for key, value := range v.Members() {
		if key == name {
			return value
		}
		leadsIn := len(key) < len(name) && name[len(key)] == '.' && name[:len(key)] == key
		if leadsIn && found == nil {
			found = value.At(name[len(key)+1:])
		}
	}
	return found
}

// Nested yields the members of an object and, after any that is an object, its own, named as [Value.At] takes them.
func (v Value) Nested() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) { v.yieldNested("", yield) }
}

func (v Value) yieldNested(path string, yield func(string, Value) bool) bool {
	for key, value := range v.Members() {
		if !yield(path+key, value) || value.IsObject() && !value.yieldNested(path+key+".", yield) {
			return false
		}
	}
	return true
}

// ID is [Value.Text], without the ".0" that tables of floats put after whole numbers.
func (v Value) ID() string {
	whole, fraction, hasPoint := strings.Cut(v.Text(), ".")
	if hasPoint && !v.IsText() && strings.Trim(fraction, "0") == "" {
		return whole
	}
	return v.Text()
}

// Package text reads text as people save it, and writes names so that they stay names.
package text

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// GuessedNote tells the user of a guess by Decode.
const GuessedNote = "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8"

// Decode returns data as UTF-8 with no byte-order mark. Bytes that are neither
// UTF-8 nor UTF-16 are guessed to be Windows-1252.
func Decode(data []byte) (decoded []byte, guessed bool) {
	if wide := wideEncoding(data); wide != nil {
		if narrow, err := wide.NewDecoder().Bytes(data); err == nil {
			data = narrow
		}
	}
	for mark := []byte("\ufeff"); bytes.HasPrefix(data, mark); {
		data = data[len(mark):]
	}
	if utf8.Valid(data) {
		return data, false
	}
	decoded = make([]byte, 0, len(data)+len(data)/16) // accented letters grow by a byte
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		decoded = utf8.AppendRune(decoded, r)
		data = data[size:]
	}
	return decoded, true
}

// wideEncoding knows UTF-16 by its mark, or by the zero beside a first ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte{0xff, 0xfe, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

package sqlite

import (
	"encoding/binary"
	"math"

	"golang.org/x/text/encoding/unicode"
)

// A Kind is the type of a value. A column may hold values of any kind.
type Kind int

// The kinds of value.
const (
	Null Kind = iota
	Integer
	Real
	Text
	Blob
)

// A Value is a cell of a table.
type Value struct {
	Kind    Kind
	Integer int64
	Real    float64
	// Bytes are a blob, or text in UTF-8. They may share memory with the file.
	Bytes []byte
}

// A Row is an entry of a table, to be decoded by [Table.Values].
type Row struct {
	id     int64
	record []byte
}

// An encoding is that of all the text in a database.
type encoding uint32

const (
	utf16Little encoding = 2
	utf16Big    encoding = 3
)

func (e encoding) toUTF8(text []byte) []byte {
	if e != utf16Little && e != utf16Big {
		return text
	}
	order := unicode.LittleEndian
	if e == utf16Big {
		order = unicode.BigEndian
	}
	text, _ = unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(text) // bad bytes become U+FFFD
	return text
}

// A record's header gives each value a serial type. Those below serialReal are
// null and integers. From serialBlob, even ones are blobs and odd ones text.
const (
	serialReal = 7
	serialZero = 8
	serialOne  = 9
	serialBlob = 12
)

var fixedSizes = [serialBlob]uint64{0, 1, 2, 3, 4, 6, 8, 8}

func sizeOf(serial uint64) uint64 {
	if serial < serialBlob {
		return fixedSizes[serial]
	}
	return (serial - serialBlob) / 2
}

// appendRecord appends the first values of a record, up to a count.
func (db *Database) appendRecord(values []Value, record []byte, count int) ([]Value, error) {
	headerEnd, rest, ok := varint(record)
	headerStart := uint64(len(record) - len(rest))
	if !ok || headerEnd < headerStart || headerEnd > uint64(len(record)) {
		return nil, ErrDamaged
	}
	header, body := record[headerStart:headerEnd], record[headerEnd:]
	for ; len(header) > 0 && count > 0; count-- {
		serial, rest, ok := varint(header)
		size := sizeOf(serial)
		if !ok || size > uint64(len(body)) {
			return nil, ErrDamaged
		}
		values = append(values, db.decode(serial, body[:size:size]))
		header = rest
		body = body[size:]
	}
	return values, nil
}

func (db *Database) decode(serial uint64, data []byte) Value {
	switch {
	case serial >= serialBlob && serial%2 == 0:
		return Value{Kind: Blob, Bytes: data}
	case serial >= serialBlob:
		return Value{Kind: Text, Bytes: db.encoding.toUTF8(data)}
	case serial == serialZero || serial == serialOne:
		return Value{Kind: Integer, Integer: int64(serial - serialZero)}
	case serial == serialReal:
		return Value{Kind: Real, Real: math.Float64frombits(binary.BigEndian.Uint64(data))}
	case len(data) == 0:
		return Value{}
	}
	n := int64(int8(data[0]))
	for _, b := range data[1:] {
		n = n<<8 | int64(b)
	}
	return Value{Kind: Integer, Integer: n}
}

package read

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// A recordMaker writes units' properties for formats that name their fields only
// once. Every record repeats the names, so this is unpacking, and has its limit.
type recordMaker struct {
	names []string
	room  int // bytes
	draft jsonscan.Value
}

var errRecordsTooLarge = fmt.Errorf(
	"its fields unpack past the limit of %d times its size; save it again with only the fields you need", maxExpansion)

func newRecordMaker(file File, names []string) *recordMaker {
	maker := &recordMaker{room: unpackLimit(len(file.Data))}
	taken := namer{}
	for i, name := range names {
		maker.names = append(maker.names, taken.unique(cmp.Or(name, fmt.Sprintf("column_%d", i+1))))
	}
	return maker
}

// A namer counts the uses of each name.
type namer map[string]int

// unique returns a name as it is, or as NAME_2 if it has been used.
func (n namer) unique(name string) string {
	for n[name] > 0 {
		n[name]++
		name = fmt.Sprintf("%s_%d", name, n[name])
	}
	n[name] = 1
	return name
}

// record returns one unit's properties.
func (m *recordMaker) record(value func(field int) jsonscan.Value) (jsonscan.Value, error) {
	m.draft = m.draft[:0]
	for field, name := range m.names {
		m.draft = m.draft.With(name, value(field))
	}
	m.room -= len(m.draft)
	if m.room < 0 {
		return nil, errRecordsTooLarge
	}
	return append(jsonscan.Value(nil), m.draft...), nil
}

// typedValue returns a cell of a field of numbers as a number, and one with no value as null.
func typedValue(cell string, numbers bool) jsonscan.Value {
	switch {
	case numbers && text.IsNoValue(cell):
		return nil
	case numbers && isPlainNumber(cell):
		return jsonscan.Value(cell)
	}
	return jsonscan.Quote(cell)
}

// isPlainNumber reports whether JSON would write a number so. A code with leading zeros is not one.
func isPlainNumber(cell string) bool {
	isDigit := func(c byte) bool { return '0' <= c && c <= '9' }
	digits := strings.TrimPrefix(cell, "-")
	return digits != "" && isDigit(digits[0]) && isDigit(cell[len(cell)-1]) && json.Valid([]byte(cell))
}

// areNumbers settles the type of a field whose file gives none. Codes stay text, though they are all digits.
func areNumbers(field string, cells []string) bool {
	found := false
	for _, cell := range cells {
		isLongCode := len(cell) > text.MaxExactDigits && !strings.Contains(cell, ".")
		isNumber := !isLongCode && isPlainNumber(cell)
		if !isNumber && !text.IsNoValue(cell) {
			return false
		}
		found = found || isNumber
	}
	return found && !text.IsCodeName(field)
}

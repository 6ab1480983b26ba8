package read

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// A dBASE table is a header, a descriptor for each field, and rows of one width.
// Each row starts with a byte that marks it as deleted or not.

const dbfBlock = 32 // bytes in the header, and in each descriptor

var errCutDBF = errors.New("the .dbf is cut off or damaged; fetch it again")

type dbfField struct {
	name     string
	kind     byte
	from, to int // its bytes in a row
}

// addRecords gives features the rows of a dBASE table, and drops those whose row is deleted.
func addRecords(src *source.Source, features []feature, table []byte, codePage string) ([]feature, error) {
	records, deleted, err := dbfRecords(src, table, codePage)
	if err != nil {
		return nil, err
	}
	if len(records) != len(features) {
		return nil, fmt.Errorf("the .dbf has %d rows for %d shapes; the two are not from one shapefile",
			len(records), len(features))
	}
	kept := features[:0]
	for i, f := range features {
		if !deleted[i] {
			f.record = records[i]
			kept = append(kept, f)
		}
	}
	return kept, nil
}

// dbfRecords returns each row of a dBASE table as a JSON object, which is empty
// for a deleted row. The code page is the content of a .cpg file, if there is
// one. Notes go to src.
func dbfRecords(src *source.Source, table []byte, codePage string) (
	records []jsonscan.Value, deleted []bool, err error,
) {
	if len(table) < dbfBlock {
		return nil, nil, errCutDBF
	}
	rows := int(binary.LittleEndian.Uint32(table[4:]))
	header := int(binary.LittleEndian.Uint16(table[8:]))
	width := int(binary.LittleEndian.Uint16(table[10:]))
	if header < dbfBlock || width == 0 || header+rows*width > len(table) {
		return nil, nil, errCutDBF
	}
	if rows > source.MaxUnits {
		return nil, nil, source.ErrTooManyUnits
	}
	decode := dbfDecoder(src, codePage, table[29])
	fields, err := dbfFields(src, table[dbfBlock:header], width, decode)
	if err != nil {
		return nil, nil, err
	}
	records = make([]jsonscan.Value, rows)
	deleted = make([]bool, rows)
	var record jsonscan.Value
	for i := range rows {
		row := table[header+i*width:]
		deleted[i] = row[0] == '*'
		if deleted[i] {
			continue
		}
		record = record[:0]
		for _, field := range fields {
			record = record.With(field.name, field.value(row[field.from:field.to], decode))
		}
		records[i] = bytes.Clone(record)
	}
	return records, deleted, nil
}

// dbfFields reads the descriptors of a table whose rows have a given width.
func dbfFields(src *source.Source, descriptors []byte, width int, decode func([]byte) string) ([]dbfField, error) {
	var blocks [][]byte
	for ; len(descriptors) >= dbfBlock && descriptors[0] != '\r'; descriptors = descriptors[dbfBlock:] {
		blocks = append(blocks, descriptors[:dbfBlock])
	}
	// Clipper and FoxPro count the decimals of text as the high byte of its width.
	// Other writers leave litter there, so the width of the row decides.
	wideWidth := 1
	for _, block := range blocks {
		wideWidth += dbfFieldWidth(block, true)
	}
	var fields []dbfField
	taken := map[string]bool{}
	from := 1
	for _, block := range blocks {
		written, _, _ := bytes.Cut(block[:11], []byte{0})
		name := strings.TrimSpace(decode(written))
		field := dbfField{name, block[11], from, from + dbfFieldWidth(block, wideWidth == width)}
		if field.to > width {
			return nil, errCutDBF
		}
		// Names are cut to ten bytes, which can make two the same.
		for n := 2; taken[field.name]; n++ {
			field.name = name + "_" + strconv.Itoa(n)
		}
		if field.name != name {
			src.Notef("the .dbf has the field %s more than once; a later one is called %s", name, field.name)
		}
		taken[field.name] = true
		fields = append(fields, field)
		from = field.to
	}
	return fields, nil
}

func dbfFieldWidth(descriptor []byte, wideText bool) int {
	if wideText && descriptor[11] == 'C' {
		return int(binary.LittleEndian.Uint16(descriptor[16:]))
	}
	return int(descriptor[16])
}

func (f dbfField) value(raw []byte, decode func([]byte) string) jsonscan.Value {
	// Visual FoxPro writes these two kinds of number in binary.
	if f.kind == 'I' && len(raw) == 4 {
		return strconv.AppendInt(nil, int64(int32(binary.LittleEndian.Uint32(raw))), 10)
	}
	if f.kind == 'B' && len(raw) == 8 {
		x := math.Float64frombits(binary.LittleEndian.Uint64(raw))
		return dbfNumber(strconv.FormatFloat(x, 'g', -1, 64))
	}
	raw, _, _ = bytes.Cut(bytes.TrimLeft(raw, "\x00"), []byte{0})
	cell := decode(bytes.Trim(raw, " "))
	switch {
	case f.kind == 'C':
	case strings.Trim(cell, "*?") == "" || f.kind == 'D' && strings.Trim(cell, "0") == "":
		return nil
	case f.kind == 'L':
		return strconv.AppendBool(nil, strings.ContainsAny(cell, "TtYy"))
	case f.kind == 'N' || f.kind == 'F':
		return dbfNumber(cell)
	}
	return jsonscan.Quote(cell)
}

// dbfNumber respells a number for JSON, keeping every digit: 0012, +7, .5, 5. and
// 1,50 are all found. Infinity and NaN are no value, and anything else stays text.
func dbfNumber(cell string) jsonscan.Value {
	if isJSONNumber(cell) {
		return jsonscan.Value(cell)
	}
	lower := strings.ToLower(cell)
	if strings.Contains(lower, "nan") || strings.Contains(lower, "inf") || strings.Contains(lower, ".#") {
		return nil
	}
	unsigned, negative := strings.CutPrefix(strings.TrimPrefix(lower, "+"), "-")
	digits, exponent, hasExponent := strings.Cut(strings.Replace(unsigned, "d", "e", 1), "e")
	whole, fraction, _ := strings.Cut(strings.Replace(digits, ",", ".", 1), ".")
	number := strings.TrimLeft(whole, "0 ")
	if number == "" {
		number = "0"
	}
	if negative {
		number = "-" + number
	}
	if fraction != "" {
		number += "." + fraction
	}
	if hasExponent {
		number += "e" + exponent
	}
	if whole+fraction == "" || !isJSONNumber(number) {
		return jsonscan.Quote(cell)
	}
	return jsonscan.Value(number)
}

func isJSONNumber(cell string) bool {
	s := jsonscan.New([]byte(cell))
	_, ok := s.Float()
	return ok && s.Peek() == 0 && cell[len(cell)-1] >= '0' && cell[len(cell)-1] <= '9'
}

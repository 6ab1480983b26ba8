package read

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

type dbfField struct {
	name     string
	kind     byte
	from, to int
}

// addRecords gives features the rows of a dBASE table, and drops those whose row is deleted.
func addRecords(src *source.Source, features []feature, table []byte, codePage string) ([]feature, error) {
	const descriptor = 32
	cut := errors.New("the .dbf is cut off or damaged; fetch it again")
	if len(table) < descriptor {
		return nil, cut
	}
	rows, header, width := int(binary.LittleEndian.Uint32(table[4:])), int(binary.LittleEndian.Uint16(table[8:])), int(binary.LittleEndian.Uint16(table[10:]))
	if header+rows*width > len(table) || width == 0 {
		return nil, cut
	} else if rows != len(features) {
		return nil, fmt.Errorf("the .dbf has %d rows for %d shapes; the two are not from one shapefile", rows, len(features))
	}
	decode := dbfDecoder(src, codePage, table[29])
	var fields []dbfField
	for at, from := descriptor, 1; at+descriptor <= header && table[at] != '\r'; at += descriptor {
		name, _, _ := bytes.Cut(table[at:at+11], []byte{0})
		field := dbfField{decode(name), table[at+11], from, from + int(table[at+16])}
		if fields, from = append(fields, field), field.to; from > width {
			return nil, cut
		}
	}
	kept := features[:0]
	for i, f := range features {
		row := table[header+i*width:]
		if row[0] == '*' {
			continue
		}
		for _, field := range fields {
			f.record = f.record.With(field.name, field.value(decode(bytes.Trim(row[field.from:field.to], " \x00"))))
		}
		kept = append(kept, f)
	}
	return kept, nil
}

func (f dbfField) value(cell string) jsonscan.Value {
	switch {
	case f.kind == 'C':
	case strings.Trim(cell, "*?") == "":
		return nil
	case f.kind == 'L':
		return jsonscan.Value(fmt.Sprint(strings.ContainsAny(cell, "TtYy")))
	case f.kind == 'N' || f.kind == 'F':
		number := jsonscan.New([]byte(cell))
		if _, ok := number.Float(); ok && number.Peek() == 0 && !strings.ContainsAny(cell[len(cell)-1:], ".eE+-") {
			return jsonscan.Value(cell)
		}
	}
	return jsonscan.Quote(cell)
}

// languageDrivers are the code pages that a table's own header can name. Most
// writers put Windows-1252 there whatever they wrote, so that one is not trusted.
var languageDrivers = map[byte]string{
	0x01: "437", 0x02: "850", 0x13: "932", 0x4d: "936", 0x4e: "949", 0x4f: "950", 0x64: "852", 0x65: "866",
	0xc8: "1250", 0xc9: "1251", 0xca: "1254", 0xcb: "1253",
}

func dbfDecoder(src *source.Source, codePage string, driver byte) func([]byte) string {
	declared, _ := text.Decode([]byte(codePage))
	if codePage = strings.TrimSpace(string(declared)); codePage == "" {
		codePage = languageDrivers[driver]
	}
	known := encodingNamed(codePage)
	if known == nil && codePage != "" {
		src.Notef("the .cpg names the unknown encoding %q", codePage)
	}
	return func(raw []byte) string {
		if known != nil && slices.ContainsFunc(raw, func(c byte) bool { return c >= utf8.RuneSelf }) {
			raw, _ = known.NewDecoder().Bytes(raw) // bad bytes become U+FFFD
		} else if !utf8.Valid(raw) {
			if raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw); !slices.Contains(src.Notes, text.GuessedNote) {
				src.Notes = append(src.Notes, text.GuessedNote)
			}
		}
		return string(raw)
	}
}

// encodingNamed takes the names that .cpg files use: UTF-8, 1252, ANSI 1251, 88591, SJIS.
func encodingNamed(name string) encoding.Encoding {
	name = strings.ToLower(name)
	for _, prefix := range []string{"ansi", "oem", "cp", " "} {
		name = strings.TrimPrefix(name, prefix)
	}
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "iso-8859-" + strings.TrimLeft(part, "-_")
	}
	aliases := map[string]string{"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}
	for _, candidate := range []string{name, aliases[name], "windows-" + name} {
		if e, err := htmlindex.Get(candidate); err == nil {
			return e
		}
	}
	return map[string]encoding.Encoding{"437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852}[name]
}

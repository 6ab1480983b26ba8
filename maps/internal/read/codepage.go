package read

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"districts/internal/setting"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// languageDrivers are the bytes by which a dBASE header names each code page.
// Windows-1252 is left out: most writers put it there whatever they wrote.
var languageDrivers = []struct{ codePage, drivers string }{
	{"437", "\x01\x09\x0b\x0d\x0f\x11\x15\x18\x19\x1b"},
	{"737", "\x6a\x86"},
	{"850", "\x02\x0a\x0e\x10\x12\x14\x16\x1a\x1d\x25\x37"},
	{"852", "\x1f\x22\x23\x40\x64\x87"},
	{"857", "\x6b\x88"},
	{"860", "\x24"},
	{"861", "\x67"},
	{"863", "\x1c\x6c"},
	{"865", "\x08\x17\x66"},
	{"866", "\x26\x65"},
	{"874", "\x50\x7c"},
	{"932", "\x13\x7b"},
	{"936", "\x4d\x7a"},
	{"949", "\x4e\x79"},
	{"950", "\x4f\x78"},
	{"1250", "\xc8"},
	{"1251", "\xc9"},
	{"1253", "\xcb"},
	{"1254", "\xca"},
	{"1255", "\x7d"},
	{"1256", "\x7e"},
	{"1257", "\xcc"},
	{"10000", "\x04"},
	{"10007", "\x96"},
}

func codePageOf(driver byte) string {
	for _, entry := range languageDrivers {
		if strings.IndexByte(entry.drivers, driver) >= 0 {
			return entry.codePage
		}
	}
	return ""
}

// dbfDecoder returns what turns a table's bytes into text. A .cpg file outranks
// the table's own header. With neither, text is UTF-8 if it can be.
func dbfDecoder(src *source.Source, cpg string, driver byte) func([]byte) string {
	declared, _ := text.Decode([]byte(cpg))
	name := strings.TrimSpace(string(declared))
	known := encodingNamed(name)
	if known == nil && name != "" {
		src.Notef("the .cpg names the unknown encoding %q", name)
	}
	if page := codePageOf(driver); known == nil && page != "" {
		known = encodingNamed(page)
		if known == nil {
			src.Notef("the .dbf is in code page %s, which districts does not read; "+
				"if names look wrong, convert it with ogr2ogr -lco ENCODING=UTF-8", page)
		}
	}
	return func(raw []byte) string {
		switch {
		case !slices.ContainsFunc(raw, func(c byte) bool { return c >= utf8.RuneSelf }):
		case known != nil:
			raw, _ = known.NewDecoder().Bytes(raw) // bad bytes become U+FFFD
		case !utf8.Valid(raw):
			raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw)
			if !slices.Contains(src.Notes.In(setting.Flags), text.GuessedNote) {
				src.Notes.Add(text.GuessedNote)
			}
		}
		return string(raw)
	}
}

// encodingNamed takes the names that .cpg files use: UTF-8, 1252, ANSI 1251, 88591, SJIS.
func encodingNamed(name string) encoding.Encoding {
	name = strings.ToLower(name)
	for _, prefix := range []string{"ansi", "oem", "ibm", "cp", " ", "-"} {
		name = strings.TrimPrefix(name, prefix)
	}
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "iso-8859-" + strings.TrimLeft(part, "-_")
	}
	aliases := map[string]string{
		"65001": "utf-8", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
		"10000": "macintosh", "10007": "x-mac-cyrillic", "20866": "koi8-r",
	}
	for _, candidate := range []string{name, aliases[name], "windows-" + name} {
		if e, err := htmlindex.Get(candidate); err == nil {
			return e
		}
	}
	return map[string]encoding.Encoding{
		"437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852,
		"855": charmap.CodePage855, "858": charmap.CodePage858, "860": charmap.CodePage860,
		"862": charmap.CodePage862, "863": charmap.CodePage863, "865": charmap.CodePage865,
	}[name]
}

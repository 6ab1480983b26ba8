package match

import (
	"slices"
	"strings"
	"unicode"

	"districts/maps/internal/text"
)

// kinds are what a place may or may not have in its name. Longer ones come first.
var kinds = []string{
	"city and borough", "census area", "planning region", "charter township", "county borough", "london borough",
	"county", "parish", "borough", "municipality", "municipio", "city", "township", "town", "village", "twp", "co",
}

// abbreviations are the words that tables and maps most often shorten.
var abbreviations = map[string]string{"saint": "st", "sainte": "ste", "mount": "mt", "fort": "ft", "township": "twp"}

func isOneWord(key string) bool {
	return !strings.ContainsFunc(key, func(r rune) bool { return !isLetterOrDigit(r) })
}

func isLetterOrDigit(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// withoutPunctuation gives "St. Brede" and "Saint-Brede" one key, but not "1-12" and "11-2".
func withoutPunctuation(name string) string {
	var key []byte
	isDigit := func(c byte) bool { return '0' <= c && c <= '9' }
	name = strings.ReplaceAll(text.Fold(name), "&", " and ")
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return !isLetterOrDigit(r) }) {
		if short, ok := abbreviations[word]; ok {
			word = short
		}
		if len(key) > 0 && isDigit(key[len(key)-1]) && isDigit(word[0]) {
			key = append(key, ' ')
		}
		key = append(key, word...)
	}
	if !strings.ContainsFunc(string(key), unicode.IsLetter) { // -5 is not 5
		return ""
	}
	return string(key)
}

// withoutKind returns the shorter names within one such as "Alder County, Iowa", the longest first.
func withoutKind(name string) (keys []string) {
	name = text.Fold(name)
	if place, _, hasRegion := strings.Cut(name, ","); hasRegion {
		name = place
		keys = append(keys, withoutPunctuation(name))
	}
	name = strings.TrimSuffix(name, ".")
	for _, kind := range kinds {
		if bare, ok := strings.CutSuffix(name, " "+kind); ok {
			return append(keys, withoutPunctuation(bare))
		}
		if bare, ok := strings.CutPrefix(name, kind+" of "); ok {
			return append(keys, withoutPunctuation(bare))
		}
	}
	return keys
}

// A speller returns the keys of a name.
type speller func(name string) []string

func whole(name string) []string { return []string{withoutPunctuation(name)} }

// respell matches the rows and units that are left by looser and looser keys. Only one
// side loses its kind: "Alder County" is "Alder", but it is not "Alder city".
func (k *Key) respell(units, rows []string) {
	if !(Column{Values: units}).holdsNames() || !(Column{Values: rows}).holdsNames() {
		return
	}
	for _, sides := range [][2]speller{{whole, whole}, {whole, withoutKind}, {withoutKind, whole}} {
		k.matchLeftovers(units, rows, sides[0], sides[1])
	}
	slices.Sort(k.Respelt)
}

// holdsNames reports whether some values are words, and not numbers or codes such as HD12.
func (c Column) holdsNames() bool {
	return slices.ContainsFunc(c.sample(), func(value string) bool {
		isCode := isOneWord(value) && strings.ContainsFunc(value, unicode.IsDigit)
		return !isCode && strings.ContainsFunc(value, unicode.IsLetter)
	})
}

// matchLeftovers pairs a row with a unit only if neither has a rival that is left too.
func (k *Key) matchLeftovers(units, rows []string, spellUnit, spellRow speller) {
	hasRow := make([]bool, len(units))
	for _, unit := range k.Units {
		if unit != None {
			hasRow[unit] = true
		}
	}
	unitsOf := map[string][]int{}
	for unit, name := range units {
		if hasRow[unit] {
			continue
		}
		for _, key := range spellUnit(name) {
			unitsOf[key] = append(unitsOf[key], unit)
		}
	}
	delete(unitsOf, "")
	suitors := map[int][]int{} // the rows of each unit
	for row, name := range rows {
		if k.Units[row] != None || k.Sharers[row] != nil || len(unitsOf) == 0 {
			continue
		}
		for _, key := range spellRow(name) {
			if found := unitsOf[key]; len(found) == 1 {
				suitors[found[0]] = append(suitors[found[0]], row)
			}
			if unitsOf[key] != nil {
				break
			}
		}
	}
	for unit, found := range suitors {
		if slices.ContainsFunc(found, func(row int) bool { return rows[row] != rows[found[0]] }) {
			continue
		}
		for _, row := range found {
			k.Units[row] = unit
		}
		k.Respelt = append(k.Respelt, found[0])
	}
}

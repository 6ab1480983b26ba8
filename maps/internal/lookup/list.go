package lookup

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"districts/internal/words"
)

// A list of units is cut at every comma into pieces, and a name is a run of
// pieces. A reading is a way to cover the list with names. The list is taken
// only if it has one reading, so no comma is ever guessed at.

// LookupList returns the units that a user lists, parted by commas, each as for
// [Finder.Lookup]. A name that holds a comma needs double quotes only if the list
// could be split in another way too.
func (f Finder) LookupList(list string) ([]int, error) { return f.lookupAll(list, nameList.readings) }

// LookupPair is [Finder.LookupList] for a list of two different units.
func (f Finder) LookupPair(list string) (a, b int, err error) {
	units, err := f.lookupAll(list, nameList.pairReadings)
	if err != nil {
		return 0, 0, err
	}
	if units[0] == units[1] {
		return 0, 0, fmt.Errorf("it names %s twice; %w", f.Label(units[0]), errNotAPair)
	}
	return units[0], units[1], nil
}

var errNotAPair = errors.New("it takes two different units, as A,B")

// Limits that keep a long list linear.
const (
	mostPieces   = 8 // in one name that is not quoted
	mostReadings = 3 // that an error shows
)

// A piece is the text between two commas, or in double quotes.
type piece struct {
	text   string
	quoted bool
}

// A span is a name of one unit in a list. It ends before the piece numbered end.
type span struct {
	name      string
	unit, end int
}

type reading []span

// A nameList holds, for each piece, the names that start at it, shortest first.
type nameList [][]span

func (f Finder) lookupAll(list string, readingsOf func(nameList) []reading) ([]int, error) {
	if strings.TrimSpace(list) == "" {
		return nil, errors.New("it names no unit")
	}
	pieces := cutAtCommas(list)
	names := findNames(pieces, f.withID)
	readings := readingsOf(names)
	if len(readings) == 0 { // ids outrank names, and need no index
		names = findNames(pieces, f.fitting)
		readings = readingsOf(names)
	}
	switch len(readings) {
	case 0:
		return nil, f.unreadable(pieces, names)
	case 1:
		return readings[0].units(), nil
	}
	var ways []string
	for _, r := range readings[:min(len(readings), mostReadings)] {
		ways = append(ways, r.quoted())
	}
	return nil, fmt.Errorf("its commas can be read in more than one way; write %s", strings.Join(ways, " or "))
}

var quotedPiece = regexp.MustCompile(`^\s*"((?:[^"]|"")*)"\s*(,|$)`)

func cutAtCommas(list string) (pieces []piece) {
	for more := true; more; {
		if match := quotedPiece.FindStringSubmatch(list); match != nil {
			pieces = append(pieces, piece{text: strings.ReplaceAll(match[1], `""`, `"`), quoted: true})
			list = list[len(match[0]):]
			more = match[2] == ","
			continue
		}
		var text string
		text, list, more = strings.Cut(list, ",")
		pieces = append(pieces, piece{text: text})
	}
	return pieces
}

// namesFrom returns the texts of the runs that start at the first piece, shortest first.
func namesFrom(pieces []piece) []string {
	names := []string{pieces[0].text}
	for _, next := range pieces[1:min(len(pieces), mostPieces)] {
		if pieces[0].quoted || next.quoted {
			break
		}
		names = append(names, names[len(names)-1]+","+next.text)
	}
	return names
}

func findNames(pieces []piece, fitting func(string) []int) nameList {
	names := make(nameList, len(pieces))
	for start := range pieces {
		for commas, name := range namesFrom(pieces[start:]) {
			if units := fitting(name); len(units) == 1 {
				names[start] = append(names[start], span{name: name, unit: units[0], end: start + commas + 1})
			}
		}
	}
	return names
}

// readings returns the first few readings, of any number of units.
func (names nameList) readings() (found []reading) {
	deadEnd := make([]bool, len(names))
	var extend func(sofar reading, start int)
	extend = func(sofar reading, start int) {
		if start == len(names) {
			found = append(found, slices.Clone(sofar))
			return
		}
		before := len(found)
		for _, name := range names[start] {
			if !deadEnd[start] && len(found) < mostReadings {
				extend(append(sofar, name), name.end)
			}
		}
		deadEnd[start] = len(found) == before
	}
	extend(make(reading, 0, len(names)), 0)
	return found
}

// pairReadings returns the readings of two units.
func (names nameList) pairReadings() (found []reading) {
	for _, first := range names[0] {
		if first.end == len(names) {
			continue
		}
		for _, second := range names[first.end] {
			if second.end == len(names) {
				found = append(found, reading{first, second})
			}
		}
	}
	return found
}

// reach returns the furthest piece that names lead up to from the start.
func (names nameList) reach() (furthest int) {
	reached := map[int]bool{0: true}
	for start := range names {
		if !reached[start] {
			continue
		}
		for _, name := range names[start] {
			reached[name.end] = true
			furthest = max(furthest, name.end)
		}
	}
	return furthest
}

// unreadable blames the place at which every reading stops. A run of pieces
// that is like a name is more to the point than its first piece.
func (f Finder) unreadable(pieces []piece, names nameList) error {
	stop := names.reach()
	if stop == len(pieces) {
		return errNotAPair
	}
	runs := namesFrom(pieces[stop:])
	blamed := runs[0]
	for commas := 1; commas < len(runs); commas++ {
		isOwnName := len(names[stop+commas]) > 0
		if len(f.fitting(runs[commas])) > 1 || !isOwnName && len(f.nearest(runs[commas])) > 0 {
			blamed = runs[commas]
		}
		if isOwnName {
			break
		}
	}
	if strings.TrimSpace(blamed) == "" {
		return errors.New("a name is missing beside a comma")
	}
	_, err := f.Lookup(blamed)
	return err
}

func (r reading) units() []int {
	units := make([]int, len(r))
	for i, name := range r {
		units[i] = name.unit
	}
	return units
}

// quoted writes a reading for a shell, so that it can be read in no other way.
func (r reading) quoted() string {
	names := make([]string, len(r))
	for i, name := range r {
		names[i] = words.Quoted(strings.TrimSpace(name.name))
	}
	return words.Shell(strings.Join(names, ","))
}

package maps

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// IndexID names units by their position in the file, from 0.
const IndexID = "@index"

// ownID stands for the ids that a format gives beside the properties.
const ownID = "@id"

// How good a field's name sounds as an id, best first.
const (
	rankOwnText = iota
	rankGEOID
	rankCode
	rankName
	rankRowNumber
	rankOtherText
	rankUnfit
)

func rankField(field string, first jsonscan.Value) int {
	name := strings.TrimRight(strings.ToLower(field), "0123456789_")
	hasSuffix := func(suffixes ...string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(name, suffix) })
	}
	switch {
	case name == "geoid" || name == "geo_id":
		return rankGEOID
	case slices.Contains([]string{"objectid", "fid", "ogc_fid", "gid", "cartodb_id", "index"}, name):
		return rankRowNumber
	case hasSuffix("id", "fips", "fp", "code", "key", "_a") || strings.HasPrefix(name, "iso"):
		return rankCode
	case isNameField(field):
		return rankName
	case isShortText(first):
		return rankOtherText
	}
	return rankUnfit
}

// isShortText reports whether a value could be a code, and is not a measure, a time or a colour.
func isShortText(value jsonscan.Value) bool {
	const longest = 40 // bytes
	return value.IsText() && len(value) <= longest && !strings.ContainsAny(value.Text(), ".:#")
}

func isNameField(field string) bool {
	name := strings.ToLower(field)
	otherWords := []string{"nom", "nome", "nombre", "naam", "label", "title"}
	return strings.Contains(name, "name") || slices.Contains(otherWords, name)
}

// idText drops the ".0" that tables of floats put after whole numbers.
func idText(value jsonscan.Value) string {
	whole, fraction, hasPoint := strings.Cut(value.Text(), ".")
	if hasPoint && !value.IsText() && strings.Trim(fraction, "0") == "" {
		return whole
	}
	return value.Text()
}

// nameUnits gives the units their ids, from a field if one is given.
func (l *loaded) nameUnits(field string) error {
	src := l.src
	l.nameField = pickNameField(src.Record(0))
	if l.nameField == "" {
		l.nameField = guessNameField(src)
	}
	field = cmp.Or(field, src.IDField)
	switch {
	case field == IndexID:
		l.nameByPosition()
	case field != "" && src.Records != nil:
		return l.nameBy(field)
	case field != "" && !strings.EqualFold(field, "id"):
		return fmt.Errorf("there is no field %q: this format has no fields and names its units itself, "+
			"so leave out --id", field)
	case src.IDs != nil || src.Cells != nil:
		l.ids = src.IDs
	default:
		l.nameByGuess()
	}
	return nil
}

func (l *loaded) nameByGuess() {
	l.idField, l.ids = pickIDs(l.src)
	switch {
	case l.idField == ownID:
		l.idField = ""
		l.src.Notef("units are named by their own ids; choose a field with --id")
	case l.ids != nil:
		l.src.Notef("units are named by %s; choose another field with --id", l.idField)
	default:
		l.nameByPosition()
		l.src.Notef("no field names every unit once, so units are named by their position from 0 (--id %s)", IndexID)
	}
}

func (l *loaded) nameByPosition() {
	l.idField = IndexID
	l.ids = make([]string, l.src.Len)
	for unit := range l.ids {
		l.ids[unit] = strconv.Itoa(l.src.Position(unit))
	}
}

func (l *loaded) nameBy(asked string) error {
	field, err := resolveField(l.src, asked)
	l.idField = field
	if err != nil {
		if !hasOwnIDs(l.src) || !strings.EqualFold(asked, "id") {
			return err
		}
		field = ownID
	}
	l.ids, err = uniqueValues(l.src, field)
	if err == nil {
		return nil
	}
	example, _ := pickIDs(l.src)
	if example == ownID {
		example = "id"
	}
	return fmt.Errorf("%w; choose another field with --id, such as %s", err, cmp.Or(example, IndexID))
}

func hasOwnIDs(src *source.Source) bool { return len(src.OwnIDs) > 0 && src.OwnIDs[0] != nil }

// rankOwnIDs trusts a graph's names most, and least a feature's id that counts up to the last feature.
func rankOwnIDs(src *source.Source) int {
	if src.OwnIDs[0].IsText() && src.Shapes == nil {
		return rankOwnText
	}
	last := src.OwnIDs[src.Len-1].Text()
	if last == strconv.Itoa(src.Len-1) || last == strconv.Itoa(src.Len) {
		return rankRowNumber
	}
	return rankCode
}

// pickIDs returns the best-sounding field that names every unit once, or nothing.
func pickIDs(src *source.Source) (field string, ids []string) {
	var ranked [rankUnfit + 1][]string
	if hasOwnIDs(src) {
		ranked[rankOwnIDs(src)] = []string{ownID}
	}
	for field, first := range src.Record(0).Members() {
		rank := rankField(field, first)
		ranked[rank] = append(ranked[rank], field)
	}
	for _, field := range slices.Concat(ranked[:rankUnfit]...) {
		if ids, err := uniqueValues(src, field); err == nil {
			return field, ids
		}
	}
	return "", nil
}

func uniqueValues(src *source.Source, field string) ([]string, error) {
	var ids []string
	seen := map[string]int{}
	for unit := range src.Len {
		value, shown := src.Record(unit).Get(field), field
		if field == ownID {
			value, shown = src.OwnIDs[unit], "id"
		}
		id := idText(value)
		if strings.TrimSpace(id) == "" || value.IsObject() || value.IsArray() {
			return nil, fmt.Errorf("feature %d has no %s", src.Position(unit), shown)
		}
		if twin, taken := seen[id]; taken {
			return nil, fmt.Errorf("two units have %s %q (features %d and %d)",
				shown, id, src.Position(twin), src.Position(unit))
		}
		seen[id] = unit
		ids = append(ids, id)
	}
	return ids, nil
}

// nameBrokenUnit adds a unit's name to a fault in it, where its properties give one.
func nameBrokenUnit(err error, idField string) error {
	broken, ok := errors.AsType[*source.BrokenUnit](err)
	if !ok {
		return err
	}
	guess, _ := pickIDs(&source.Source{Len: 1, Records: []jsonscan.Value{broken.Record}})
	for _, field := range []string{idField, pickNameField(broken.Record), guess} {
		if name := idText(broken.Record.Get(field)); name != "" {
			return fmt.Errorf("feature %d (%s %q): %w", broken.Position, field, name, broken.Cause)
		}
	}
	return err
}

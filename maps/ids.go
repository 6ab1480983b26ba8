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
	case first.IsText() && len(first) <= 40 && !strings.ContainsAny(first.Text(), ".:#"): // not a measure, time or colour
		return rankOtherText
	}
	return rankUnfit
}

func isNameField(field string) bool {
	name := strings.ToLower(field)
	return strings.Contains(name, "name") || slices.Contains([]string{"nom", "nome", "nombre", "naam", "label", "title"}, name)
}

// idText drops the ".0" that tables of floats put after whole numbers.
func idText(value jsonscan.Value) string {
	if whole, fraction, ok := strings.Cut(value.Text(), "."); ok && !value.IsText() && strings.Trim(fraction, "0") == "" {
		return whole
	}
	return value.Text()
}

func (l *loaded) nameUnits(field string) (err error) {
	src := l.src
	l.nameField = pickNameField(src.Record(0))
	if l.nameField == "" {
		l.nameField = guessNameField(src)
	}
	field = cmp.Or(field, src.IDField)
	switch {
	case field == IndexID:
	case field != "" && src.Records != nil:
		return l.nameBy(field)
	case field != "" && !strings.EqualFold(field, "id"):
		return fmt.Errorf("there is no field %q: this format has no fields and names its units itself, so leave out --id", field)
	case src.IDs != nil || src.Cells != nil:
		l.ids = src.IDs
		return nil
	default:
		if l.idField, l.ids = pickIDs(src); l.idField == ownID {
			l.idField = ""
			src.Notef("units are named by their own ids; choose a field with --id")
			return nil
		} else if l.ids != nil {
			src.Notef("units are named by %s; choose another field with --id", l.idField)
			return nil
		}
		src.Notef("no field names every unit once, so units are named by their position from 0 (--id %s)", IndexID)
	}
	l.idField, l.ids = IndexID, make([]string, src.Len)
	for unit := range l.ids {
		l.ids[unit] = strconv.Itoa(src.Position(unit))
	}
	return nil
}

func (l *loaded) nameBy(asked string) error {
	field, err := resolveField(l.src, asked)
	if l.idField = field; err != nil {
		if len(l.src.OwnIDs) == 0 || l.src.OwnIDs[0] == nil || !strings.EqualFold(asked, "id") {
			return err
		}
		field = ownID
	}
	if l.ids, err = uniqueValues(l.src, field); err == nil {
		return nil
	}
	example, _ := pickIDs(l.src)
	if example == ownID {
		example = "id"
	}
	return fmt.Errorf("%w; choose another field with --id, such as %s", err, cmp.Or(example, IndexID))
}

// pickIDs returns the best-sounding field that names every unit once, or nothing.
func pickIDs(src *source.Source) (field string, ids []string) {
	var ranked [rankUnfit + 1][]string
	if len(src.OwnIDs) > 0 && src.OwnIDs[0] != nil {
		rank := rankOwnText
		if !src.OwnIDs[0].IsText() || src.Shapes != nil {
			rank = rankCode
		}
		if last := src.Len - 1; (src.OwnIDs[last].Text() == strconv.Itoa(last) || src.OwnIDs[last].Text() == strconv.Itoa(last+1)) && rank == rankCode {
			rank = rankRowNumber
		}
		ranked[rank] = []string{ownID}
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
			return nil, fmt.Errorf("two units have %s %q (features %d and %d)", shown, id, src.Position(twin), src.Position(unit))
		}
		seen[id], ids = unit, append(ids, id)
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

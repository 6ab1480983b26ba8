// Package naming chooses the fields that give a map's units their ids and their names.
package naming

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// IndexID names units by their position in the file, from 0.
const IndexID = "@index"

// OwnID stands for the ids that a format gives beside the properties.
const OwnID = "@id"

// Names say what a source's units are called.
type Names struct {
	// IDs are nil when units are named by their cells.
	IDs []string
	// IDField is a property, [IndexID], or empty if the format names its units itself.
	IDField string
	// NameField is the property that people know units by, if any.
	NameField string
}

// A chooser fills in the names of a source.
type chooser struct {
	Names
	src *source.Source
}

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

var rowNumberHeadings = []string{"objectid", "fid", "ogc_fid", "gid", "cartodb_id", "index"}

func rankField(field string, first jsonscan.Value) int {
	name := strings.TrimRight(strings.ToLower(field), "0123456789_")
	hasSuffix := func(suffixes ...string) bool {
		return slices.ContainsFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(name, suffix) })
	}
	switch {
	case IsGEOID(field):
		return rankGEOID
	case slices.Contains(rowNumberHeadings, name):
		return rankRowNumber
	case hasSuffix("id", "fips", "fp", "code", "key", "_a") || strings.HasPrefix(name, "iso"):
		return rankCode
	case IsNameField(field):
		return rankName
	case isShortText(first):
		return rankOtherText
	}
	return rankUnfit
}

// IsGEOID reports whether a heading is that of the Census's ids.
func IsGEOID(field string) bool {
	name := strings.TrimRight(strings.ToLower(field), "0123456789_")
	return name == "geoid" || name == "geo_id"
}

// isShortText reports whether a value could be a code, and is not a measure, a time or a colour.
func isShortText(value jsonscan.Value) bool {
	const longest = 40 // bytes
	return value.IsText() && len(value) <= longest && !strings.ContainsAny(value.Text(), ".:#")
}

// IsNameField reports whether a heading promises names.
func IsNameField(field string) bool {
	name := strings.ToLower(field)
	otherWords := []string{"nom", "nome", "nombre", "naam", "label", "title"}
	return strings.Contains(name, "name") || slices.Contains(otherWords, name)
}

// Choose gives the units their ids, from a field if one is given. A guess is added to the source's notes.
func Choose(src *source.Source, field string) (Names, error) {
	c := chooser{src: src}
	err := c.nameUnits(field)
	return c.Names, err
}

func (c *chooser) nameUnits(field string) error {
	src := c.src
	c.NameField = pickNameField(src.Record(0))
	if c.NameField == "" {
		c.NameField = guessNameField(src)
	}
	field = cmp.Or(field, src.IDField)
	switch {
	case field == IndexID:
		c.nameByPosition()
	case field != "" && src.Records != nil:
		return c.nameBy(field)
	case field != "" && !strings.EqualFold(field, "id"):
		return setting.Say("there is no field %q: this format has no fields and names its units itself, "+
			"so leave out %s", field, setting.ID)
	case src.IDs != nil || src.Cells != nil:
		c.IDs = src.IDs
	default:
		c.nameByGuess()
	}
	return nil
}

func (c *chooser) nameByGuess() {
	c.IDField, c.IDs = pickIDs(c.src)
	switch {
	case c.IDField == OwnID:
		c.IDField = ""
		c.src.Notef("units are named by their own ids; choose a field with %s", setting.ID)
	case c.IDs != nil:
		c.src.Notef("units are named by %s; choose another field with %s", c.IDField, setting.ID)
	default:
		c.nameByPosition()
		c.src.Notef("no field names every unit once, so units are named by their position from 0 (%s)", setting.ID.To(IndexID))
	}
}

func (c *chooser) nameByPosition() {
	c.IDField = IndexID
	c.IDs = make([]string, c.src.Len)
	for unit := range c.IDs {
		c.IDs[unit] = strconv.Itoa(c.src.Position(unit))
	}
}

func (c *chooser) nameBy(asked string) error {
	found, err := c.src.Field(asked)
	field := found.Name
	c.IDField = field
	if err != nil {
		if !HasOwnIDs(c.src) || !strings.EqualFold(asked, "id") {
			return err
		}
		field = OwnID
	}
	c.IDs, err = uniqueValues(c.src, field)
	if err == nil {
		return nil
	}
	example, _ := pickIDs(c.src)
	if example == OwnID {
		example = "id"
	}
	return setting.Say("%s; choose another field with %s, such as %s", err, setting.ID, cmp.Or(example, IndexID))
}

// HasOwnIDs reports whether the format gives ids beside the properties.
func HasOwnIDs(src *source.Source) bool { return len(src.OwnIDs) > 0 && src.OwnIDs[0] != nil }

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
	if HasOwnIDs(src) {
		ranked[rankOwnIDs(src)] = []string{OwnID}
	}
	for field, first := range src.Record(0).Members() {
		if rank := rankField(field, first); !slices.Contains(src.NotIDs, field) {
			ranked[rank] = append(ranked[rank], field)
		}
	}
	for _, field := range slices.Concat(ranked[:rankUnfit]...) {
		if ids, err := uniqueValues(src, field); err == nil {
			return field, ids
		}
	}
	return "", nil
}

func uniqueValues(src *source.Source, name string) ([]string, error) {
	var field source.Field
	if name != OwnID {
		field, _ = src.Field(name) // the caller has found it
	}
	var ids []string
	seen := map[string]int{}
	for unit := range src.Len {
		value, shown := field.Of(src.Record(unit)), name
		if name == OwnID {
			value, shown = src.OwnIDs[unit], "id"
		}
		id := value.ID()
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

// NameBrokenUnit adds a unit's name to a fault in it, where its properties give one.
func NameBrokenUnit(err error, idField string) error {
	broken, ok := errors.AsType[*source.BrokenUnit](err)
	if !ok {
		return err
	}
	guess, _ := pickIDs(&source.Source{Len: 1, Records: []jsonscan.Value{broken.Record}})
	for _, field := range []string{idField, pickNameField(broken.Record), guess} {
		if name := broken.Record.At(field).ID(); name != "" {
			return fmt.Errorf("feature %d (%s %q): %w", broken.Position, field, name, broken.Cause)
		}
	}
	return err
}

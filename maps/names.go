package maps

import (
	"cmp"
	"fmt"
	"strings"

	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/lookup"
	"districts/maps/internal/naming"
)

// ID returns a unit's id, which no other unit has. A number that is no unit has none.
func (m *Map) ID(unit int) string {
	if !m.isUnit(unit) {
		return ""
	}
	if unit < len(m.names.IDs) {
		return m.names.IDs[unit]
	}
	id := m.cells.Cell(unit).String()
	for m.names.IDs != nil {
		if _, taken := m.numbers()[id]; !taken {
			break
		}
		id += "+"
	}
	return id
}

// AppendID appends a unit's id to text.
func (m *Map) AppendID(text []byte, unit int) []byte {
	if m.names.IDs == nil && m.isUnit(unit) {
		return m.cells.Cell(unit).AppendName(text)
	}
	return append(text, m.ID(unit)...)
}

// IDs returns the ids of some units. It is never nil.
func (m *Map) IDs(units []int) []string {
	ids := make([]string, len(units))
	for i, unit := range units {
		ids[i] = m.ID(unit)
	}
	return ids
}

// IDField returns the property that names units, or "id" if none does.
func (m *Map) IDField() string {
	if m.names.IDField == "" || m.names.IDField == IndexID {
		return "id"
	}
	return m.names.IDField
}

// UnitName returns what people call a unit: its name if it has one, else its id.
func (m *Map) UnitName(unit int) string {
	if name := m.src.Record(unit).Get(m.names.NameField).Text(); name != "" && m.names.NameField != "" {
		return name
	}
	if m.names.IDField == IndexID && !naming.IsNameField(m.names.NameField) {
		return cmp.Or(lastWords(m.src.Record(unit)), m.ID(unit))
	}
	return m.ID(unit)
}

// lastWords guesses at a name: tables run from the general to the particular.
func lastWords(record jsonscan.Value) (words string) {
	const sentence = 60 // bytes, from which a text is a description and not a name
	for _, value := range record.Members() {
		text := value.Text()
		if value.IsText() && text != "" && len(text) < sentence && !strings.ContainsAny(text, "0123456789") {
			words = text
		}
	}
	return words
}

// Label returns a unit's name with its id, such as "Polk (19153)", or its id alone.
func (m *Map) Label(unit int) string {
	name, id := m.UnitName(unit), m.ID(unit)
	if name == id {
		return id
	}
	return name + " (" + id + ")"
}

// Role returns what a unit of a gadget stands for, or nothing.
func (m *Map) Role(unit int) string { return m.src.Record(unit).Get(naming.RoleField).Text() }

// Labels lists the first few of some units in a sentence.
func (m *Map) Labels(units []int) string {
	const most = 6
	var labels []string
	for _, unit := range units[:min(len(units), most)] {
		labels = append(labels, m.Label(unit))
	}
	if len(units) > most {
		labels[most-1] = fmt.Sprintf("%d more", len(units)-most+1)
	}
	if last := len(labels) - 1; last > 0 {
		return strings.Join(labels[:last], ", ") + " and " + labels[last]
	}
	return strings.Join(labels, "")
}

// Find returns the unit with an id, switched on or not.
func (m *Map) Find(id string) (unit int, ok bool) {
	unit, ok = m.numbers()[id]
	if ok || m.cells == nil {
		return unit, ok
	}
	var row, column int
	if _, err := fmt.Sscanf(id, "r%dc%d", &row, &column); err != nil {
		return 0, false
	}
	unit, ok = m.cells.Find(grid.Cell{Row: row - 1, Column: column - 1})
	return unit, ok && m.ID(unit) == id
}

// Lookup returns the unit that a user means: by its id, or by any text field in
// which no other unit has that value. An exact match wins; then case and
// accents are ignored. The error lists the units that fit, or the nearest names.
func (m *Map) Lookup(word string) (int, error) { return m.finder().Lookup(word) }

// LookupList returns the units that a user lists, parted by commas, each as for
// [Map.Lookup]. A name that holds a comma needs double quotes only if the list
// could be split in another way too.
func (m *Map) LookupList(list string) ([]int, error) { return m.finder().LookupList(list) }

// LookupPair is [Map.LookupList] for a list of two different units.
func (m *Map) LookupPair(list string) (a, b int, err error) { return m.finder().LookupPair(list) }

// Search returns at most limit units for a name that is being typed, the best
// first: those that it names, those whose label starts with it, those whose
// label or other text holds it, and failing all those, the nearest names.
func (m *Map) Search(typed string, limit int) []int { return m.finder().Search(typed, limit) }

func (m *Map) finder() lookup.Finder { return lookup.Finder{Map: m, Index: m.index} }

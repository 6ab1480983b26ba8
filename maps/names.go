package maps

import (
	"errors"
	"fmt"
	"strings"

	"districts/grid"
	"districts/solvers"
)

// ID returns a unit's id, which no other unit has.
func (m *Map) ID(unit int) string {
	if unit < len(m.ids) {
		return m.ids[unit]
	}
	id := m.cells.Cell(unit).String()
	for m.ids != nil {
		if _, taken := m.numbers()[id]; !taken {
			break
		}
		id += "+"
	}
	return id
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
	if m.idField == "" || m.idField == IndexID {
		return "id"
	}
	return m.idField
}

// UnitName returns what people call a unit: its name if it has one, else its id.
func (m *Map) UnitName(unit int) string {
	if name := m.src.Record(unit).Get(m.nameField).Text(); name != "" && m.nameField != "" {
		return name
	}
	return m.ID(unit)
}

// Label returns a unit's name with its id, such as "Polk (19153)", or its id alone.
func (m *Map) Label(unit int) string {
	name, id := m.UnitName(unit), m.ID(unit)
	if name == id {
		return id
	}
	return name + " (" + id + ")"
}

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
	if unit, ok = m.numbers()[id]; ok || m.cells == nil {
		return unit, ok
	}
	var row, column int
	if _, err := fmt.Sscanf(id, "r%dc%d", &row, &column); err != nil {
		return 0, false
	}
	unit, ok = m.cells.Find(grid.Cell{Row: row - 1, Column: column - 1})
	return unit, ok && m.ID(unit) == id
}

// Describe returns a solver's error in the map's own names.
func (m *Map) Describe(err error) string {
	if refusal, ok := errors.AsType[*solvers.ClassError](err); ok {
		return refusal.Describe(m.Labels(refusal.Units))
	}
	return err.Error()
}

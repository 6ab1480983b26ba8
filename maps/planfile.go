package maps

import (
	"errors"
	"fmt"
	"io"

	"districts/maps/internal/read"
)

// LoadAssignment is [Map.ReadAssignment] from a path, or "-" for standard
// input. FILE#SHEET picks a sheet or a layer.
func (m *Map) LoadAssignment(path string) (Assignment, error) { return m.LoadAssignmentField(path, "") }

// LoadAssignmentField is [Map.LoadAssignment] with the districts' labels in a given column or field.
func (m *Map) LoadAssignmentField(path, field string) (Assignment, error) {
	path, sheet := cutSheet(path)
	if path != "-" && !isFile(path) {
		return Assignment{}, fmt.Errorf("%s: no such file", path)
	}
	file, err := fetch(path)
	if err != nil {
		return Assignment{}, err
	}
	file.Layer = sheet
	seen := witness{isOn: m.witness.isOn}
	seen.watch(&file)
	assignment, err := m.readPlan(file, field)
	if err != nil {
		return Assignment{}, fmt.Errorf("%s: %w", file.Name, err)
	}
	assignment.Inputs = seen.inputs
	return assignment, nil
}

// ReadAssignment reads a plan: a table of ids and district labels, with or
// without a header; Districtr's JSON; a map of the same units with a "district"
// property; or a map of the districts themselves. Each may be zipped or gzipped.
func (m *Map) ReadAssignment(r io.Reader) (Assignment, error) {
	data, err := readAll(r)
	if err != nil {
		return Assignment{}, err
	}
	return m.readPlan(read.File{Data: data}, "")
}

func (m *Map) readPlan(file read.File, field string) (Assignment, error) {
	sheets, err := read.Sheets(file)
	if errors.Is(err, read.ErrNotATable) || err == nil && holdsShapes(sheets) {
		return m.planFromMap(file, field)
	}
	if err != nil {
		return Assignment{}, err
	}
	sheets, err = sheetsNamed(sheets, file.Layer)
	if err != nil {
		return Assignment{}, err
	}
	t, err := bestSheet(sheets, m.keyForPlan)
	if err != nil {
		return Assignment{}, err
	}
	return m.planFromTable(t, field)
}

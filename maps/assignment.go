package maps

import (
	"fmt"
	"io"
	"iter"
	"strconv"

	"districts/internal/setting"
	"districts/maps/internal/planfile"
	"districts/maps/internal/read"
	"districts/solvers"
)

// An Assignment is a plan made anywhere: districts by label, which may or may
// not be stars.
type Assignment struct {
	// Groups are the districts, in the order first named.
	Groups []Group
	// Field is the map's own field that it was taken from, if any.
	Field string
	// Notes say how the file was read.
	Notes []string
	// Inputs are the files that it came from, if the map was read with [Options.Fingerprint].
	Inputs []Input

	notes   setting.Notes
	unknown []string
	twice   []int
	misfit  *setting.Message // why none of its ids is on the map
}

// NotesIn returns the notes in the words of one of the program's front ends.
func (a Assignment) NotesIn(wording setting.Wording) []string { return a.notes.In(wording) }

// A Group is the units that an assignment gives one label.
type Group struct {
	Label string
	Units []int
}

// Groups returns the districts of a plan, labelled by their numbers.
func Groups(plan solvers.Plan) (groups []Group) {
	for number, star := range plan.Districts() {
		groups = append(groups, Group{strconv.Itoa(number), star.Members()})
	}
	return groups
}

// Members returns the units of each group.
func Members(groups []Group) [][]int {
	members := make([][]int, len(groups))
	for i, group := range groups {
		members[i] = group.Units
	}
	return members
}

// FieldAssignment takes a plan from a property of the map. Districts that
// are numbered afresh in each county take two, as in "COUNTY,DISTRICT".
func (m *Map) FieldAssignment(field string) (Assignment, error) {
	fields, err := m.src.FieldsNamed(field)
	if err != nil {
		return Assignment{}, fmt.Errorf("%s: %w", m.name, err)
	}
	a := m.assignment(m.planReader().FromFields(fields))
	a.Field = fields[len(fields)-1].Name
	return a, nil
}

// LoadAssignment is [Map.ReadAssignment] from a path, or "-" for standard
// input. FILE#SHEET picks a sheet or a layer.
func (m *Map) LoadAssignment(path string) (Assignment, error) { return m.LoadAssignmentField(path, "") }

// LoadAssignmentField is [Map.LoadAssignment] with the districts' labels in a given column or field.
func (m *Map) LoadAssignmentField(path, field string) (Assignment, error) {
	if name, _ := cutSheet(path); name != "-" && !isFile(name) {
		return Assignment{}, fmt.Errorf("%s: no such file", name)
	}
	seen := witness{isOn: m.witness.isOn}
	file, err := seen.fetchSheet(path)
	if err != nil {
		return Assignment{}, err
	}
	plan, err := m.planReader().Read(file, field)
	if err != nil {
		return Assignment{}, fmt.Errorf("%s: %w", file.Name, err)
	}
	a := m.assignment(plan)
	a.Inputs = seen.inputs
	return a, nil
}

// ReadAssignment reads a plan: a table of ids and district labels, with or
// without a header; Districtr's JSON; a map of the same units with a "district"
// property; or a map of the districts themselves. Each may be zipped or gzipped.
func (m *Map) ReadAssignment(r io.Reader) (Assignment, error) {
	data, err := readAll(r)
	if err != nil {
		return Assignment{}, err
	}
	plan, err := m.planReader().Read(read.File{Data: data}, "")
	return m.assignment(plan), err
}

func (m *Map) planReader() planfile.Reader {
	reader := planfile.Reader{Units: m.units(), Blocks: m.blocks}
	if m.HasShapes() {
		reader.Shapes = m.liveShapes
	}
	return reader
}

func (m *Map) assignment(plan planfile.Plan) Assignment {
	a := Assignment{notes: plan.Notes, unknown: plan.Unknown, twice: plan.Twice, misfit: plan.Misfit}
	for _, group := range plan.Groups {
		a.Groups = append(a.Groups, Group(group))
	}
	a.notes = append(a.notes, m.exclaveNotes(a.Groups)...)
	a.Notes = a.NotesIn(setting.Flags)
	return a
}

// WithBlocks returns the map with a table of each census block and its unit, and perhaps
// its people. Plans may then come in by block, and go out so. The notes are the table's.
func (m *Map) WithBlocks(path string) (*Map, error) {
	seen := m.witness
	file, err := seen.fetchSheet(path)
	if err != nil {
		return nil, err
	}
	blocks, err := m.planReader().ReadBlocks(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	next := m.renoted(seen)
	next.blocks = blocks
	for _, note := range blocks.Notes {
		next.src.Notef("%s: %s", file.Name, note)
	}
	return next, nil
}

// Blocks returns what the blocks' ids are called, and yields each with its unit, if that is
// switched on. The heading is empty unless the map is [Map.WithBlocks].
func (m *Map) Blocks() (heading string, blocks iter.Seq2[string, int]) {
	if m.blocks == nil {
		return "", func(func(string, int) bool) {}
	}
	return m.blocks.Heading, func(yield func(string, int) bool) {
		for block, unit := range m.blocks.Units {
			if m.isUnit(unit) && m.graph.Has(unit) && !yield(m.blocks.IDs[block], unit) {
				return
			}
		}
	}
}

package maps

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// LoadAssignment is [Map.ReadAssignment] from a path, or "-" for standard input.
func (m *Map) LoadAssignment(path string) (Assignment, error) {
	if path != "-" && !isFile(path) {
		return Assignment{}, fmt.Errorf("%s: no such file", path)
	}
	file, err := fetch(path)
	if err != nil {
		return Assignment{}, err
	}
	assignment, err := m.ReadAssignment(bytes.NewReader(file.Data))
	if err != nil {
		return assignment, fmt.Errorf("%s: %w", file.Name, err)
	}
	return assignment, nil
}

// ReadAssignment reads a table of ids and district labels, with or without a
// header, or GeoJSON with a "district" property.
func (m *Map) ReadAssignment(r io.Reader) (Assignment, error) {
	data, err := readAll(r)
	if err != nil {
		return Assignment{}, err
	}
	data, guessed := text.Decode(data)
	rows, err := planRows(data)
	if err != nil {
		return Assignment{}, err
	}
	a := m.newAssigner()
	if guessed {
		a.Notes = append(a.Notes, text.GuessedNote)
	}
	finder := m.newIDFinder(m.IDField())
	header, rows := splitHeader(rows, finder)
	idColumn, labelColumn, err := m.pickColumns(header, rows)
	if err != nil {
		return Assignment{}, err
	}
	if field := header.Cell(idColumn); field != "" && !strings.EqualFold(field, m.IDField()) {
		if byField := m.newIDFinder(field); byField.matches(rows, idColumn) > finder.matches(rows, idColumn) {
			finder, a.Notes = byField, append(a.Notes, "units are matched by the field "+field)
		}
	}
	restored := 0
	for _, row := range rows {
		if unit, loosely, known := finder.find(row.Cell(idColumn)); !known {
			a.unknown = append(a.unknown, row.Cell(idColumn))
		} else if m.graph.Has(unit) {
			if a.assign(unit, strings.TrimSuffix(row.Cell(labelColumn), ".0")); loosely {
				restored++
			}
		}
	}
	if restored > 0 {
		a.Notes = append(a.Notes, fmt.Sprintf("ids matched despite lost leading zeros or blanks, as from a spreadsheet: %d", restored))
	}
	return a.Assignment, nil
}

func planRows(data []byte) ([]text.Row, error) {
	if jsonscan.New(data).Peek() != '{' {
		rows, err := text.Table(string(data))
		if err == nil && rows == nil {
			err = errors.New("the file is empty")
		}
		return rows, err
	}
	plan, err := Read("as a map", bytes.NewReader(data), Options{})
	if err != nil {
		return nil, err
	}
	labels, err := plan.Column("district")
	if err != nil {
		return nil, err
	}
	rows := []text.Row{{Cells: []string{plan.IDField(), "district"}}}
	for unit := range graph.Vertices(plan.graph) {
		rows = append(rows, text.Row{Cells: []string{plan.ID(unit), labels[unit]}})
	}
	return rows, nil
}

// splitHeader drops titles, and takes the first full row for a header unless it
// starts with an id, or ends with a label that is a number or is used again.
func splitHeader(rows []text.Row, finder idFinder) (header text.Row, body []text.Row) {
	isID := func(row text.Row) bool {
		_, _, known := finder.find(row.Cell(0))
		return known
	}
	for len(rows) > 1 && !isID(rows[0]) && (rows[0].Filled() < 2 || strings.HasPrefix(rows[0].Cell(0), "#") && !isID(rows[1])) {
		rows = rows[1:]
	}
	first := rows[0]
	body = slices.DeleteFunc(slices.Clone(rows), func(row text.Row) bool { return slices.Equal(row.Cells, first.Cells) })
	if isID(first) || text.IsNumber(first.Cell(1)) || slices.ContainsFunc(body, func(row text.Row) bool { return row.Cell(1) == first.Cell(1) }) {
		return text.Row{}, rows
	}
	return first, body
}

// pickColumns goes by position, unless the header names the columns.
func (m *Map) pickColumns(header text.Row, rows []text.Row) (id, label int, err error) {
	named := func(names ...string) int {
		return slices.IndexFunc(header.Cells, func(cell string) bool { return slices.Contains(names, strings.ToLower(cell)) })
	}
	id, label = named(strings.ToLower(m.IDField()), "id", "geoid", "geo_id"), named("district", "zone", "assignment")
	if id >= 0 && label >= 0 {
		return id, label, nil
	}
	for _, row := range rows {
		if strings.Join(row.Cells[min(2, len(row.Cells)):], "") != "" {
			return 0, 0, fmt.Errorf("line %d has %d columns; a plan has two, or a header that names %s and district", row.Line, len(row.Cells), m.IDField())
		}
	}
	if !slices.ContainsFunc(rows, func(row text.Row) bool { return len(row.Cells) > 1 }) {
		return 0, 0, errors.New("a plan has two columns, an id and a district, parted by a comma, semicolon, tab or bar")
	}
	if label == 0 {
		return 1, 0, nil
	}
	return 0, 1, nil
}

// An idFinder knows ids as they are, and as a spreadsheet may have left them.
// Where that makes two alike, it knows neither.
type idFinder struct{ exact, loose map[string]int }

const ambiguous = -1

func looseID(id string) string {
	id = strings.TrimSpace(id)
	if digits := strings.TrimSuffix(id, ".0"); digits != "" && strings.Trim(digits, "0123456789") == "" {
		return "0" + strings.TrimLeft(digits, "0")
	}
	return id
}

func (m *Map) newIDFinder(field string) idFinder {
	f := idFinder{map[string]int{}, map[string]int{}}
	values, _ := m.Column(field) // a field that is not there matches nothing
	for unit := range m.graph.Len() {
		id := m.ID(unit)
		if field != m.IDField() {
			if values == nil || values[unit] == "" {
				continue
			}
			id = values[unit]
		}
		for i, key := range [2]string{id, looseID(id)} {
			index := [2]map[string]int{f.exact, f.loose}[i]
			if _, taken := index[key]; taken {
				index[key] = ambiguous
			} else {
				index[key] = unit
			}
		}
	}
	return f
}

func (f idFinder) find(id string) (unit int, loosely, known bool) {
	if unit, known = f.exact[id]; !known {
		unit, known = f.loose[looseID(id)]
		loosely = true
	}
	return unit, loosely, known && unit != ambiguous
}

func (f idFinder) matches(rows []text.Row, column int) (count int) {
	for _, row := range rows {
		if _, _, known := f.find(row.Cell(column)); known {
			count++
		}
	}
	return count
}

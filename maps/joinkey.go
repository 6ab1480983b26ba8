package maps

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
)

// keyForJoin matches a sheet's rows to units, one row to a unit, by the pairs in on or else by evidence.
func (m *Map) keyForJoin(sheet read.Sheet, on string) (keyedTable, error) {
	t, err := table.New(sheet)
	if err != nil {
		return keyedTable{}, err
	}
	if len(t.Rows) == 0 {
		return keyedTable{}, errors.New("the table has a header and no rows")
	}
	if err := t.CheckWidths(); err != nil {
		return keyedTable{}, err
	}
	keyed := keyedTable{Table: t}
	if on == "" {
		err = m.findKey(&keyed)
	} else {
		err = m.obeyKey(&keyed, on)
	}
	if err != nil {
		return keyedTable{}, err
	}
	if err := m.refuseRepeats(keyed); err != nil {
		return keyedTable{}, err
	}
	return keyed, m.refuseHeadless(keyed)
}

func (m *Map) findKey(t *keyedTable) error {
	t.columns = tableColumns(t.Table)
	t.fields = m.keyFields(t.Names())
	matcher := match.New(t.fields, t.columns)
	keys := matcher.Keys()
	if len(keys) == 0 {
		return fmt.Errorf("no column holds the ids of %s, which look like %q, or the values of another field%s",
			m.name, m.ID(0), t.wayOut())
	}
	t.key, t.rivals = keys[0], keys[1:]
	if t.key.Chancy && t.key.Basis != match.ByName && 2*t.key.Matched < matcher.Possible() {
		return fmt.Errorf("only %d of its %d rows find a unit, which may be chance; if it is not, give --join-on %s",
			t.key.Matched, len(t.Rows), shellWord(t.key.String()))
	}
	return nil
}

// wayOut says what to do about a table that has no key.
func (t keyedTable) wayOut() string {
	rounded := regexp.MustCompile(`^\d[.,]\d+E\+\d+$`)
	if at := slices.IndexFunc(t.Rows[0].Cells, rounded.MatchString); at >= 0 {
		return fmt.Sprintf("; a spreadsheet has rounded %s to %s, so export that column as text",
			t.Name(at), t.Rows[0].Cell(at))
	}
	return "; its columns are " + firstFew(t.Names()) + ", and --join-on FIELD=COLUMN names the key"
}

// obeyKey matches by the pairs FIELD=COLUMN, parted by commas. A name alone is both.
func (m *Map) obeyKey(t *keyedTable, on string) error {
	var parts, columns []int
	for pair := range strings.SplitSeq(on, ",") {
		fieldName, columnName, paired := strings.Cut(pair, "=")
		if !paired {
			columnName = fieldName
		}
		field, err := m.keyField(strings.TrimSpace(fieldName))
		if err != nil {
			return fmt.Errorf("--join-on %s: %w", on, err)
		}
		column, at, err := t.keyColumn(strings.TrimSpace(columnName))
		if err != nil {
			return fmt.Errorf("--join-on %s: %w", on, err)
		}
		parts = append(parts, len(t.fields))
		columns = append(columns, at)
		t.fields = append(t.fields, field)
		t.columns[at] = column
	}
	t.key = match.New(t.fields, t.columns).Try(parts, columns)
	if t.key.Matched == 0 {
		return fmt.Errorf("by --join-on %s no row has one unit: the map has %q, and the table %q",
			on, t.fields[0].Values[0], t.keyOf(0))
	}
	return nil
}

func (m *Map) keyField(name string) (match.Column, error) {
	if name == IndexID {
		return match.Positions(m.graph.Len()), nil
	}
	values, err := m.Column(name)
	if err != nil && strings.EqualFold(name, m.IDField()) {
		return m.idColumn(), nil
	}
	return match.Column{Name: name, Values: values}, err
}

// keyColumn finds a column by name. The positions stand after the table's own columns.
func (t *keyedTable) keyColumn(name string) (column match.Column, at int, err error) {
	if t.columns == nil {
		t.columns = append(tableColumns(t.Table), match.Column{})
	}
	if name == IndexID {
		return match.Positions(len(t.Rows)), len(t.columns) - 1, nil
	}
	at, err = t.Find(name)
	return t.columns[at], at, err
}

func (m *Map) refuseRepeats(t keyedTable) error {
	if t.key.Repeats == 0 {
		return nil
	}
	firstRow := map[int]int{}
	for row, unit := range t.key.Units {
		earlier, seen := firstRow[unit]
		if seen && unit != match.None {
			return fmt.Errorf("two rows are for %s, by %s (lines %d and %d); "+
				"sum them into one, or tell them apart with --join-on",
				m.Label(unit), t.key, t.Rows[earlier].Line, t.Rows[row].Line)
		}
		firstRow[unit] = row
	}
	return nil
}

// refuseHeadless notices a first row that is a unit's, and would be lost as the header.
func (m *Map) refuseHeadless(t keyedTable) error {
	heading := t.Header.Cell(t.key.Columns[0])
	if heading == "" || t.key.Basis == match.ByName {
		return nil
	}
	unit := slices.Index(t.fields[t.key.Fields[0]].Values, heading)
	if unit < 0 || slices.Contains(t.key.Units, unit) {
		return nil
	}
	return fmt.Errorf("line %d is the row of %s, not a header; add a first line that names the columns",
		t.Header.Line, m.Label(unit))
}

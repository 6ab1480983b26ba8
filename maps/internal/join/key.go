package join

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/match"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

var anyKey = setting.JoinOn.As("FIELD=COLUMN")

// keyForJoin matches a sheet's rows to units, by the pairs in on or else by evidence.
// A table whose rows fit no units may have them as its columns.
func (u Units) keyForJoin(sheet read.Sheet, on string) (Keyed, error) {
	t, err := table.New(sheet)
	if err != nil {
		return Keyed{}, err
	}
	if len(t.Rows) == 0 {
		return Keyed{}, errors.New("the table has a header and no rows")
	}
	if err := t.CheckWidths(); err != nil {
		return Keyed{}, err
	}
	upright, err := u.keyTable(t, on)
	isSound := err == nil && !upright.Key.Chancy
	if isSound || t.Width() <= upright.Key.Matched {
		return upright, err
	}
	if turned, ok := t.Turned(); ok {
		sideways, sidewaysErr := u.keyTable(turned, on)
		if sidewaysErr == nil && sideways.Key.Columns[0] == 0 && sideways.Key.Matched > upright.Key.Matched {
			return sideways, nil
		}
	}
	return upright, err
}

func (u Units) keyTable(t *table.Table, on string) (keyed Keyed, err error) {
	keyed = u.Candidates(t)
	if on == "" {
		err = u.findKey(&keyed)
	} else {
		err = u.obeyKey(&keyed, on)
	}
	if err != nil {
		return Keyed{}, err
	}
	if slices.Max(keyed.Key.Units) == match.None {
		return Keyed{}, fmt.Errorf("each of its rows is for several units, by %s, and none is a unit's own; "+
			"give a table with a row for each unit", keyed.Key)
	}
	if _, isLong := t.AsResults(); !isLong {
		err = u.refuseRepeats(keyed)
	}
	return keyed, cmp.Or(err, u.refuseHeadless(keyed))
}

func (u Units) findKey(t *Keyed) error {
	matcher := match.New(t.Fields, t.Columns)
	keys := matcher.Keys()
	if len(keys) == 0 {
		return setting.Say("no column holds the ids of %s, which look like %q, or the values of another field; %s",
			u.Name(), u.ID(0), t.wayOut())
	}
	t.Key, t.Rivals = keys[0], keys[1:]
	if t.Key.Chancy && t.Key.Basis != match.ByName && 2*t.Key.Matched < matcher.Possible() {
		return setting.Say("only %d of its %d rows find a unit, which may be chance; if it is not, give %s",
			t.Key.Matched, len(t.Rows), setting.JoinOn.To(t.Key.String()))
	}
	return nil
}

// IsRounded reports whether an id looks as a spreadsheet leaves a long one, such as 2.50173E+14.
func IsRounded(id string) bool { return strings.Contains(id, "E+") && text.IsNumber(id) }

// wayOut says what to do about a table that has no key.
func (t Keyed) wayOut() *setting.Message {
	if at := slices.IndexFunc(t.Rows[0].Cells, IsRounded); at >= 0 {
		return setting.Say("a spreadsheet has rounded %s to %s, so export that column as text",
			t.Name(at), t.Rows[0].Cell(at))
	}
	return setting.Say("its columns are %s, so give %s", words.FirstFew(t.Names()), anyKey)
}

// obeyKey matches by the pairs FIELD=COLUMN, parted by commas. A name alone is both.
func (u Units) obeyKey(t *Keyed, on string) error {
	var parts, columns []int
	for pair := range strings.SplitSeq(on, ",") {
		fieldName, columnName, paired := strings.Cut(pair, "=")
		if !paired {
			columnName = fieldName
		}
		field, err := u.keyField(t, strings.TrimSpace(fieldName))
		if err != nil {
			return setting.Say("%s: %s", setting.JoinOn.To(on), err)
		}
		at, err := t.keyColumn(strings.TrimSpace(columnName))
		if err != nil {
			return setting.Say("%s: %s", setting.JoinOn.To(on), err)
		}
		parts = append(parts, len(t.Fields))
		columns = append(columns, at)
		t.Fields = append(t.Fields, field)
	}
	t.Key = match.New(t.Fields, t.Columns).Try(parts, columns)
	if t.Key.Matched == 0 {
		return setting.Say("by %s no row has one unit: the map has %q, and the table %q",
			setting.JoinOn.To(on), t.Fields[parts[0]].Values[0], t.KeyOf(0))
	}
	return nil
}

func (u Units) keyField(t *Keyed, name string) (match.Column, error) {
	if name == naming.IndexID {
		return match.Positions(u.Graph().Len()), nil
	}
	field, err := u.Source.Field(name)
	if err == nil {
		return match.Column{Name: name, Values: u.Source.Column(field, u.Graph().Len())}, nil
	}
	if at := slices.IndexFunc(t.Fields, called(name)); at >= 0 { // the ids, or a GEOID in parts
		return t.Fields[at], nil
	}
	return match.Column{}, fmt.Errorf("%s: %w", u.Name(), err)
}

func called(name string) func(match.Column) bool {
	return func(column match.Column) bool { return strings.EqualFold(column.Name, name) }
}

// keyColumn finds a column by name. The positions stand after all the others.
func (t *Keyed) keyColumn(name string) (int, error) {
	if name == naming.IndexID {
		t.Columns = append(t.Columns, match.Positions(len(t.Rows)))
		return len(t.Columns) - 1, nil
	}
	at, err := t.Find(name)
	if assembled := slices.IndexFunc(t.Columns, called(name)); err != nil && assembled >= 0 {
		return assembled, nil
	}
	return at, err
}

func (u Units) refuseRepeats(t Keyed) error {
	if t.Key.Repeats == 0 {
		return nil
	}
	firstRow := map[int]int{}
	for row, unit := range t.Key.Units {
		earlier, seen := firstRow[unit]
		if seen && unit != match.None {
			return u.repeated(t, &table.RepeatError{Unit: unit, First: t.Rows[earlier].Line, Second: t.Rows[row].Line})
		}
		firstRow[unit] = row
	}
	return nil
}

func (u Units) repeated(t Keyed, repeat *table.RepeatError) error {
	return setting.Say("two rows are for %s, by %s (%s); sum them into one, or tell them apart with %s",
		u.Label(repeat.Unit), t.Key, repeat, setting.JoinOn)
}

// refuseHeadless notices a first row that is a unit's, and would be lost as the header.
func (u Units) refuseHeadless(t Keyed) error {
	heading := t.Header.Cell(t.Key.Columns[0])
	if heading == "" || t.Key.Basis == match.ByName {
		return nil
	}
	unit := slices.Index(t.Fields[t.Key.Fields[0]].Values, heading)
	if unit < 0 || slices.Contains(t.Key.Units, unit) {
		return nil
	}
	return fmt.Errorf("line %d is the row of %s, not a header; add a first line that names the columns",
		t.Header.Line, u.Label(unit))
}

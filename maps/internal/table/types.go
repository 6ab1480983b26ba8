package table

import (
	"cmp"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// Types says which columns of a table hold numbers, and how those are written.
type Types struct {
	// marks has each column's decimal mark, or none for a column of text.
	marks []text.Mark
	// Notes tell of the guesses.
	Notes setting.Notes
}

// A column is what the cells of one column show.
type column struct {
	text.Evidence
	isText bool
	filled bool
}

// TypesOf settles the type of each column from some of the rows. Those of ids
// are text. A mark that is given is obeyed. Otherwise a number such as 1.200 is
// read by what its column shows, then by the other columns, and last by the separator.
func (t *Table) TypesOf(rows []text.Row, ids []int, given text.Mark) Types {
	columns := make([]column, t.Width())
	for i := range columns {
		columns[i].isText = slices.Contains(ids, i) || text.IsCodeName(t.Name(i))
	}
	for _, row := range rows {
		for i := range columns {
			if typed := row.TypedCell(i); typed == nil {
				columns[i].add(row.Cell(i))
			} else if !typed.IsText() && !columns[i].filled {
				columns[i].filled = text.IsNumber(row.Cell(i))
			}
		}
	}
	shown := markOfAll(columns)
	types := Types{marks: make([]text.Mark, len(columns))}
	var unsettled, misfits []string
	for i, c := range columns {
		if c.isText || !c.filled {
			continue
		}
		mark := cmp.Or(given, c.Mark(), shown)
		if mark == text.NoMark {
			mark = t.guessMark(c)
		}
		if c.Doubtful != "" && given == text.NoMark && mark != text.NoMark && types.Notes == nil {
			plain, _ := mark.Plain(c.Doubtful)
			types.Notes.Add("%q in %s was read as %s; if that is wrong, give %s",
				c.Doubtful, t.Name(i), plain, setting.Decimal.To(string(rune(mark.Other()))))
		}
		switch {
		case mark == text.NoMark:
			unsettled = append(unsettled, t.Name(i))
		case !readsUnder(mark, rows, i):
			misfits = append(misfits, t.Name(i))
		default:
			types.marks[i] = mark
		}
	}
	if unsettled != nil {
		types.Notes.Add("kept as text: %s, since a comma there could mark decimals or thousands; give %s",
			strings.Join(unsettled, ", "), setting.Decimal)
	}
	if misfits != nil {
		types.Notes.Add("kept as text: %s, since not every value there reads under one decimal mark", strings.Join(misfits, ", "))
	}
	return types
}

func (c *column) add(cell string) {
	if c.isText {
		return
	}
	if !c.Add(cell) {
		c.isText = !text.IsNoValue(cell)
		return
	}
	c.filled = true
	hasLeadingZero := len(cell) > 1 && cell[0] == '0' && '0' <= cell[1] && cell[1] <= '9'
	isLong := len(cell) > text.MaxExactDigits && !strings.ContainsAny(cell, ".,")
	c.isText = hasLeadingZero || isLong
}

// markOfAll returns the decimal mark that the columns of numbers show, if they agree.
func markOfAll(columns []column) text.Mark {
	shown := text.NoMark
	for _, c := range columns {
		mark := c.Mark()
		if c.isText || mark == text.NoMark {
			continue
		}
		if shown != text.NoMark && shown != mark {
			return text.NoMark
		}
		shown = mark
	}
	return shown
}

// guessMark goes by the separator: tables have semicolons where the comma is taken for decimals.
func (t *Table) guessMark(c column) text.Mark {
	switch {
	case c.Doubtful == "" || t.separator == ',':
		return text.Point
	case c.Written() == text.Comma:
		return text.NoMark
	case t.separator == ';':
		return text.Comma
	}
	return text.Point
}

func readsUnder(mark text.Mark, rows []text.Row, column int) bool {
	for _, row := range rows {
		cell := row.Cell(column)
		if _, ok := mark.Plain(cell); !ok && row.TypedCell(column) == nil && !text.IsNoValue(cell) {
			return false
		}
	}
	return true
}

// AppendValue appends a cell as JSON. An empty one is null.
func (t Types) AppendValue(out []byte, row text.Row, column int) []byte {
	if typed := row.TypedCell(column); typed != nil {
		return append(out, typed...)
	}
	cell := row.Cell(column)
	mark := t.marks[column]
	if mark == text.NoMark && cell != "" {
		return jsonscan.AppendQuoted(out, cell)
	}
	if plain, ok := mark.Plain(cell); ok {
		return append(out, plain...)
	}
	return append(out, "null"...)
}

// Package match finds which unit of a map each row of a table is about.
//
// A key pairs fields of the map with columns of the table. Every pair that
// shares values is tried, and the keys are ranked by how good their evidence
// is, since small numbers fit one another by accident.
package match

import (
	"cmp"
	"slices"
	"strings"
)

// A Key is one way to give each row a unit.
type Key struct {
	// Fields and Columns are the positions of the paired columns, in the lists given to [New].
	Fields, Columns []int
	// Units has each row's unit, or [None].
	Units []int
	// Sharers has the units of each row whose value several have. Such a row's own unit is [None].
	Sharers map[int][]int
	// Matched counts the map's values that have a row, and Repeats the rows after a value's first.
	Matched, Repeats int
	// Respelt are the rows that found their unit only once punctuation, or a word such as County, was set aside.
	Respelt []int
	// Prefix is what was taken off each id on one side.
	Prefix string

	Basis Basis
	// Weak says that one side is row numbers, and Chancy that the values are small numbers.
	Weak, Chancy bool

	flag string
}

// A Basis is why a key was tried. Better ones come first.
type Basis int

// The bases.
const (
	ByName       Basis = iota // fields and columns are called alike
	ByID                      // the column holds the map's ids
	ByOtherField              // the column holds another field's values
)

// String returns the key as --join-on takes it.
func (k Key) String() string { return k.flag }

// Contradicts reports whether two keys give some row different units.
func (k Key) Contradicts(other Key) bool {
	for row, unit := range k.Units {
		if unit != other.Units[row] && unit != None && other.Units[row] != None {
			return true
		}
	}
	return false
}

// A Matcher pairs the fields of one map with the columns of one table.
type Matcher struct {
	fields, columns []Column
	indexes         map[int]index // of single fields, built when first needed
}

// New returns a matcher. Each side has at least one column.
func New(fields, columns []Column) *Matcher {
	return &Matcher{fields: fields, columns: columns, indexes: map[int]index{}}
}

func (m *Matcher) units() int { return len(m.fields[0].Values) }
func (m *Matcher) rows() int  { return len(m.columns[0].Values) }

// Possible returns the most units that any key could match.
func (m *Matcher) Possible() int { return min(m.units(), m.rows()) }

// Try matches the rows by the given fields and columns.
func (m *Matcher) Try(fields, columns []int) Key {
	key := m.describe(fields, columns)
	field := joined(pick(m.fields, fields))
	column := joined(pick(m.columns, columns))
	if len(fields) > 1 {
		return key.filled(newIndex(field.Values), column, m.units())
	}
	x, built := m.indexes[fields[0]]
	if !built {
		x = newIndex(field.Values)
		m.indexes[fields[0]] = x
	}
	best := key.filled(x, column, m.units())
	if 2*best.Matched >= m.Possible() {
		return best
	}
	// Only one side loses its prefix: HD1 is 1, but it is not SD1.
	tried := []Key{best}
	key.Prefix = column.prefix()
	if key.Prefix != "" {
		tried = append(tried, key.filled(x, column.without(key.Prefix), m.units()))
	}
	key.Prefix = field.prefix()
	if key.Prefix != "" {
		bare := field.without(key.Prefix)
		key.Chancy = bare.isSmallNumbers()
		tried = append(tried, key.filled(newIndex(bare.Values), column, m.units()))
	}
	return slices.MaxFunc(tried, func(a, b Key) int { return cmp.Compare(a.Matched, b.Matched) })
}

func pick(all []Column, positions []int) []Column {
	picked := make([]Column, len(positions))
	for i, at := range positions {
		picked[i] = all[at]
	}
	return picked
}

// describe returns a key that has matched nothing yet.
func (m *Matcher) describe(fields, columns []int) Key {
	key := Key{Fields: fields, Columns: columns}
	var pairs []string
	for i := range fields {
		field, column := m.fields[fields[i]], m.columns[columns[i]]
		pairs = append(pairs, field.Name+"="+column.Name)
		switch {
		case SameName(field.Name, column.Name):
		case field.IsID:
			key.Basis = ByID
		default:
			key.Basis = ByOtherField
		}
		if len(fields) == 1 {
			key.Chancy = field.isSmallNumbers()
			key.Weak = field.IsRowNumbers() || key.Chancy && column.IsRowNumbers() && key.Basis != ByName
		}
	}
	key.flag = strings.Join(pairs, ",")
	return key
}

// filled returns the key with every row looked up.
func (k Key) filled(x index, column Column, units int) Key {
	k.Units = make([]int, len(column.Values))
	k.Sharers = map[int][]int{}
	unmatched := 0
	for row, value := range column.Values {
		k.Units[row] = x.find(value)
		if k.Units[row] != None {
			continue
		}
		if sharers := x.sharers(value); sharers != nil {
			k.Sharers[row] = sharers
		} else {
			unmatched++
		}
	}
	if unmatched > 0 {
		k.respell(x.values, column.Values)
	}
	hasRow := make([]bool, units)
	for row, unit := range k.Units {
		if unit == None && k.Sharers[row] != nil {
			unit = k.Sharers[row][0]
		}
		switch {
		case unit == None:
		case hasRow[unit]:
			k.Repeats++
		default:
			hasRow[unit] = true
			k.Matched++
		}
	}
	return k
}

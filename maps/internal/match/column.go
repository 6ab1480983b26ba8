package match

import (
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/text"
)

// Position names the column of positions, from 0, that either side has.
const Position = "@index"

// A Column is a field of the map, with a value for each unit, or a column of a table, with one for each row.
type Column struct {
	Name   string
	Values []string
	// IsID marks the map's ids.
	IsID bool
	// Parts are the columns that this one was put together from, if any.
	Parts []int
}

// Positions returns the column that numbers so many units or rows.
func Positions(count int) Column {
	values := make([]string, count)
	for i := range values {
		values[i] = strconv.Itoa(i)
	}
	return Column{Name: Position, Values: values}
}

// SameName reports whether a field and a column are called alike.
func SameName(a, b string) bool { return text.Fold(a) == text.Fold(b) }

// sampleSize trades the time to rule a pair of columns out against the chance of missing a rare match.
const sampleSize = 512

// sample returns values from all over the column.
func (c Column) sample() []string {
	if len(c.Values) <= sampleSize {
		return c.Values
	}
	sample := make([]string, sampleSize)
	for i := range sample {
		sample[i] = c.Values[i*len(c.Values)/sampleSize]
	}
	return sample
}

// CouldName reports whether few enough of some values repeat for their column to name units.
// Real keys have flaws, such as a placeholder on every lake.
func CouldName(values []string) bool {
	seen := make(map[string]bool, len(values))
	filled := 0
	for _, value := range values {
		if value != "" {
			seen[value] = true
			filled++
		}
	}
	return filled > 0 && 10*len(seen) >= 9*filled
}

var rowNumberNames = []string{
	Position, "objectid", "objectid_1", "oid", "oid_", "fid", "ogc_fid", "gid", "cartodb_id",
	"index", "row", "rowid", "row_id", "unnamed: 0", "column_1", "#",
}

// IsRowNumbers reports whether the column only says where a unit or row stands in its file.
func (c Column) IsRowNumbers() bool {
	name := strings.ToLower(c.Name)
	return slices.Contains(rowNumberNames, name) || name == "id" && c.countsUp()
}

// countsUp reports whether the values run 0, 1, 2 or 1, 2, 3.
func (c Column) countsUp() bool {
	start := c.Values[:min(len(c.Values), sampleSize)]
	first := 0
	if len(start) > 0 && start[0] == "1" {
		first = 1
	}
	for i, value := range start {
		if value != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isSmallNumbers reports whether a column of counts could hold the same values by accident.
func (c Column) isSmallNumbers() bool {
	limit := max(1000, 10*len(c.Values))
	small := 0
	for _, value := range c.sample() {
		if number, err := strconv.Atoi(value); err == nil && number < limit && value[0] != '0' || value == "0" {
			small++
		}
	}
	return 2*small > len(c.sample())
}

// prefix returns what stands before the number in each id, such as "HD-" or "District ".
func (c Column) prefix() string {
	sample := c.sample()
	if len(sample) > 4 {
		sample = sample[1 : len(sample)-1] // not headings or totals
	}
	if len(sample) < 2 {
		return ""
	}
	prefix := sample[0]
	for _, value := range sample {
		for value != "" && !strings.HasPrefix(value, prefix) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return strings.TrimRight(prefix, "0123456789")
}

// without returns the column with a prefix taken off. A value that lacks it has no partner.
func (c Column) without(prefix string) Column {
	values := make([]string, len(c.Values))
	for i, value := range c.Values {
		if rest, ok := strings.CutPrefix(value, prefix); ok {
			values[i] = rest
		}
	}
	c.Values = values
	return c
}

// joined returns one column whose values are alike only where those of all the given columns are.
func joined(columns []Column) Column {
	if len(columns) == 1 {
		return columns[0]
	}
	values := make([]string, len(columns[0].Values))
	parts := make([]string, len(columns))
	for i := range values {
		for k, column := range columns {
			parts[k] = looseKey(column.Values[i])
		}
		values[i] = strings.Join(parts, "\x1f")
	}
	return Column{Values: values}
}

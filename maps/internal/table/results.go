package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/internal/words"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// Results are election returns in long form, with a row for each place and
// party or candidate, as OpenElections and the MIT Election Lab publish them.
// Each of the numbers here is a column, or -1.
type Results struct {
	*Table
	votes, party, candidate, district, mode int
	// contests tell one vote from another, as the year and the office do.
	contests []int
}

// The first of each list that a table has is taken.
var (
	voteHeadings = []string{
		"candidatevotes", "votes", "votecount", "totalvotes", "votetotal", "total", "count", "stimmen", "voix", "votos",
	}
	partyHeadings = []string{
		"party", "partysimplified", "partydetailed", "partycode", "partyname", "choiceparty", "partei", "parti", "partido",
	}
)

// AsResults reports whether the headings are those of results in long form.
func (t *Table) AsResults() (Results, bool) {
	var headings []string
	for _, name := range t.Names() {
		headings = append(headings, strings.Join(text.HeadingWords(name), ""))
	}
	find := func(names ...string) int {
		for _, name := range names {
			if column := slices.Index(headings, name); column >= 0 {
				return column
			}
		}
		return -1
	}
	r := Results{
		Table:     t,
		votes:     find(voteHeadings...),
		party:     find(partyHeadings...),
		candidate: find("candidate", "candidatename", "choice", "choicename"),
		district:  find("district"),
		mode:      find("mode", "votetype", "method", "votingmethod"),
	}
	for _, names := range [][]string{
		{"year", "date", "electiondate", "election"},
		{"stage", "electiontype"},
		{"office", "officename", "contest", "contestname", "race"},
	} {
		if column := find(names...); column >= 0 {
			r.contests = append(r.contests, column)
		}
	}
	return r, r.votes >= 0 && max(r.party, r.candidate) >= 0
}

// varies looks only at the rows that have a unit, and so not at totals and footnotes.
func (r Results) varies(column int, units []int) bool {
	values := map[string]bool{}
	for at, row := range r.Rows {
		if units[at] >= 0 {
			values[row.Cell(column)] = true
		}
	}
	return len(values) > 1
}

// A RepeatError is two rows that say the same thing of one unit.
type RepeatError struct{ Unit, First, Second int }

func (e *RepeatError) Error() string { return fmt.Sprintf("lines %d and %d", e.First, e.Second) }

// mostCandidates of a contest get a field each. Past it are the seats of a legislature, whose parties say enough.
const mostCandidates = 30

// Wide returns a table with a row for each unit that has any, and those units. It has a column
// for each party and candidate of each contest. Of a row that is no unit's, units has -1.
func (r Results) Wide(units []int, given text.Mark) (wide *Table, unitOfRow []int, err error) {
	r.contests = slices.DeleteFunc(slices.Clone(r.contests), func(column int) bool { return !r.varies(column, units) })
	rows, err := r.counted(units)
	if err != nil {
		return nil, nil, err
	}
	votes, err := r.numbers(rows, given)
	if err != nil {
		return nil, nil, err
	}
	candidates := map[string]map[string]bool{}
	for _, at := range rows {
		contest := r.contestOf(r.Rows[at])
		if candidates[contest] == nil {
			candidates[contest] = map[string]bool{}
		}
		candidates[contest][cell(r.Rows[at], r.candidate)] = true
	}
	var tally voteTally
	for i, at := range rows {
		row := r.Rows[at]
		contest, party, candidate := r.contestOf(row), cell(row, r.party), cell(row, r.candidate)
		if party != "" {
			tally.add(units[at], contest+party, votes[i])
		}
		if party == "" || candidate != "" && candidate != party && len(candidates[contest]) <= mostCandidates {
			tally.add(units[at], strings.TrimSpace(cmp.Or(contest+candidate, r.Name(r.votes))), votes[i])
		}
	}
	const note, shown = "the rows for each party or candidate became fields, with 0 where a unit has none: %s", 8
	wide = &Table{Header: text.Row{Cells: tally.fields}, Rows: tally.rows(), Notes: r.Notes}
	wide.Notes.Add(note, words.First(shown, tally.fields))
	return wide, tally.units, nil
}

func cell(row text.Row, column int) string {
	if column < 0 {
		return ""
	}
	return row.Cell(column)
}

// contestOf returns what goes before a party's name, such as "Governor ".
func (r Results) contestOf(row text.Row) (contest string) {
	for _, column := range r.contests {
		contest += row.Cell(column) + " "
	}
	return strings.TrimLeft(contest, " ")
}

// counted returns the rows that have a unit, less those that a row of totals takes in.
func (r Results) counted(units []int) (rows []int, err error) {
	type entry struct {
		unit                                      int
		contest, district, party, candidate, mode string
	}
	const total = "total"
	entryOf := func(at int) entry {
		row := r.Rows[at]
		mode := strings.TrimSuffix(strings.ToLower(cell(row, r.mode)), " votes")
		return entry{units[at], r.contestOf(row), cell(row, r.district), cell(row, r.party), cell(row, r.candidate), mode}
	}
	lineOf := map[entry]int{}
	for at, row := range r.Rows {
		if units[at] < 0 {
			continue
		}
		if line, isRepeat := lineOf[entryOf(at)]; isRepeat {
			return nil, &RepeatError{units[at], line, row.Line}
		}
		lineOf[entryOf(at)] = row.Line
		rows = append(rows, at)
	}
	return slices.DeleteFunc(rows, func(at int) bool {
		whole := entryOf(at)
		whole.mode = total
		_, hasTotal := lineOf[whole]
		return hasTotal && entryOf(at).mode != total
	}), nil
}

// numbers returns the votes of some rows. One that is withheld is NaN, and so is any sum that has it.
func (r Results) numbers(rows []int, given text.Mark) ([]float64, error) {
	written := make([]string, len(rows))
	for i, at := range rows {
		written[i] = r.Rows[at].Cell(r.votes)
		if text.IsNoValue(written[i]) {
			written[i] = "0"
		}
	}
	if given == text.NoMark && r.separator == ',' {
		given = text.Point
	}
	votes, fault := text.Numbers(written, given)
	if fault != nil {
		return nil, fmt.Errorf("line %d: %w", r.Rows[rows[fault.Index]].Line, fault)
	}
	for i, at := range rows {
		// A blank is for a candidate who was not on that ballot.
		if value := r.Rows[at].Cell(r.votes); value != "" && text.IsNoValue(value) {
			votes[i] = math.NaN()
		}
	}
	return votes, nil
}

// A voteTally adds votes up by unit and field, each in the order first seen.
type voteTally struct {
	units    []int
	fields   []string
	rowOf    map[int]int
	columnOf map[string]int
	sums     map[[2]int]float64
}

func (t *voteTally) add(unit int, field string, votes float64) {
	if t.sums == nil {
		t.rowOf, t.columnOf, t.sums = map[int]int{}, map[string]int{}, map[[2]int]float64{}
	}
	if _, known := t.rowOf[unit]; !known {
		t.rowOf[unit] = len(t.units)
		t.units = append(t.units, unit)
	}
	key := text.Fold(field) // counties spell one party in several cases
	if _, known := t.columnOf[key]; !known {
		t.columnOf[key] = len(t.fields)
		t.fields = append(t.fields, field)
	}
	t.sums[[2]int{t.rowOf[unit], t.columnOf[key]}] += votes
}

func (t *voteTally) rows() []text.Row {
	rows := make([]text.Row, len(t.units))
	for row := range rows {
		for column := range t.fields {
			value := strconv.FormatFloat(t.sums[[2]int{row, column}], 'f', -1, 64)
			if value == "NaN" {
				value = "null"
			}
			rows[row].Set(column, value, jsonscan.Value(value))
		}
	}
	return rows
}

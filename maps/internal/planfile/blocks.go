package planfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/join"
	"districts/maps/internal/match"
	"districts/maps/internal/read"
	"districts/maps/internal/table"
	"districts/maps/internal/text"
)

// blockDigits is the length of a census block's GEOID.
const blockDigits = 15

// Blocks say which unit each census block lies in.
type Blocks struct {
	// Heading is what their ids are called.
	Heading string
	IDs     []string
	// Units has each block's, or [match.None] if that is not on the map.
	Units []int
	Notes setting.Notes

	people []float64 // nil if the table gives none
	place  map[string]int
}

// blockID gives back a leading zero that a spreadsheet took, and drops the Census's summary level.
func blockID(id string) string {
	if _, bare, ok := strings.Cut(id, "00US"); ok {
		id = bare
	}
	if len(id) == blockDigits-1 && strings.Trim(id, "0123456789") == "" {
		return "0" + id
	}
	return id
}

// ReadBlocks reads a table with a row for each block: its id, its unit's, and perhaps its people.
func (r Reader) ReadBlocks(file read.File) (*Blocks, error) {
	sheets, err := read.Sheets(file)
	if errors.Is(err, read.ErrNotATable) {
		err = setting.Say("%s takes a table with a row for each block: its id, and its unit's", setting.Blocks)
	}
	if err != nil {
		return nil, err
	}
	t, err := join.BestSheet(sheets, file.Layer, r.keyBlocks)
	if err != nil {
		return nil, err
	}
	column := blockColumn(t)
	if column < 0 {
		return nil, fmt.Errorf("no column but %s names each block once; a block is in one unit, so give it one row",
			t.Columns[t.Key.Columns[0]].Name)
	}
	b := &Blocks{Heading: cmp.Or(t.Header.Cell(column), "GEOID"), Notes: t.Notes, place: map[string]int{}}
	hasBlock := make([]bool, r.Graph().Len())
	for row, id := range t.Columns[column].Values {
		b.place[blockID(id)] = row
		b.IDs = append(b.IDs, blockID(id))
		if unit := t.Key.Units[row]; unit != match.None {
			hasBlock[unit] = true
		}
	}
	b.Units = t.Key.Units
	var bare []string
	for unit, has := range hasBlock {
		if !has && r.Graph().Has(unit) {
			bare = append(bare, r.ID(unit))
		}
	}
	b.Notes.Add("%d of its %d blocks lie in a unit of the map, by %s; units with no block: %s",
		t.Key.Matched+t.Key.Repeats, len(b.IDs), t.Key, words.Counted(bare))
	return b, b.readPeople(t, r.Decimal)
}

func (r Reader) keyBlocks(sheet read.Sheet) (join.Keyed, error) {
	rows, err := table.New(sheet)
	if err != nil {
		return join.Keyed{}, err
	}
	if text.IsNumber(rows.Header.Cell(0)) {
		rows = rows.WithoutHeader()
	}
	if len(rows.Rows) == 0 {
		return join.Keyed{}, errors.New("the table has a header and no rows")
	}
	t := r.Candidates(rows)
	// The Census's own file of blocks and precincts calls the latter DISTRICT.
	renamed := slices.Clone(t.Columns[:t.Width()])
	if at := text.IndexName(t.Names(), "DISTRICT"); at >= 0 {
		renamed[at].Name = "VTD"
		if geoid, ok := match.GEOID(renamed, rows.Rows[0].Cell(0)); ok {
			t.Columns = append(t.Columns, geoid)
		}
	}
	if keys := match.New(t.Fields, t.Columns).Keys(); len(keys) > 0 && !keys[0].Weak {
		t.Key = keys[0]
	}
	if key, ok := r.keyByStart(&t); ok && key.Matched > t.Key.Matched {
		t.Key = key
	}
	if t.Key.Matched == 0 {
		return t, fmt.Errorf("no column holds the ids of %s, which look like %q; its columns are %s",
			r.Name(), r.ID(0), words.FirstFew(t.Names()))
	}
	return t, nil
}

// blockColumn returns the first that names every row once, or -1. One called like a block's id goes before others.
func blockColumn(t join.Keyed) int {
	found := -1
	for at, column := range t.Columns {
		distinct := len(slices.Compact(slices.Sorted(slices.Values(column.Values))))
		if slices.Contains(t.Key.Columns, at) || distinct < len(t.Rows) || column.IsRowNumbers() || isPeople(column.Name) {
			continue
		}
		if len(blockID(column.Values[0])) == blockDigits {
			return at
		}
		if found < 0 {
			found = at
		}
	}
	return found
}

func isPeople(heading string) bool {
	name := strings.Join(text.HeadingWords(heading), "")
	census := []string{"P1_001N", "P0010001", "P001001"}
	plain := []string{"pop", "population", "people", "persons", "total", "totpop", "totalpop", "totalpopulation"}
	return slices.Contains(plain, name) || slices.Contains(census, strings.ToUpper(heading))
}

func (b *Blocks) readPeople(t join.Keyed, mark text.Mark) error {
	at := slices.IndexFunc(t.Names(), isPeople)
	if at < 0 {
		return nil
	}
	people, fault := text.Numbers(t.Columns[at].Values, mark)
	if fault != nil {
		return fmt.Errorf("line %d: %s: %w", t.Rows[fault.Index].Line, t.Name(at), fault)
	}
	if row := slices.IndexFunc(people, func(x float64) bool { return x < 0 }); row >= 0 {
		return fmt.Errorf("line %d: %s is below zero", t.Rows[row].Line, t.Name(at))
	}
	b.people = people
	b.Notes.Add("blocks are weighed by %s", t.Name(at))
	return nil
}

// keyByStart matches ids that begin with the map's, as a block's does with its tract's. It asks for
// nearly every unit, since a few precincts have a tract's number by chance.
func (r Reader) keyByStart(t *join.Keyed) (key match.Key, ok bool) {
	const shortestID = 4 // a county's, less its leading zero
	length := 0
	for unit := range r.Graph().Len() {
		length = max(length, len(r.ID(unit)))
	}
	if length < shortestID || len(t.Rows) == 0 {
		return key, false
	}
	for at, column := range t.Columns {
		if len(blockID(column.Values[len(t.Rows)/2])) <= length {
			continue
		}
		// A map whose ids are numbers has lost the leading zero that its blocks have.
		lost := 0
		if strings.HasPrefix(blockID(column.Values[0]), "0") && !strings.HasPrefix(r.ID(0), "0") {
			lost = 1
		}
		starts := match.Column{Name: fmt.Sprint(column.Name, ":", length+lost), Parts: []int{at}}
		for _, id := range column.Values {
			id = blockID(id)
			starts.Values = append(starts.Values, id[:min(len(id), length+lost)])
		}
		columns := append(slices.Clip(t.Columns), starts)
		key = match.New(t.Fields, columns).Try([]int{0}, []int{len(t.Columns)})
		if 10*key.Matched >= 9*r.Graph().Live() && key.Repeats > 0 {
			t.Columns = columns
			return key, true
		}
	}
	return key, false
}

// keyByBlock matches a plan's rows to the units that their blocks lie in, if the plan is by block.
func (r Reader) keyByBlock(t *join.Keyed) (ok bool) {
	for at, column := range t.Columns {
		if r.Blocks == nil || !slices.ContainsFunc(column.Values, r.Blocks.has) {
			continue
		}
		key := match.Key{Fields: []int{0}, Columns: []int{at}, Units: make([]int, len(t.Rows))}
		for row, id := range column.Values {
			key.Units[row] = match.None
			if block, known := r.Blocks.place[blockID(id)]; known {
				key.Units[row] = r.Blocks.Units[block]
				key.Matched++
			}
		}
		if key.Matched > t.Key.Matched+t.Key.Repeats {
			t.Key, ok = key, true
		}
	}
	if !ok && 2*t.Key.Matched < r.Graph().Live() {
		key, found := r.keyByStart(t)
		if found {
			t.Key, ok = key, true
		}
	}
	t.ByBlock = ok
	return ok
}

func (b *Blocks) has(id string) bool {
	_, known := b.place[blockID(id)]
	return known
}

// A claim is the part of a unit that one district has.
type claim struct {
	label  string
	people float64
	blocks int
}

// assignBlocks gives each unit to the district that has most of its people, or else of its blocks.
func (r Reader) assignBlocks(a *assigner, t join.Keyed, labelOf func(row int) string) {
	ids := t.Columns[t.Key.Columns[0]]
	if len(ids.Parts) == 1 {
		ids = t.Columns[ids.Parts[0]]
	}
	claims := make([][]claim, r.Graph().Len())
	seen := map[string]bool{}
	var outside []string
	for row, unit := range t.Key.Units {
		id := blockID(ids.Values[row])
		switch {
		case unit == match.None:
			outside = append(outside, id)
		case !r.Graph().Has(unit):
		case seen[id]:
			a.Twice = append(a.Twice, unit)
		default:
			seen[id] = true
			claims[unit] = withBlock(claims[unit], labelOf(row), r.Blocks.peopleOf(id))
		}
	}
	var cut []string
	for unit, parts := range claims {
		if len(parts) > 1 {
			parts = slices.DeleteFunc(parts, func(c claim) bool { return isWater(c.label) })
		}
		if len(parts) > 1 {
			cut = append(cut, r.ID(unit))
		}
		if len(parts) > 0 {
			a.assign(unit, slices.MaxFunc(parts, claim.compare).label)
		}
	}
	measure := "blocks"
	if r.Blocks != nil && r.Blocks.people != nil {
		measure = "people"
	}
	a.Notes.Add("read as a plan by block: each unit goes to the district that has most of its %s; units that are cut: %s",
		measure, words.Counted(cut))
	if outside != nil {
		a.Notes.Add("blocks that lie in no unit of the map: %s", words.Counted(outside))
	}
}

// compare puts any district above none, since programs leave blocks that have no people unassigned.
func (c claim) compare(other claim) int {
	standing := func(c claim) int {
		if noDistrict(c.label) {
			return 0
		}
		return c.blocks
	}
	return cmp.Or(cmp.Compare(c.people, other.people), cmp.Compare(standing(c), standing(other)))
}

func withBlock(claims []claim, label string, people float64) []claim {
	at := slices.IndexFunc(claims, func(c claim) bool { return c.label == label })
	if at < 0 {
		return append(claims, claim{label, people, 1})
	}
	claims[at].people += people
	claims[at].blocks++
	return claims
}

func (b *Blocks) peopleOf(id string) float64 {
	if b == nil || b.people == nil || !b.has(id) {
		return 0
	}
	return b.people[b.place[id]]
}

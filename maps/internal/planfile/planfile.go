// Package planfile reads plans that were made elsewhere: tables by unit or by
// block, maps of the same units, and maps of the districts themselves.
package planfile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/join"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// A Reader reads plans of one map.
type Reader struct {
	join.Units
	// Shapes returns those of the units that are switched on. It is nil if the map has none.
	Shapes func() []orb.MultiPolygon
	// Blocks is nil if no table of them was given.
	Blocks *Blocks
}

// A Plan is districts by label, as a file gives them.
type Plan struct {
	// Groups are in the order first named.
	Groups []Group
	Notes  setting.Notes
	// Unknown are the ids that are not on the map, and Twice the units that are listed again.
	Unknown []string
	Twice   []int
	// Misfit is the likely cause, if no id at all is on the map.
	Misfit *setting.Message
}

// A Group is the units that have one label.
type Group struct {
	Label string
	Units []int
}

// Read takes the labels from a column or field, or from several that are parted by commas. If none is given, it finds one.
func (r Reader) Read(file read.File, field string) (Plan, error) {
	sheets, err := read.Sheets(file)
	if errors.Is(err, read.ErrNotATable) || err == nil && holdsShapes(sheets) {
		return r.fromMap(file, field)
	}
	if err != nil {
		return Plan{}, err
	}
	t, err := join.BestSheet(sheets, file.Layer, r.keyTable)
	if err != nil {
		return Plan{}, err
	}
	return r.fromTable(t, field)
}

// FromFields takes a plan from the map's own properties.
func (r Reader) FromFields(fields []source.Field) Plan {
	a := r.newAssigner()
	for unit := range graph.Vertices(r.Graph()) {
		a.assign(unit, labelIn(r.Source, unit, fields))
	}
	return a.finish()
}

func labelIn(src *source.Source, unit int, fields []source.Field) string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = strings.TrimSpace(field.Of(src.Record(unit)).ID())
	}
	return joinLabel(parts)
}

// joinLabel makes "West 1" of a district that is numbered within its county.
func joinLabel(parts []string) string {
	if last := parts[len(parts)-1]; len(parts) == 1 || noDistrict(last) {
		return last
	}
	return strings.Join(parts, " ")
}

// noDistrict reports whether a label means none. Districtr writes -1.
func noDistrict(label string) bool { return label == "-1" || isWater(label) || text.IsNoValue(label) }

// isWater knows the Zs that the Census writes, alone or after a state's code.
func isWater(label string) bool {
	letters := strings.TrimLeft(label, "0123456789")
	return len(letters) >= 2 && strings.Trim(letters, "zZ") == ""
}

// An assigner builds a plan a unit at a time.
type assigner struct {
	Plan
	groupOf map[string]int
	named   []bool
	voided  []string // the labels that were taken for no district
}

func (r Reader) newAssigner() *assigner {
	return &assigner{groupOf: map[string]int{}, named: make([]bool, r.Graph().Len())}
}

func (a *assigner) assign(unit int, label string) {
	if a.named[unit] {
		a.Twice = append(a.Twice, unit)
		return
	}
	a.named[unit] = true
	at, known := a.groupOf[label]
	switch {
	case known:
	case noDistrict(label):
		if label != "" && !slices.Contains(a.voided, strconv.Quote(label)) {
			a.voided = append(a.voided, strconv.Quote(label))
		}
		return
	default:
		at = len(a.Groups)
		a.groupOf[label] = at
		a.Groups = append(a.Groups, Group{Label: label})
	}
	a.Groups[at].Units = append(a.Groups[at].Units, unit)
}

func (a *assigner) finish() Plan {
	if a.voided != nil {
		a.Notes.Add("labels that are read as no district: %s", words.FirstFew(a.voided))
	}
	return a.Plan
}

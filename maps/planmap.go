package maps

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/geo"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// Two maps of the same ground are simplified differently, which leaves slivers
// along every border. A district that covers less of a unit than this is taken for one.
const sliverShare = 0.02

// holdsShapes reports whether a table is a map, with its shapes in a column of WKT.
func holdsShapes(sheets []read.Sheet) bool {
	isShape := func(cell string) bool {
		return strings.HasPrefix(strings.TrimPrefix(cell, "MULTI"), "POLYGON") && strings.HasSuffix(cell, ")")
	}
	return len(sheets) == 1 && len(sheets[0].Rows) > 1 && slices.ContainsFunc(sheets[0].Rows[1].Cells, isShape)
}

// planFromMap reads a map of the same units that says where each belongs, or else a map of the districts.
func (m *Map) planFromMap(file read.File, field string) (Assignment, error) {
	src, err := read.Read(file)
	if err != nil {
		return Assignment{}, nameBrokenUnit(err, "")
	}
	plan := &loaded{src: src}
	if err := plan.nameUnits(""); err != nil {
		return Assignment{}, err
	}
	field, err = labelField(src, field)
	if err != nil {
		return Assignment{}, err
	}
	canOverlay := m.HasShapes() && src.Shapes != nil
	isOurPlan := src.Saved != nil && slices.Contains(src.Saved.Added, field)
	hasSameUnits := 10*src.Len >= 9*m.graph.Live()
	switch {
	case canOverlay && field != "" && m.listedIn(src) != nil:
		// A dissolved plan is a map of districts, however many its features are.
	case field == "" && !canOverlay:
		return Assignment{}, errors.New("it has no field called district, and a map of the districts themselves " +
			"needs shapes on both sides; give --plan-field, or a table of ids and districts")
	case field == "" && hasSameUnits && m.graph.Live() > 1:
		return Assignment{}, fmt.Errorf("it has %d units to the map's %d, and no field called district; "+
			"give --plan-field with one of %s", src.Len, m.graph.Live(), firstFew(fields(src)))
	case field != "" && (isOurPlan || hasSameUnits || !canOverlay):
		t, err := m.keyForPlan(plan.labelSheet(field, m.IDField()))
		if err != nil {
			return Assignment{}, err
		}
		if !canOverlay || 2*t.key.Matched > src.Len && (isOurPlan || !t.key.Weak) {
			return m.planFromTable(t, t.Name(1))
		}
	}
	return m.overlay(plan, field)
}

// labelField returns the field that was asked for, or else one that other programs put districts in, or nothing.
func labelField(src *source.Source, asked string) (string, error) {
	if asked != "" {
		return resolveField(src, asked)
	}
	all := fields(src)
	if slices.Contains(all, "district") { // ours, even beside the map's own DISTRICT
		return "district", nil
	}
	if at := slices.IndexFunc(all, isLabelName); at >= 0 {
		return all[at], nil
	}
	return "", nil
}

// labelSheet lays a map out as a plan's table: ids, by the given field if it has that, and labels.
func (l *loaded) labelSheet(labels, idField string) read.Sheet {
	if renamed := "source_" + idField; l.src.Record(0).Get(renamed) != nil && l.src.Saved != nil {
		idField = renamed // one of our plan's properties took its name
	}
	if idField == labels || l.src.Record(0).Get(idField) == nil {
		idField = ""
	}
	rows := []text.Row{{Cells: []string{cmp.Or(idField, "id"), "district"}}}
	for unit := range l.src.Len {
		id := idText(l.src.Record(unit).Get(idField))
		if idField == "" {
			id = l.fileID(unit)
		}
		rows = append(rows, text.Row{Line: unit + 1, Cells: []string{id, l.label(unit, labels)}})
	}
	return read.Sheet{Rows: rows, Headed: true}
}

// fileID is [Map.ID] for a map whose borders have not been found.
func (l *loaded) fileID(unit int) string {
	if l.ids == nil {
		return l.src.Cells.Cell(unit).String()
	}
	return l.ids[unit]
}

func (l *loaded) label(unit int, field string) string {
	if field == "" {
		return l.fileID(unit)
	}
	return strings.TrimSpace(idText(l.src.Record(unit).Get(field)))
}

// overlay gives each unit to the district that covers most of it.
func (m *Map) overlay(plan *loaded, field string) (Assignment, error) {
	covers := geo.Covers(m.liveShapes(), plan.src.Shapes)
	a := m.newAssigner()
	listed := m.listedIn(plan.src)
	var cut, outside []string
	for unit := range graph.Vertices(m.graph) {
		labels := plan.labelsOver(covers[unit], field)
		if feature, ok := listed[unit]; ok && allows(covers[unit], feature) {
			labels = []string{plan.label(feature, field)}
		}
		if len(labels) == 0 {
			outside = append(outside, m.ID(unit))
			continue
		}
		a.assign(unit, labels[0])
		if len(slices.DeleteFunc(labels, noDistrict)) > 1 {
			cut = append(cut, m.ID(unit))
		}
	}
	if len(outside) == m.graph.Live() {
		return Assignment{}, fmt.Errorf("its shapes cover no unit of %s; if the two have different coordinate "+
			"systems, convert one with ogr2ogr -t_srs", m.name)
	}
	a.notef("read as a map of districts, named by %s (--plan-field names another field): "+
		"each unit goes to the one that covers most of it; units that are cut: %d%s%s",
		cmp.Or(field, plan.idField, "id"), len(cut), inBrackets(cut), partnerless(outside, "units outside them all"))
	return a.Assignment, nil
}

// listedIn returns the feature of a dissolved plan that lists each unit, or nil if it lists other units than the map's.
func (m *Map) listedIn(plan *source.Source) map[int]int {
	listed := map[int]int{}
	for feature := range plan.Len {
		ids := plan.Record(feature).Get("units")
		if !ids.IsArray() {
			return nil
		}
		for _, id := range ids.Elements() {
			unit, ok := m.Find(id.Text())
			if !ok || !m.graph.Has(unit) {
				return nil
			}
			listed[unit] = feature
		}
	}
	if len(listed) != m.graph.Live() {
		return nil
	}
	return listed
}

// allows reports whether shapes leave a unit's place open to a feature: it covers the
// whole unit, as others may too, or nothing covers the unit, which may have no area.
func allows(covers []geo.Cover, feature int) bool {
	isWhole := func(c geo.Cover) bool { return c.Shape == feature && c.Share > 1-sliverShare }
	return len(covers) == 0 || slices.ContainsFunc(covers, isWhole)
}

func inBrackets(names []string) string {
	if names == nil {
		return ""
	}
	return " (" + firstFew(names) + ")"
}

// labelsOver returns the districts that cover more than a sliver of a unit, the largest cover first.
// A district may be several features.
func (l *loaded) labelsOver(covers []geo.Cover, field string) (labels []string) {
	shareOf := map[string]float64{}
	for _, cover := range covers {
		label := l.label(cover.Shape, field)
		if shareOf[label] == 0 {
			labels = append(labels, label)
		}
		shareOf[label] += cover.Share
	}
	slices.SortStableFunc(labels, func(a, b string) int { return cmp.Compare(shareOf[b], shareOf[a]) })
	return slices.DeleteFunc(labels, func(label string) bool { return shareOf[label] < sliverShare })
}

package planfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/geo"
	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/naming"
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

// A planMap is a map that was given as a plan.
type planMap struct {
	*source.Source
	names  naming.Names
	labels []source.Field // none to label its features by their ids
}

// fromMap reads a map of the same units that says where each belongs, or else a map of the districts.
func (r Reader) fromMap(file read.File, field string) (Plan, error) {
	src, err := read.Read(file)
	if err != nil {
		return Plan{}, naming.NameBrokenUnit(err, "")
	}
	plan := planMap{Source: src}
	plan.names, err = naming.Choose(src, "")
	if err != nil {
		return Plan{}, err
	}
	field = cmp.Or(field, labelField(src))
	if field != "" {
		plan.labels, err = src.FieldsNamed(field)
	}
	if err != nil {
		return Plan{}, err
	}
	units := r.Graph().Live()
	canOverlay := r.Shapes != nil && src.Shapes != nil
	isOurPlan := src.Saved != nil && field != "" && slices.Contains(src.Saved.Added, plan.labels[0].Name)
	hasSameUnits := 10*src.Len >= 9*units
	switch {
	case canOverlay && field != "" && r.listedIn(src) != nil:
		// A dissolved plan is a map of districts, however many its features are.
	case field == "" && !canOverlay:
		return Plan{}, setting.Say("it has no field called district, and a map of the districts themselves "+
			"needs shapes on both sides; give %s, or a table of ids and districts", setting.PlanField)
	case field == "" && hasSameUnits && units > 1:
		return Plan{}, setting.Say("it has %d units to the map's %d, and no field called district; "+
			"give %s with one of %s", src.Len, units, setting.PlanField, words.FirstFew(src.Fields()))
	case field != "" && (isOurPlan || hasSameUnits || !canOverlay):
		t, err := r.keyTable(plan.labelSheet(r.IDField()))
		if err != nil {
			return Plan{}, err
		}
		if !canOverlay || t.ByBlock || 2*t.Key.Matched > src.Len && (isOurPlan || !t.Key.Weak) {
			return r.fromTable(t, t.Name(1))
		}
	}
	return r.overlay(plan)
}

// labelField returns the field that other programs put districts in, or nothing.
func labelField(src *source.Source) string {
	all := src.Fields()
	if slices.Contains(all, "district") { // ours, even beside the map's own DISTRICT
		return "district"
	}
	if at := slices.IndexFunc(all, isLabelName); at >= 0 {
		return all[at]
	}
	return ""
}

// labelSheet lays a map out as a plan's table: ids, by the given field if it has that, and labels.
func (p planMap) labelSheet(idField string) read.Sheet {
	if renamed := "source_" + idField; p.Record(0).Get(renamed) != nil && p.Saved != nil {
		idField = renamed // one of our plan's properties took its name
	}
	if idField == p.labels[0].Name || p.Record(0).At(idField) == nil {
		idField = ""
	}
	rows := []text.Row{{Cells: []string{cmp.Or(idField, "id"), "district"}}}
	for feature := range p.Len {
		id := p.Record(feature).At(idField).ID()
		if idField == "" {
			id = p.id(feature)
		}
		rows = append(rows, text.Row{Line: feature + 1, Cells: []string{id, p.label(feature)}})
	}
	return read.Sheet{Rows: rows, Headed: true}
}

func (p planMap) id(feature int) string {
	if p.names.IDs == nil {
		return p.Cells.Cell(feature).String()
	}
	return p.names.IDs[feature]
}

func (p planMap) label(feature int) string {
	if p.labels == nil {
		return p.id(feature)
	}
	return labelIn(p.Source, feature, p.labels)
}

// chooseLabels takes the field that means the district, if none is settled. It returns any doubt.
func (p *planMap) chooseLabels() (doubt *setting.Message) {
	candidates := naming.Labels(p.Source)
	meaningless := setting.Say("no field seems to hold the districts' numbers or names, so these labels may not be theirs")
	switch {
	case p.labels != nil:
		return nil
	case len(candidates) == 0 && p.names.IDField != naming.IndexID:
		return nil
	case len(candidates) == 0:
		return meaningless
	}
	p.labels, _ = p.FieldsNamed(candidates[0].Field) // it is one of them
	if candidates[0].IsLastResort() {
		return meaningless
	}
	if rival, ok := naming.Rival(candidates); ok {
		return setting.Say("%s labels them otherwise; if that is the district, give %s",
			rival.Field, setting.PlanField.To(rival.Field))
	}
	return nil
}

// overlay gives each unit to the district that covers most of it.
func (r Reader) overlay(plan planMap) (Plan, error) {
	doubt := plan.chooseLabels()
	covers := geo.Covers(r.Shapes(), plan.Shapes)
	a := r.newAssigner()
	listed := r.listedIn(plan.Source)
	var cut, outside, barelyCovered []string
	for unit := range graph.Vertices(r.Graph()) {
		labels, covered := plan.labelsOver(covers[unit])
		if feature, ok := listed[unit]; ok && allows(covers[unit], feature) {
			labels, covered = []string{plan.label(feature)}, 1
		}
		if len(labels) == 0 {
			outside = append(outside, r.ID(unit))
			continue
		}
		a.assign(unit, labels[0])
		if len(slices.DeleteFunc(labels, noDistrict)) > 1 {
			cut = append(cut, r.ID(unit))
		}
		if covered < 0.5 {
			barelyCovered = append(barelyCovered, fmt.Sprintf("%s at %.0f%%", r.Label(unit), 100*covered))
		}
	}
	if len(outside) == r.Graph().Live() {
		return Plan{}, fmt.Errorf("its shapes cover no unit of %s; if the two have different coordinate "+
			"systems, convert one with ogr2ogr -t_srs", r.Name())
	}
	named := cmp.Or(plan.names.IDField, "id")
	if plan.labels != nil {
		named = plan.labels[len(plan.labels)-1].Name
	}
	a.Notes.Add("read as a map of districts, named by %s (%s names another field): "+
		"each unit goes to the one that covers most of it; units that are cut: %s", named, setting.PlanField, words.Counted(cut))
	if doubt != nil {
		a.Notes.Add("%s", doubt)
	}
	if outside != nil {
		a.Notes.Add("units outside them all: %s", words.Counted(outside))
	}
	if barelyCovered != nil {
		a.Notes.Add("units that are given a district, though the plan covers under half of each: %s",
			words.Counted(barelyCovered))
	}
	return a.finish(), nil
}

// listedIn returns the feature of a dissolved plan that lists each unit, or nil if it lists other units than the map's.
func (r Reader) listedIn(plan *source.Source) map[int]int {
	listed := map[int]int{}
	for feature := range plan.Len {
		ids := plan.Record(feature).Get("units")
		if !ids.IsArray() {
			return nil
		}
		for _, id := range ids.Elements() {
			unit, ok := r.Find(id.Text())
			if !ok || !r.Graph().Has(unit) {
				return nil
			}
			listed[unit] = feature
		}
	}
	if len(listed) != r.Graph().Live() {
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

// labelsOver returns the districts that cover more than a sliver of a unit, the largest cover first,
// and the share that they all cover. A district may be several features.
func (p planMap) labelsOver(covers []geo.Cover) (labels []string, covered float64) {
	shareOf := map[string]float64{}
	for _, cover := range covers {
		label := p.label(cover.Shape)
		if shareOf[label] == 0 {
			labels = append(labels, label)
		}
		shareOf[label] += cover.Share
		covered += cover.Share
	}
	slices.SortStableFunc(labels, func(a, b string) int { return cmp.Compare(shareOf[b], shareOf[a]) })
	return slices.DeleteFunc(labels, func(label string) bool { return shareOf[label] < sliverShare }), covered
}

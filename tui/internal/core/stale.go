package core

import (
	"path/filepath"
	"slices"

	"districts/solvers/graph"
)

// importedFields are the map's own fields that plans were taken from.
type importedFields struct {
	all []string
	// current is the one that the plan came from, until a district changes. It has so many districts.
	current   string
	districts int
}

// with returns the fields once a plan has come from one of them, or from a file if field is empty.
func (f importedFields) with(field string, districts int) importedFields {
	if field != "" && !slices.Contains(f.all, field) {
		f.all = append(slices.Clone(f.all), field)
	}
	f.current = field
	f.districts = districts
	return f
}

// FieldTitle marks a field that is left from an earlier plan, and must not pass for the one shown.
func (d Document) FieldTitle(field string) string {
	isCurrent := field == d.imported.current && d.Plan.Len() == d.imported.districts
	if d.IsAddedField(field) || slices.Contains(d.imported.all, field) && !isCurrent {
		return "old plan: " + field
	}
	return field
}

// PlanSource says what the plan was started from, if anything.
func (d Document) PlanSource() string {
	switch {
	case d.imported.current != "":
		return "the field " + d.imported.current
	case d.Given == nil:
		return ""
	case d.Given.Field != "":
		return "the field " + d.Given.Field
	case len(d.Given.Inputs) > 0:
		return "the file " + filepath.Base(d.Given.Inputs[0].Name)
	}
	return "a file"
}

// recallFields takes up the imported fields of saved work, and finds whether one still shows the plan.
func (d *Document) recallFields(fields []string) {
	d.imported = importedFields{all: fields}
	for _, field := range fields {
		if d.isShownBy(field) {
			d.imported = d.imported.with(field, d.Plan.Len())
		}
	}
}

func (d Document) isShownBy(field string) bool {
	assignment, err := d.FieldAssignment(field)
	if err != nil || len(assignment.Groups) != d.Plan.Len() {
		return false
	}
	labels := make([]string, d.Graph().Len())
	for _, group := range assignment.Groups {
		for _, unit := range group.Units {
			labels[unit] = group.Label
		}
	}
	for unit := range graph.Vertices(d.Graph()) {
		if labels[unit] != d.LabelOf(unit) {
			return false
		}
	}
	return true
}

package editor

import (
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

// isStale reports whether a field is left from an earlier plan, and must not pass for the one shown.
func (d document) isStale(field string) bool {
	isCurrent := field == d.imported.current && d.plan.Len() == d.imported.districts
	return d.IsAddedField(field) || slices.Contains(d.imported.all, field) && !isCurrent
}

// recallFields takes up the imported fields of saved work, and finds whether one still shows the plan.
func (d *document) recallFields(fields []string) {
	d.imported = importedFields{all: fields}
	for _, field := range fields {
		if d.isShownBy(field) {
			d.imported = d.imported.with(field, d.plan.Len())
		}
	}
}

func (d document) isShownBy(field string) bool {
	assignment, err := d.FieldAssignment(field)
	if err != nil || len(assignment.Groups) != d.plan.Len() {
		return false
	}
	labels := make([]string, d.Graph().Len())
	for _, group := range assignment.Groups {
		for _, unit := range group.Units {
			labels[unit] = group.Label
		}
	}
	for unit := range graph.Vertices(d.Graph()) {
		if labels[unit] != d.labelOf(unit) {
			return false
		}
	}
	return true
}

package refit

import (
	"slices"
	"strconv"
)

// A label is a unit's part in the plan, as the properties "district" and "center" give it.
type label struct {
	district int // from 1; 0 when left over
	center   bool
}

// unlabelled is the label of a feature that lacks those properties, and so is not one that we wrote.
var unlabelled = label{district: -1}

// labels returns each feature's label, or nil if the file has no plan in its properties.
func (f Features) labels() []label {
	if !slices.Contains(f.Saved.Added, "district") || !slices.Contains(f.Saved.Added, "center") {
		return nil
	}
	labels := make([]label, len(f.Records))
	found := false
	for feature, record := range f.Records {
		center, err := strconv.ParseBool(record.Get("center").Text())
		if err != nil {
			labels[feature] = unlabelled
			continue
		}
		district, _ := strconv.ParseFloat(record.Get("district").Text(), 64) // null is left over
		labels[feature] = label{int(district), center}
		found = found || district > 0
	}
	if !found {
		return nil
	}
	return labels
}

// savedLabels returns the label that each saved unit of format 1 was written with, or nil if that is not known.
func (f Features) savedLabels() []label {
	if f.Saved.Work == nil {
		return nil
	}
	labels := make([]label, max(f.Saved.Units, len(f.Records)))
	for at, units := range f.Saved.Work.Districts {
		for i, unit := range units {
			labels[unit] = label{district: at + 1, center: i == 0}
		}
	}
	return labels
}

// PlanWasEdited reports whether the property "district" no longer shows the saved districts, whatever their numbers.
func (f Features) PlanWasEdited() bool {
	work, labels := f.Saved.Work, f.labels()
	if work == nil || labels == nil {
		return false
	}
	for _, units := range work.Districts {
		number := labels[units[0]].district
		if number <= 0 || slices.ContainsFunc(units, func(unit int) bool { return labels[unit].district != number }) {
			return true
		}
	}
	return false
}

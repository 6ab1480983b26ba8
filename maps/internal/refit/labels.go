package refit

import (
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/source"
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
	words := districtWords{}
	for feature, record := range f.Records {
		center, err := strconv.ParseBool(record.Get("center").Text())
		if err != nil {
			labels[feature] = unlabelled
			continue
		}
		district := words.number(record.Get("district").Text())
		labels[feature] = label{district, center}
		found = found || district > 0
	}
	if !found {
		return nil
	}
	return labels
}

// districtWords numbers the districts that go by other text than a plain number, such as "0", "07" or "Clwyd".
type districtWords map[string]int

// number returns a district's own number, or one above all those, or 0 for no district.
func (words districtWords) number(text string) int {
	if text == "" || text == "-1" {
		return 0
	}
	plain, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
	if err == nil && text[0] != '0' && 0 < plain && plain <= source.MaxUnits {
		return plain
	}
	if words[text] == 0 {
		words[text] = source.MaxUnits + 1 + len(words)
	}
	return words[text]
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

package refit

import (
	"fmt"
	"strings"

	"districts/maps/internal/source"
)

const changed = "another program has changed the features since they were saved"

// A count is how much of the user's work there is.
type count struct{ districts, constraints int }

func tally(work *source.Work) count {
	if work == nil {
		return count{}
	}
	return count{len(work.Districts), len(work.Together) + len(work.Apart) + len(work.Centers)}
}

// describe tells the user what changed, and what that cost.
func (f Features) describe(r renumbering, before count) string {
	from := "their shapes"
	if f.Shapes == nil {
		from = "their intervals"
	}
	clauses := []string{changed + " (" + f.listChanges(r) + ")"}
	switch {
	case r.noneKept():
		clauses = []string{changed, "the saved borders no longer fit, so they were found again from " + from}
		if f.Saved.Version < 2 {
			clauses = append(clauses, "say again how they are to be found, if not as usual")
		}
		clauses = append(clauses, "borders that were added or removed are lost, and every unit is switched on")
	case len(r.added) == 0:
		clauses = append(clauses, "what was saved has been matched to them")
	case f.Shapes == nil && f.Saved.Timeline == nil:
		clauses = append(clauses, "those have no shapes, and so no borders")
	default:
		clauses = append(clauses, "those are switched on, with borders from "+from)
	}
	after := tally(f.Saved.Work)
	if lost := before.constraints - after.constraints; lost > 0 {
		clauses = append(clauses, fmt.Sprintf("constraints dropped: %d", lost))
	}
	if f.Saved.Work != nil && (r.gone > 0 || after.districts != before.districts) {
		clauses = append(clauses, fmt.Sprintf("districts that are still whole: %d", after.districts))
	}
	return strings.Join(clauses, "; ")
}

func (f Features) listChanges(r renumbering) string {
	var changes []string
	if r.moved {
		changes = append(changes, "reordered")
	}
	if r.gone > 0 {
		changes = append(changes, fmt.Sprintf("%d gone", r.gone))
	}
	switch {
	case len(r.added) == 0:
	case r.gone > 0 && f.Saved.Version < 2:
		changes = append(changes, fmt.Sprintf("%d new or not recognised", len(r.added)))
	default:
		changes = append(changes, fmt.Sprintf("%d new", len(r.added)))
	}
	return strings.Join(changes, ", ")
}

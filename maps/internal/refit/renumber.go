package refit

import (
	"slices"

	"districts/geo"
	"districts/maps/internal/source"
)

// A renumbering takes saved positions to present ones.
type renumbering struct {
	was   []int // each feature's saved position
	now   []int // each saved unit's feature, or unsaved
	added []int // the features that were not saved
	gone  int   // how many saved units have no feature
	moved bool  // the others are in another order
}

func newRenumbering(was []int, units int) renumbering {
	r := renumbering{was: was, now: slices.Repeat([]int{unsaved}, units), gone: units}
	previous := unsaved
	for feature, unit := range was {
		if unit == unsaved {
			r.added = append(r.added, feature)
			continue
		}
		r.now[unit] = feature
		r.gone--
		r.moved = r.moved || unit < previous
		previous = unit
	}
	return r
}

// noneKept reports whether no feature has a saved position.
func (r renumbering) noneKept() bool { return len(r.added) == len(r.was) }

// apply renumbers every list, and drops what needs a unit that is gone.
func (r renumbering) apply(saved *source.Saved) {
	saved.Units = len(r.was)
	saved.Borders = r.pairs(saved.Borders)
	if saved.Lattice != "" {
		saved.Cells = pick(saved.Cells, r.was)
	}
	if saved.Timeline != nil {
		saved.Timeline.Spans = pick(saved.Timeline.Spans, r.was)
	}
	saved.Measures = r.measures(saved.Measures)
	if work := saved.Work; work != nil {
		work.Excluded = r.units(work.Excluded)
		work.Centers = r.units(work.Centers)
		work.Together = r.pairs(work.Together)
		work.Apart = r.pairs(work.Apart)
		r.districts(work)
	}
}

// tidy sorts the lists whose order has a meaning.
func tidy(saved *source.Saved) {
	if saved.Work != nil {
		sortDistricts(saved.Work)
	}
	if saved.Measures != nil {
		slices.SortFunc(saved.Measures.Borders, geo.Border.Compare)
	}
}

func (r renumbering) units(saved []int) (kept []int) {
	for _, unit := range saved {
		if r.now[unit] != unsaved {
			kept = append(kept, r.now[unit])
		}
	}
	return kept
}

func (r renumbering) pairs(saved [][2]int) (kept [][2]int) {
	for _, pair := range saved {
		if a, b := r.now[pair[0]], r.now[pair[1]]; a != unsaved && b != unsaved {
			kept = append(kept, [2]int{a, b})
		}
	}
	return kept
}

func (r renumbering) districts(work *source.Work) {
	var districts [][]int
	var colours []int
	var labels []string
	for at, saved := range work.Districts {
		units := r.units(saved)
		if len(units) < len(saved) {
			continue
		}
		districts = append(districts, units)
		if len(work.Colours) == len(work.Districts) {
			colours = append(colours, work.Colours[at])
		}
		if work.Labels != nil {
			labels = append(labels, work.Labels[at])
		}
	}
	work.Districts, work.Colours = districts, colours
	work.Labels = labels
}

// measures returns nil if a unit has none, since figures would then be wrong.
func (r renumbering) measures(saved *source.Measures) *source.Measures {
	if saved == nil || len(r.added) > 0 {
		return nil
	}
	kept := &source.Measures{Area: pick(saved.Area, r.was), Perimeter: pick(saved.Perimeter, r.was)}
	for _, border := range saved.Borders {
		if a, b := r.now[border.A], r.now[border.B]; a != unsaved && b != unsaved {
			kept.Borders = append(kept.Borders, geo.Border{A: min(a, b), B: max(a, b), Length: border.Length})
		}
	}
	return kept
}

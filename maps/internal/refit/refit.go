// Package refit fits what was saved about a map to features that another
// program has since sorted, filtered or appended to.
//
// The work is in two steps. First each feature gets its saved position: format 2
// carries it, and for format 1 [Features.Match] infers it. Then [Features.Apply]
// renumbers what was saved, and finds what it cannot say from the features themselves.
package refit

import (
	"cmp"
	"errors"
	"slices"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

const unsaved = source.Unsaved

// Features are a file's features as they are now, with what was saved about them.
type Features struct {
	Saved   *source.Saved
	Records []jsonscan.Value
	// Shapes is nil if no feature has a polygon.
	Shapes []orb.MultiPolygon
	Space  geo.Space
	// Spans are the intervals that the properties give, or nil.
	Spans [][2]float64
}

// An Outcome is what [Features.Apply] made of the saved map.
type Outcome struct {
	// Note is empty if the features are as they were saved.
	Note string
	// Borderless says that none of the saved borders fit, and the file does not say how to find them anew.
	Borderless bool
}

// ErrLost refuses a network whose borders can no longer be given to its units.
var ErrLost = errors.New(changed + ", and they have no shapes to show which borders are whose; " +
	"use the file as districts wrote it, or put the features back in that order")

// Apply rewrites f.Saved for the features as they are now. Was has the saved position of each.
func (f Features) Apply(was []int) (Outcome, error) {
	r := newRenumbering(was, f.Saved.Units)
	if !r.moved && r.gone == 0 && len(r.added) == 0 {
		tidy(f.Saved)
		return Outcome{}, nil
	}
	if r.noneKept() && f.Shapes == nil && f.Spans == nil {
		return Outcome{}, ErrLost
	}
	before := tally(f.Saved.Work)
	r.apply(f.Saved)
	f.placeCells(r.added)
	f.placeSpans(r.added)
	f.Saved.Borders = append(f.Saved.Borders, f.bordersOfAdded(was, r.added)...)
	f.regroup()
	tidy(f.Saved)
	borderless := r.noneKept() && f.Shapes != nil && f.Saved.Version < 2
	return Outcome{Note: f.describe(r, before), Borderless: borderless}, nil
}

// placeCells gives the added features their cells. If one is no free cell, the map is no longer a lattice.
func (f Features) placeCells(added []int) {
	saved := f.Saved
	if saved.Lattice == "" || len(added) == 0 {
		return
	}
	fits := true
	for _, feature := range added {
		cell, ok := f.cellOf(feature)
		saved.Cells[feature] = cell
		fits = fits && ok
	}
	if _, clash := saved.CellSet(); fits && clash == nil {
		return
	}
	saved.Plane = saved.Plane || saved.Placement == nil
	saved.Lattice = ""
	saved.Cells, saved.Placement = nil, nil
}

// placeSpans gives the added features their intervals. Without them, the map is no longer a timeline.
func (f Features) placeSpans(added []int) {
	if f.Saved.Timeline == nil || len(added) == 0 {
		return
	}
	if f.Spans == nil {
		f.Saved.Timeline = nil
		return
	}
	for _, feature := range added {
		f.Saved.Timeline.Spans[feature] = f.Spans[feature]
	}
}

func (f Features) bordersOfAdded(was, added []int) (borders [][2]int) {
	if len(added) == 0 {
		return nil
	}
	if f.Shapes != nil {
		for _, border := range f.Space.Borders(f.Shapes, f.Saved.BorderOptions()).Borders {
			if was[border.A] == unsaved || was[border.B] == unsaved {
				borders = append(borders, [2]int{border.A, border.B})
			}
		}
	} else if timeline := f.Saved.Timeline; timeline != nil {
		for _, feature := range added {
			own := timeline.Spans[feature]
			for other, span := range timeline.Spans {
				if span[0] <= own[1] && own[0] <= span[1] && len(borders) < source.MaxBorders {
					borders = append(borders, [2]int{feature, other})
				}
			}
		}
	}
	return borders
}

// regroup adds to the plan the whole districts that only the features' properties still show.
func (f Features) regroup() {
	work, labels := f.Saved.Work, f.labels()
	if work == nil || labels == nil {
		return
	}
	taken := make([]bool, len(labels))
	for _, unit := range slices.Concat(slices.Concat(work.Districts...), work.Excluded) {
		taken[unit] = true
	}
	groups := map[int][]int{}
	for feature, label := range labels {
		if label.district > 0 && !taken[feature] {
			groups[label.district] = append(groups[label.district], feature)
		}
	}
	borders := graph.New(len(labels), source.Edges(f.Saved.Borders))
	for feature, label := range labels {
		members := groups[label.district]
		whole := f.Saved.Fits(len(members))
		if label.center && !taken[feature] && whole && graph.IsCenter(borders, feature, members) {
			work.Districts = append(work.Districts, append([]int{feature}, graph.Around(feature, members).Leaves...))
			if f.Saved.Version >= 2 {
				work.Labels = append(work.Labels, f.Records[feature].Get("district").Text())
			}
			delete(groups, label.district)
		}
	}
}

// sortDistricts puts districts in the order of their first units, as a plan lists them, colours and all.
func sortDistricts(work *source.Work) {
	order := upTo(len(work.Districts))
	first := make([]int, len(order))
	for at, units := range work.Districts {
		first[at] = slices.Min(units)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(first[a], first[b]) })
	if len(work.Colours) == len(order) {
		work.Colours = pick(work.Colours, order)
	} else {
		work.Colours = nil
	}
	if work.Labels != nil {
		work.Labels = pick(work.Labels, order)
	}
	work.Districts = pick(work.Districts, order)
}

// upTo returns 0 to n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// pick returns the entries at some positions, and zero values for those that are unsaved.
func pick[T any](list []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		if position != unsaved {
			picked[i] = list[position]
		}
	}
	return picked
}

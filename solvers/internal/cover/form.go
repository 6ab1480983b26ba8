package cover

import (
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
	"districts/solvers/internal/work"
)

// ListForm is [List] for districts of any form, whatever their number. It
// returns nil if they would take more than so many entries, or the meter stops.
func ListForm(meter *work.Meter, g *graph.Graph, form rules.Form, r *rules.Rules, entries int) *Problem {
	list := &setList{rules: r, first: []int32{0}, room: min(entries, MaxEntries)}
	listAll := listStars
	if form.Connected {
		listAll = listConnected
	}
	if !listAll(meter, g, form, list) {
		return nil
	}
	return list.problem(g.Len(), form)
}

// A setList gathers sets of differing size.
type setList struct {
	rules   *rules.Rules
	members []int32
	first   []int32
	room    int // for entries
}

// add reports whether there was room.
func (l *setList) add(set []int) bool {
	for _, unit := range set {
		l.members = append(l.members, int32(unit))
	}
	l.first = append(l.first, int32(len(l.members)))
	return len(l.members) <= l.room
}

func (l *setList) problem(units int, form rules.Form) *Problem {
	p := NewRanged(units, l.members, l.first)
	p.Size = form.Least
	p.Most = min(form.Most, max(units, form.Least))
	p.Connected = form.Connected
	p.require(l.rules)
	return p
}

// largestStar returns the most units that a star of the form can have in g.
func largestStar(g *graph.Graph, form rules.Form) int {
	busiest := 0
	for v := range g.Len() {
		busiest = max(busiest, g.Degree(v))
	}
	return min(form.Most, busiest+1)
}

// listStars lists the stars of every size, unless they are too many.
func listStars(meter *work.Meter, g *graph.Graph, form rules.Form, list *setList) bool {
	entries := FormEntries(g, form)
	if entries > float64(list.room) {
		return false
	}
	list.members = slices.Grow(list.members, int(entries))
	return addStars(meter, g, form, list, nil)
}

// addStars lists all the stars of one center together, but for those that have a switch.
func addStars(meter *work.Meter, g *graph.Graph, form rules.Form, list *setList, switched map[Switch]int) bool {
	var listers []*lister
	largest := largestStar(g, form)
	for size := form.Least; size <= largest; size++ {
		listers = append(listers, newLister(g, size, list.rules, 0))
	}
	for center := range g.Len() {
		for _, l := range listers {
			if _, isSwitched := switched[Switch{center, len(l.star)}]; isSwitched {
				continue
			}
			l.members = list.members
			if !l.listAround(meter, center) {
				return false
			}
			for end := len(list.members) + len(l.star); end <= len(l.members); end += len(l.star) {
				list.first = append(list.first, int32(end))
			}
			list.members = l.members
		}
	}
	return true
}

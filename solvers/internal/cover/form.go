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
	p := NewRanged(g.Len(), list.members, list.first)
	p.Size = form.Least
	p.Most = min(form.Most, max(g.Len(), form.Least))
	p.Connected = form.Connected
	p.require(r)
	return p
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

// listStars lists the stars of every size, all those of one center together.
func listStars(meter *work.Meter, g *graph.Graph, form rules.Form, list *setList) bool {
	busiest := 0
	for v := range g.Len() {
		busiest = max(busiest, g.Degree(v))
	}
	entries := 0.0
	var listers []*lister
	for size := form.Least; size <= min(form.Most, busiest+1); size++ {
		entries += Entries(g, size)
		if entries > float64(list.room) {
			return false
		}
		listers = append(listers, newLister(g, size, list.rules, 0))
	}
	list.members = slices.Grow(list.members, int(entries))
	for center := range g.Len() {
		for _, l := range listers {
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

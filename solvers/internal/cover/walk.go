package cover

// A Walker searches a problem breadth first, from centers to their leaves and
// back. A walk costs what it reaches, not the whole problem.
type Walker struct {
	*Problem
	// From holds the unit from which each unit of the last walk was reached.
	From []int32

	seen  []int32 // the last walk that reached each unit, so that none has to clear it
	walks int32
	order []int32
}

// NewWalker returns a walker over p.
func NewWalker(p *Problem) *Walker {
	return &Walker{Problem: p, From: make([]int32, p.Units), seen: make([]int32, p.Units)}
}

// Walk returns the starts and then units in order of distance from them, until
// more, which sees each in turn, says to stop. The next walk reuses the slice.
func (w *Walker) Walk(starts []int32, more func(unit int32) bool) []int32 {
	w.walks++
	w.order = w.order[:0]
	reach := func(u, from int32) {
		if w.seen[u] != w.walks {
			w.seen[u] = w.walks
			w.From[u] = from
			w.order = append(w.order, u)
		}
	}
	for _, u := range starts {
		reach(u, None)
	}
	for next := 0; next < len(w.order); next++ {
		u := w.order[next]
		if !more(u) {
			return w.order[:next+1]
		}
		for _, star := range w.Holding(u) {
			members := w.Members(star)
			if members[0] != u && !w.Connected {
				members = members[:1] // a leaf leads only to its center
			}
			for _, v := range members {
				reach(v, u)
			}
		}
	}
	return w.order
}

// Ball returns up to count units nearest to a start.
func (w *Walker) Ball(start int32, count int) []int32 {
	return w.Walk([]int32{start}, func(int32) bool {
		count--
		return count > 0
	})
}

// StepsPerUnit is about what walking through one unit costs.
func (p *Problem) StepsPerUnit() int {
	const visitSteps, entrySteps = 10, 3
	if p.Connected {
		return visitSteps + entrySteps*p.Size*p.Entries()/max(1, p.Units)
	}
	return visitSteps + entrySteps*p.Entries()/max(1, p.Units)
}

package graph

import "slices"

// pageLen trades the two things that an edit copies: the list of pages, and each page that it touches.
const pageLen = 256

// A Table holds a value for every vertex, zero at first, and never changes.
// A changed copy shares all untouched pages with it, so keeping every version
// is cheap and any goroutine may read one.
type Table[T any] struct{ pages []*[pageLen]T }

// At returns the value of v.
func (t Table[T]) At(v int) (value T) {
	page := uint(v) / pageLen
	if page < uint(len(t.pages)) && t.pages[page] != nil {
		return t.pages[page][uint(v)%pageLen]
	}
	return value
}

// Draft starts a changed copy of t.
func (t Table[T]) Draft() *Draft[T] {
	return &Draft[T]{Table[T]{slices.Clone(t.pages)}, make([]bool, len(t.pages))}
}

// A Draft is a table being changed.
type Draft[T any] struct {
	table Table[T]
	owned []bool // pages that no other table shares
}

// At returns the value of v.
func (d *Draft[T]) At(v int) T { return d.table.At(v) }

// Set changes the value of v, unless that is below 0.
func (d *Draft[T]) Set(v int, value T) {
	if v < 0 {
		return
	}
	page := v / pageLen
	for page >= len(d.owned) {
		d.table.pages = append(d.table.pages, nil)
		d.owned = append(d.owned, false)
	}
	if !d.owned[page] {
		fresh := new([pageLen]T)
		if shared := d.table.pages[page]; shared != nil {
			*fresh = *shared
		}
		d.table.pages[page] = fresh
		d.owned[page] = true
	}
	d.table.pages[page][v%pageLen] = value
}

// Done returns the changed table and empties the draft.
func (d *Draft[T]) Done() Table[T] {
	table := d.table
	*d = Draft[T]{}
	return table
}

package graph

import "iter"

// Differences yields, in rising order, the vertices at which two tables differ.
// It skips the pages that they share, so a table and its changed copy compare quickly.
func Differences[T comparable](a, b Table[T]) iter.Seq[int] {
	return func(yield func(int) bool) {
		for page := range max(len(a.pages), len(b.pages)) {
			if page < min(len(a.pages), len(b.pages)) && a.pages[page] == b.pages[page] {
				continue
			}
			for v := page * pageLen; v < (page+1)*pageLen; v++ {
				if a.At(v) != b.At(v) && !yield(v) {
					return
				}
			}
		}
	}
}

package layout

import (
	"cmp"
	"slices"

	"districts/solvers/graph"
)

// A Seat is a vertex's place in a drawing of level rows. Two in one row are at least 1 apart.
type Seat struct {
	X   float64
	Row int // from the top
}

// TwoRows seats the two sides of each component in the given order, with the components side by side.
func TwoRows(g *graph.Graph, components [][2][]int) []Seat {
	seats := make([]Seat, g.Len())
	left := 0.0
	for _, rows := range components {
		long := longer(rows)
		for i, v := range rows[long] {
			seats[v] = Seat{left + float64(i), long}
		}
		wishes := make([]float64, len(rows[1-long]))
		for i, v := range rows[1-long] {
			wishes[i] = meanX(seats, g.Neighbours(v))
		}
		right := left + float64(len(rows[long])-1)
		for i, x := range spaced(wishes, left, right) {
			seats[rows[1-long][i]] = Seat{x, 1 - long}
		}
		left = right + 1
	}
	return seats
}

func longer(rows [2][]int) int {
	if len(rows[1]) > len(rows[0]) {
		return 1
	}
	return 0
}

func meanX(seats []Seat, vertices []int) (mean float64) {
	for _, v := range vertices {
		mean += seats[v].X / float64(len(vertices))
	}
	return mean
}

// spaced returns places near those wished for, in their order, 1 apart, and from left to right.
// Pushing them all one way does that, and so does the mean of the two ways, which leans to neither.
func spaced(wishes []float64, left, right float64) []float64 {
	last := len(wishes) - 1
	places := make([]float64, len(wishes))
	least, most := left, right
	for i := range wishes {
		pushedRight := max(least, min(wishes[i], right-float64(last-i)))
		pushedLeft := min(most, max(wishes[last-i], left+float64(last-i)))
		places[i] += pushedRight / 2
		places[last-i] += pushedLeft / 2
		least, most = pushedRight+1, pushedLeft-1
	}
	return places
}

// untanglings is how often each row is sorted. More takes longer, and seldom saves a crossing.
const untanglings = 4

// Untangled spreads two rows over one width. Each in turn is sorted by where its
// neighbours in the other are, so that few edges between them cross.
func Untangled(g *graph.Graph, rows [2][]int) []Seat {
	seats := make([]Seat, g.Len())
	width := float64(len(rows[longer(rows)]))
	spread := func(row int) {
		for i, v := range rows[row] {
			seats[v] = Seat{(float64(i) + 0.5) * width / float64(len(rows[row])), row}
		}
	}
	spread(0)
	spread(1)
	pull := make([]float64, g.Len())
	for turn := range 2 * untanglings {
		row := 1 - turn%2
		for _, v := range rows[row] {
			across := slices.DeleteFunc(slices.Clone(g.Neighbours(v)), func(w int) bool { return seats[w].Row == row })
			pull[v] = meanX(seats, across)
		}
		slices.SortStableFunc(rows[row], func(v, w int) int { return cmp.Compare(pull[v], pull[w]) })
		spread(row)
	}
	return seats
}

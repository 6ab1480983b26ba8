package cover

import "districts/solvers/graph"

// MaxEntries caps a list of stars at about half a gigabyte.
const MaxEntries = 60_000_000

// Entries returns an upper bound on the entries that listing g would make.
func Entries(g *graph.Graph, size int) float64 {
	total := 0.0
	for v := range g.Len() {
		degree := g.Degree(v)
		if degree < size-1 {
			continue
		}
		ways := 1.0
		for i := range min(size-1, degree-size+1) {
			ways = ways * float64(degree-i) / float64(i+1)
		}
		total += ways
	}
	return total * float64(size)
}

// List returns every set of size units that holds a star, once each, or nil if
// there are too many.
func List(g *graph.Graph, size int) *Problem {
	entries := Entries(g, size)
	if entries > MaxEntries {
		return nil
	}
	members := make([]int32, 0, int(entries))
	picks, star := make([]int, size-1), make([]int, size)
	for center := range g.Len() {
		near := g.Neighbours(center)
		for more := firstChoice(picks, len(near)); more; more = nextChoice(picks, len(near)) {
			star[0] = center
			for i, pick := range picks {
				star[i+1] = near[pick]
			}
			if !hasLowerCenter(g, star) {
				for _, u := range star {
					members = append(members, int32(u))
				}
			}
		}
	}
	return New(g.Len(), size, members)
}

func hasLowerCenter(g *graph.Graph, star []int) bool {
	for _, leaf := range star[1:] {
		if leaf < star[0] && graph.IsCenter(g, leaf, star[1:]) {
			return true
		}
	}
	return false
}

// firstChoice and nextChoice step through the rising lists of numbers below n.
func firstChoice(picks []int, n int) bool {
	for i := range picks {
		picks[i] = i
	}
	return len(picks) <= n
}

func nextChoice(picks []int, n int) bool {
	for i := len(picks) - 1; i >= 0; i-- {
		if picks[i] < n-len(picks)+i {
			picks[i]++
			for j := i + 1; j < len(picks); j++ {
				picks[j] = picks[j-1] + 1
			}
			return true
		}
	}
	return false
}

package recognise

import "districts/solvers/graph"

// A Removal takes out a vertex with at most two links left. Links are numbered:
// the edges in the order of [graph.Edges], then the shortcuts as they are made.
type Removal struct {
	Vertex int
	// Ends are its neighbours and Links the links to them, or -1.
	Ends, Links [2]int
	// Shortcut is the link between two Ends that takes its place; it may exist already.
	Shortcut int
}

// SeriesParallel removes every vertex of a graph with no K4 minor, one with at
// most two neighbours at a time, joining those two (Wald and Colbourn, 1983).
func SeriesParallel(g *graph.Graph) ([]Removal, *Obstacle) {
	n, obstacle := g.Len(), &Obstacle{Why: "has four connected groups of units that all border each other (a K4 minor)"}
	if g.EdgeCount() > max(2*n-3, 0) {
		return nil, obstacle
	}
	type half struct{ to, next int32 } // link l is halves 2l and 2l+1
	halves, latest := make([]half, 2, 4*g.EdgeCount()+2), make([]int32, n)
	degree, removed, links := make([]int32, n), make([]bool, n), make(map[[2]int32]int32, g.EdgeCount())
	link := func(a, b int32) int {
		key := [2]int32{min(a, b), max(a, b)}
		number, known := links[key]
		if !known {
			number = int32(len(halves) / 2)
			links[key], halves = number, append(halves, half{b, latest[a]}, half{a, latest[b]})
			latest[a], latest[b] = 2*number, 2*number+1
			degree[a]++
			degree[b]++
		}
		return int(number) - 1 // link 0 stands for the end of a list
	}
	for e := range graph.Edges(g) {
		link(int32(e.A), int32(e.B))
	}
	removals, ready := make([]Removal, 0, n), make([]int, n)
	for v := range ready {
		ready[v] = v
	}
	for len(ready) > 0 {
		v := ready[len(ready)-1]
		if ready = ready[:len(ready)-1]; removed[v] || degree[v] > 2 {
			continue
		}
		r, count := Removal{v, [2]int{none, none}, [2]int{none, none}, none}, 0
		for at := latest[v]; at != 0; at = halves[at].next {
			if w := int(halves[at].to); !removed[w] {
				r.Ends[count], r.Links[count], ready = w, int(at/2)-1, append(ready, w)
				degree[w]--
				count++
			}
		}
		if count == 2 {
			r.Shortcut = link(int32(r.Ends[0]), int32(r.Ends[1]))
		}
		removed[v], removals = true, append(removals, r)
	}
	if len(removals) < n {
		return nil, obstacle
	}
	return removals, nil
}

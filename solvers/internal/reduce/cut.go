package reduce

// The rule of cut vertices, bridges' ends among them: only the vertex's own star
// can span two of its sides, so that star leaves on each side a count that whole
// districts can hold. It keeps every partition, at any sizes and of either shape.
//
// A depth-first search finds the sides (Hopcroft and Tarjan). A subtree is one
// when no border leads from it to above its parent, and its units have
// consecutive ranks.

import "districts/solvers/graph"

// mostOptions is the stars above which a vertex is passed over: a hub with many sides would cost their product.
const mostOptions = 1000

// A visit is a vertex on the path of the search.
type visit struct {
	vertex int32
	tried  int32 // of its neighbours
	low    int32 // the least rank that its subtree borders
}

// cut applies the rule to the unplaced units. It reports false if no sizes add up to some component of them.
func (r *reducer) cut(g *graph.Graph) bool {
	rank := make([]int32, r.Units) // depth-first order, from 1
	ranked := int32(0)
	path := make([]visit, 0, r.Units-r.Placed(r.fixed))
	enter := func(v int32) {
		ranked++
		rank[v] = ranked
		path = append(path, visit{vertex: v, low: ranked})
	}
	for root := range int32(r.Units) {
		if rank[root] != 0 || r.placed[root] {
			continue
		}
		before := ranked
		enter(root)
		for {
			top := &path[len(path)-1]
			near := g.Neighbours(int(top.vertex))
			if int(top.tried) < len(near) {
				w := int32(near[top.tried])
				top.tried++
				if rank[w] != 0 {
					top.low = min(top.low, rank[w])
				} else if !r.placed[w] {
					enter(w)
				}
				continue
			}
			path = path[:len(path)-1]
			if len(path) == 0 {
				break
			}
			parent := &path[len(path)-1]
			parent.low = min(parent.low, top.low)
			if top.low >= rank[parent.vertex] {
				r.keepCrossing(parent.vertex, rank, rank[top.vertex], ranked)
			}
		}
		if !r.Form().Fills(int(ranked - before)) {
			return false
		}
	}
	return true
}

// keepCrossing keeps the stars of v that take the right number from the side ranked first to last.
func (r *reducer) keepCrossing(v int32, rank []int32, first, last int32) {
	if r.options[v] > mostOptions {
		return
	}
	for _, star := range r.Holding(v) {
		taken := 0
		for _, u := range r.Members(star) {
			if first <= rank[u] && rank[u] <= last {
				taken++
			}
		}
		if !r.Form().Fills(int(last-first+1) - taken) {
			r.kill(star)
		}
	}
}

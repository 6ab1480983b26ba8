package reduce

import "districts/solvers/graph"

// cut applies the rule of cut vertices, bridges' ends among them: only the
// vertex's own star can span two of its sides, so that star takes from each
// side exactly its count modulo the size. It keeps every partition.
func (r *reducer) cut(g *graph.Graph) bool {
	type frame struct{ vertex, tried, low int32 }
	rank, ranked := make([]int32, r.Units), int32(0) // depth-first order, from 1
	stack := make([]frame, 0, r.Units-r.Size*len(r.fixed))
	visit := func(v int32) {
		ranked++
		rank[v], stack = ranked, append(stack, frame{vertex: v, low: ranked})
	}
	for root := range int32(r.Units) {
		if rank[root] != 0 || r.placed[root] {
			continue
		}
		for visit(root); ; {
			top := &stack[len(stack)-1]
			if near := g.Neighbours(int(top.vertex)); int(top.tried) < len(near) {
				w := int32(near[top.tried])
				if top.tried++; rank[w] != 0 {
					top.low = min(top.low, rank[w])
				} else if !r.placed[w] {
					visit(w)
				}
				continue
			}
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				break
			}
			parent := &stack[len(stack)-1]
			if parent.low = min(parent.low, top.low); top.low >= rank[parent.vertex] {
				r.keepCrossing(parent.vertex, rank, rank[top.vertex], ranked)
			}
		}
		if int(ranked)%r.Size != 0 {
			return false
		}
	}
	return true
}

// keepCrossing keeps the stars of v that take the right number from the side ranked first to last.
func (r *reducer) keepCrossing(v int32, rank []int32, first, last int32) {
	if r.options[v] > 1000 {
		return // a hub with many sides would cost their product
	}
	for _, star := range r.Holding(v) {
		taken := 0
		for _, u := range r.Members(star) {
			if first <= rank[u] && rank[u] <= last {
				taken++
			}
		}
		if taken != int(last-first+1)%r.Size {
			r.kill(star)
		}
	}
}

package polynomial

import "districts/solvers/graph"

// unitInterval cuts a bicompatible order into blocks: any partition can be
// rearranged so that its leftmost units form one star. After a block that is no
// star there is no partition, and it goes on one unit later only to leave a
// good partial plan. O(n + m); Theorem 1.
func unitInterval(in instance, order []int) (answer Answer) {
	for len(order) >= in.size && in.meter.Spend(in.size) {
		if star, ok := graph.StarOn(in, order[:in.size]); ok {
			answer.Stars = append(answer.Stars, star)
			order = order[in.size:]
		} else {
			order = order[1:]
		}
	}
	return answer
}

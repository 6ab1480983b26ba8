package gadgets

import (
	"errors"
	"slices"

	"districts/solvers"
	"districts/solvers/graph"
)

// Split reduces exact cover by sets of s elements, for s from 3, to size s + 1
// on a split graph (Theorem 7). Elements are numbered from 0.
//
// Sets form the clique and elements the rest. Dummies, which pendants make
// centers, have room for exactly the sets that a cover leaves unused. When s does
// not divide the elements, the size does not divide the gadget.
func Split(sets [][]int) (*Gadget, error) {
	f, err := newFamily(sets)
	switch {
	case err != nil:
		return nil, err
	case len(sets[0]) < 3:
		return nil, errors.New("the split gadget needs sets of at least three")
	case 3*len(sets)/2 > maxClique:
		return nil, errTooLarge
	}
	s := len(sets[0])
	b := builder{Gadget: Gadget{Size: s + 1, elements: f.elements, allows: f.has}}
	var independent, clique []int // an element's unit has its number
	for element := range f.elements {
		independent = append(independent, b.add(Role{Kind: Element, Element: element}))
	}
	for number, set := range sets {
		clique = append(clique, b.add(Role{Kind: Set, Set: number}, set...))
	}
	// With too few sets, some element is in none, and no dummy can help it.
	unused := max(0, len(sets)-f.elements/s)
	dummies := make([]graph.Star, unused/(s-1)+1)
	for number := range dummies {
		dummy, pendants := &dummies[number], 1
		if number == len(dummies)-1 {
			pendants = s - unused%(s-1)
		}
		dummy.Center = b.add(Role{Kind: Dummy, Set: number})
		for range pendants {
			dummy.Leaves = append(dummy.Leaves, b.add(Role{Kind: DummyPendant, Set: number}, dummy.Center))
		}
		clique, independent = append(clique, dummy.Center), append(independent, dummy.Leaves...)
	}
	b.joinAll(clique)

	b.encode = func(answer Answer) (stars []graph.Star) {
		var spare []int
		for number, chosen := range f.chosen(answer) {
			if chosen {
				stars = append(stars, graph.Star{Center: clique[number], Leaves: slices.Clone(sets[number])})
			} else {
				spare = append(spare, clique[number])
			}
		}
		for _, dummy := range dummies {
			room := s - len(dummy.Leaves)
			stars, spare = append(stars, graph.Star{Center: dummy.Center, Leaves: slices.Concat(dummy.Leaves, spare[:room])}), spare[room:]
		}
		return stars
	}
	b.decode = func(plan solvers.Plan) Answer {
		return f.answer(func(number int) bool { return plan.District(clique[number]) == plan.District(sets[number][0]) })
	}

	width := float64(max(len(independent), len(clique)))
	b.row(clique, width, 1+width/6, -width/6)
	b.row(independent, width, 0, 0)
	return b.done(), nil
}

package gadgets

import (
	"errors"
	"slices"

	"districts/solvers"
	"districts/solvers/graph"
)

// cliqueArch is the drawing's width over the height of the clique's arch. Less
// parts its borders better, and makes a taller drawing.
const cliqueArch = 6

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
	case 3*len(sets)/2 > maxClique: // there is up to one dummy for two sets
		return nil, errTooLarge
	}
	b := splitBuilder{family: f, setSize: len(sets[0])}
	b.Gadget = Gadget{Size: b.setSize + 1, elements: f.elements, allows: f.has}
	b.encode = b.encodeCover
	b.decode = b.decodeCover
	for element := range f.elements {
		b.independent = append(b.independent, b.add(Role{Kind: Element, Element: element}))
	}
	for number, set := range sets {
		b.clique = append(b.clique, b.add(Role{Kind: Set, Set: number}, set...))
	}
	b.addDummies()
	b.joinAll(b.clique)

	width := float64(max(len(b.independent), len(b.clique)))
	arch := width / cliqueArch
	b.row(b.clique, width, 1+arch, -arch)
	b.row(b.independent, width, 0, 0)
	return b.done(), nil
}

// A splitBuilder knows the units of a split gadget. An element's unit has the element's number.
type splitBuilder struct {
	builder
	family      family
	setSize     int
	independent []int        // the elements, then the pendants
	clique      []int        // the sets, then the dummies
	dummies     []graph.Star // each with its pendants
}

// addDummies makes room for the unused sets. A dummy has one pendant, but the
// last has as many as it takes to leave no room over.
func (b *splitBuilder) addDummies() {
	// With too few sets, some element is in none, and no dummy can help it.
	unused := max(0, len(b.family.sets)-b.family.elements/b.setSize)
	room := b.setSize - 1
	last := unused / room
	for number := range last + 1 {
		pendants := 1
		if number == last {
			pendants = b.setSize - unused%room
		}
		dummy := graph.Star{Center: b.add(Role{Kind: Dummy, Set: number})}
		for range pendants {
			dummy.Leaves = append(dummy.Leaves, b.add(Role{Kind: DummyPendant, Set: number}, dummy.Center))
		}
		b.dummies = append(b.dummies, dummy)
		b.clique = append(b.clique, dummy.Center)
		b.independent = append(b.independent, dummy.Leaves...)
	}
}

// encodeCover gives each chosen set its elements, and the other sets to the dummies.
func (b *splitBuilder) encodeCover(answer Answer) (stars []graph.Star) {
	var spare []int
	for number, chosen := range b.family.chosen(answer) {
		if chosen {
			stars = append(stars, graph.Star{Center: b.clique[number], Leaves: slices.Clone(b.family.sets[number])})
		} else {
			spare = append(spare, b.clique[number])
		}
	}
	for _, dummy := range b.dummies {
		room := b.setSize - len(dummy.Leaves)
		stars = append(stars, graph.Star{Center: dummy.Center, Leaves: slices.Concat(dummy.Leaves, spare[:room])})
		spare = spare[room:]
	}
	return stars
}

// decodeCover chooses the sets that share a district with their elements.
func (b *splitBuilder) decodeCover(plan solvers.Plan) Answer {
	return b.family.answer(func(number int) bool {
		return plan.District(b.clique[number]) == plan.District(b.family.sets[number][0])
	})
}

package gadgets

import (
	"errors"
	"fmt"
	"slices"

	"districts/solvers"
	"districts/solvers/graph"
)

// The drawing's proportions. Deeper ones part the borders better, and make it taller.
const (
	tripleRise  = 5   // the width over the triples' height above the elements
	elementSag  = 10  // the width over the sag of the elements, when they are a clique
	pendantDrop = 1.5 // how far the pendants are below the elements
)

// Bipartite reduces three-dimensional matching to size 3 on the graph of Dyer
// and Frieze. Elements are numbered from 0, and each keeps to one place in the triples.
func Bipartite(triples [][]int) (*Gadget, error) { return fromTriples(triples, false) }

// Chordal is [Bipartite] with the borders added that make it chordal (Theorem 9).
func Chordal(triples [][]int) (*Gadget, error) { return fromTriples(triples, true) }

// fromTriples gives each element a unit, which a pendant makes a center with
// room for one more. A triple is a path of three that is either a district by
// itself or, when chosen, fills the room of its three elements.
func fromTriples(triples [][]int, chordal bool) (*Gadget, error) {
	f, err := newFamily(triples)
	switch {
	case err != nil:
		return nil, err
	case len(triples[0]) != 3:
		return nil, errors.New("a triple has three elements")
	case chordal && f.elements > maxClique:
		return nil, errTooLarge
	}
	place, err := placesIn(f)
	if err != nil {
		return nil, err
	}
	b := tripleBuilder{family: f}
	b.Gadget = Gadget{Size: 3, elements: f.elements, allows: f.has}
	b.encode = b.encodeMatching
	b.decode = b.decodeMatching
	var elements []int
	for element := range f.elements {
		elements = append(elements, b.add(Role{Kind: Element, Element: element}))
	}
	for element := range f.elements {
		b.pendants = append(b.pendants, b.add(Role{Kind: Pendant, Element: element}, element))
	}
	for number, triple := range triples {
		for _, element := range triple {
			b.members = append(b.members, b.add(Role{Kind: TripleMember, Element: element, Set: number}, element))
		}
		path := b.path(number)
		b.join(path[1], path[0], path[2])
		if chordal {
			b.join(path[1], triple[0], triple[2])
		}
	}
	if chordal {
		b.joinAll(elements)
	}
	slices.SortStableFunc(elements, func(x, y int) int { return place[x] - place[y] })
	b.draw(elements, chordal)
	return b.done(), nil
}

// placesIn returns the one place that each element has in the triples, or -1 if it is in none.
func placesIn(f family) ([]int, error) {
	place := slices.Repeat([]int{-1}, f.elements)
	for _, triple := range f.sets {
		for at, element := range triple {
			if place[element] >= 0 && place[element] != at {
				return nil, fmt.Errorf("element %d has two different places in the triples", element)
			}
			place[element] = at
		}
	}
	return place, nil
}

// A tripleBuilder knows the units of a gadget of triples. An element's unit has the element's number.
type tripleBuilder struct {
	builder
	family   family
	pendants []int // by element
	members  []int // three for each triple
}

// path returns the units of a triple.
func (b *tripleBuilder) path(number int) []int { return b.members[3*number : 3*number+3] }

// draw puts the elements in a row, with the triples above and the pendants below.
func (b *tripleBuilder) draw(elements []int, chordal bool) {
	width := float64(max(len(b.members), len(elements)))
	sag := 0.0
	if chordal {
		sag = width / elementSag
	}
	below := make([]int, len(elements))
	for i, element := range elements {
		below[i] = b.pendants[element]
	}
	b.row(b.members, width, 1+width/tripleRise, 0)
	b.row(elements, width, 0, sag)
	b.row(below, width, -pendantDrop, sag)
}

// encodeMatching hands a chosen triple's units to its elements, and leaves any other's together.
func (b *tripleBuilder) encodeMatching(answer Answer) (stars []graph.Star) {
	for number, chosen := range b.family.chosen(answer) {
		path := b.path(number)
		if !chosen {
			stars = append(stars, graph.Around(path[1], path))
			continue
		}
		for at, element := range b.family.sets[number] {
			stars = append(stars, graph.Star{Center: element, Leaves: []int{b.pendants[element], path[at]}})
		}
	}
	return stars
}

// decodeMatching chooses the triples whose paths are broken up.
func (b *tripleBuilder) decodeMatching(plan solvers.Plan) Answer {
	return b.family.answer(func(number int) bool {
		path := b.path(number)
		return plan.District(path[0]) != plan.District(path[1])
	})
}

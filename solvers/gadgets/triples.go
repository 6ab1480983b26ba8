package gadgets

import (
	"errors"
	"fmt"
	"slices"

	"districts/solvers"
	"districts/solvers/graph"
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
	place := slices.Repeat([]int{-1}, f.elements)
	b := builder{Gadget: Gadget{Size: 3, elements: f.elements, allows: f.has}}
	var elements, pendants, members []int // an element's unit has its number
	for element := range f.elements {
		elements = append(elements, b.add(Role{Kind: Element, Element: element}))
	}
	for element := range f.elements {
		pendants = append(pendants, b.add(Role{Kind: Pendant, Element: element}, element))
	}
	for number, triple := range triples {
		for at, element := range triple {
			if place[element] >= 0 && place[element] != at {
				return nil, fmt.Errorf("element %d has two different places in the triples", element)
			}
			place[element], members = at, append(members, b.add(Role{Kind: TripleMember, Element: element, Set: number}, element))
		}
		path := members[3*number:]
		if b.join(path[1], path[0], path[2]); chordal {
			b.join(path[1], triple[0], triple[2])
		}
	}
	b.encode = func(answer Answer) (stars []graph.Star) {
		for number, chosen := range f.chosen(answer) {
			path := members[3*number : 3*number+3]
			if !chosen {
				stars = append(stars, graph.Around(path[1], path))
				continue
			}
			for at, element := range triples[number] {
				stars = append(stars, graph.Star{Center: element, Leaves: []int{pendants[element], path[at]}})
			}
		}
		return stars
	}
	b.decode = func(plan solvers.Plan) Answer {
		return f.answer(func(number int) bool { return plan.District(members[3*number]) != plan.District(members[3*number+1]) })
	}

	slices.SortStableFunc(elements, func(x, y int) int { return place[x] - place[y] })
	width, sag := float64(max(len(members), f.elements)), 0.0
	if chordal {
		b.joinAll(elements)
		sag = width / 10
	}
	below := make([]int, len(elements))
	for i, element := range elements {
		below[i] = pendants[element]
	}
	b.row(members, width, 1+width/5, 0)
	b.row(elements, width, 0, sag)
	b.row(below, width, -1.5, sag)
	return b.done(), nil
}

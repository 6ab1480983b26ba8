// Package gadgets builds the hardness reductions of "Partitioning Perfect
// Graphs into Stars". A gadget has a partition exactly when its source has an
// answer, and either can be turned into the other.
//
// [Grid], [Split], [Bipartite] and [Chordal] each build a [Gadget]. Solve its
// graph at its size, and [Gadget.Decode] reads the source's answer from the
// partition; [Gadget.Encode] goes the other way.
package gadgets

import (
	"fmt"

	"github.com/paulmach/orb"

	"districts/grid"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Gadget is a graph to partition, and what each of its units stands for.
type Gadget struct {
	Graph *graph.Graph
	Size  int
	Roles []Role
	// Cells places the units of a grid gadget, and Points those of the others.
	Cells  []grid.Cell
	Points []orb.Point

	// An answer holds each of the source's elements once, in groups that pass allows.
	elements int
	allows   func(group []int) bool
	encode   func(Answer) []graph.Star
	decode   func(solvers.Plan) Answer
}

// An Answer solves a source: the chosen sets or triples, or paths of three
// vertices with the center in the middle.
type Answer [][]int

// A Role says what a unit stands for.
type Role struct {
	Kind Kind
	// Element is a vertex or an element of the source, Set a set or a triple, and Edge an edge, as Kind says.
	Element, Set int
	Edge         graph.Edge
}

// A Kind is a kind of role.
type Kind int

// The kinds.
const (
	Vertex       Kind = iota // Element
	Wire                     // part of Edge
	Element                  // Element
	Pendant                  // makes Element's unit a center
	TripleMember             // Element within Set
	Set                      // Set
	Dummy                    // takes up sets that are not chosen; the dummies are numbered by Set
	DummyPendant             // makes the dummy of that Set a center
)

// Decode returns the source's answer that a partition of the gadget stands for,
// checked against the source.
func (g *Gadget) Decode(partition []graph.Star) (Answer, error) {
	if err := g.checkPartition(partition); err != nil {
		return nil, err
	}
	answer := g.decode(solvers.NewPlan(partition))
	return answer, g.checkAnswer(answer)
}

// Encode returns the partition of the gadget that stands for an answer.
func (g *Gadget) Encode(answer Answer) ([]graph.Star, error) {
	if err := g.checkAnswer(answer); err != nil {
		return nil, err
	}
	partition := g.encode(answer)
	return partition, g.checkPartition(partition)
}

func (g *Gadget) checkPartition(stars []graph.Star) error {
	if leftover := g.Graph.Len() - len(stars)*g.Size; leftover > 0 {
		return fmt.Errorf("not a partition of the gadget: %d units are left over", leftover)
	}
	return solvers.Verify(g.Graph, g.Size, stars)
}

func (g *Gadget) checkAnswer(answer Answer) error {
	times := make([]int, g.elements)
	for _, group := range answer {
		if !g.allows(group) {
			return fmt.Errorf("not an answer: the source does not have %v", group)
		}
		for _, element := range group {
			times[element]++
		}
	}
	for element, count := range times {
		if count != 1 {
			return fmt.Errorf("not an answer: it holds element %d %d times", element, count)
		}
	}
	return nil
}

// A builder adds units and borders one at a time.
type builder struct {
	Gadget
	edges []graph.Edge
}

// add makes a unit that borders these others, and returns its number.
func (b *builder) add(role Role, neighbours ...int) int {
	unit := len(b.Roles)
	b.Roles = append(b.Roles, role)
	b.join(unit, neighbours...)
	return unit
}

func (b *builder) join(unit int, others ...int) {
	for _, other := range others {
		b.edges = append(b.edges, graph.Edge{A: unit, B: other})
	}
}

func (b *builder) joinAll(units []int) {
	for i, unit := range units {
		b.join(unit, units[:i]...)
	}
}

// row spreads units evenly across a width. A row that is a clique sags, so that
// its borders do not hide each other.
func (b *builder) row(units []int, width, y, sag float64) {
	b.Points = append(b.Points, make([]orb.Point, len(b.Roles)-len(b.Points))...)
	for i, unit := range units {
		along := (float64(i)+0.5)/float64(len(units))*2 - 1 // from -1 to 1
		b.Points[unit] = orb.Point{along * width / 2, y - sag*(1-along*along)}
	}
}

func (b *builder) done() *Gadget {
	b.Graph = graph.New(len(b.Roles), b.edges)
	return &b.Gadget
}

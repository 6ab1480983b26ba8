package maps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/maps/internal/reduction"
	"districts/solvers"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// GadgetKinds lists the reductions that [LoadGadget] builds.
func GadgetKinds() []string { return slices.Clone(reduction.Kinds) }

// A Gadget is a hardness reduction as a map, in its source's own names.
type Gadget struct {
	*Map
	reduction *reduction.Reduction
}

// LoadGadget builds a gadget from a source: any map for the grid gadget, and
// for the others a file with a triple or a set on each line. A gadget sample's
// name stands for its source. Options apply to a source that is a map.
func LoadGadget(kind, name string, options Options) (*Gadget, error) {
	if !slices.Contains(GadgetKinds(), kind) {
		return nil, fmt.Errorf("there is no gadget %q; the kinds are %s", kind, strings.Join(GadgetKinds(), ", "))
	}
	if kind == "grid" {
		m, err := loadSource(name, options)
		if err != nil {
			return nil, err
		}
		return m.gridGadget()
	}
	file, err := fetch(name)
	if err != nil {
		return nil, err
	}
	built, err := reduction.FromSets(kind, file.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return newGadget(name, built)
}

func newGadget(name string, built *reduction.Reduction) (*Gadget, error) {
	m, err := assemble(name, built.Source(), nil, Options{})
	return &Gadget{m, built}, err
}

func (m *Map) gridGadget() (*Gadget, error) {
	whole := graph.Whole(m.graph)
	built, err := reduction.FromGraph(whole.Graph, m.IDs(whole.Origin))
	if refusal, ok := errors.AsType[*gadgets.DegreeError](err); ok {
		err = fmt.Errorf("%s has degree %d", m.Label(whole.Origin[refusal.Vertex]), refusal.Degree)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; the grid gadget takes a planar map with at most three neighbours a unit", m.name, err)
	}
	return newGadget(m.name, built)
}

// AsGadget returns the gadget that a map was built as, with none of the edits made since.
func (m *Map) AsGadget() (*Gadget, bool) {
	built, ok := reduction.Recover(m.src, m.base, m.cells != nil)
	if !ok {
		return nil, false
	}
	g, err := newGadget(m.name, built)
	return g, err == nil
}

// Part returns a unit's role, and the name of the vertex or element that it is for.
func (g *Gadget) Part(unit int) (role gadgets.Role, name string) { return g.reduction.Part(unit) }

// Asks returns the source's question.
func (g *Gadget) Asks() string { return g.reduction.Asks() }

// WhyNot proves in a sentence or two that the source has no answer. It is
// empty if the source has one, and also if no proof is so short.
func (g *Gadget) WhyNot() string { return g.reduction.WhyNot() }

// Answer decodes a partition of the gadget into the chosen triples, sets or
// paths, and checks them against the source.
func (g *Gadget) Answer(partition solvers.Plan) ([][]string, error) {
	return g.reduction.Answer(partition.Stars())
}

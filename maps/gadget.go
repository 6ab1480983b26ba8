package maps

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/solvers"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// GadgetKinds lists the reductions that [LoadGadget] builds.
func GadgetKinds() []string { return []string{"grid", "bipartite", "chordal", "split"} }

// A Gadget is a hardness reduction as a map, in its source's own names.
type Gadget struct {
	*Map
	kind   string
	gadget *gadgets.Gadget
	names  []string     // of the source's elements
	sets   [][]int      // the source of any gadget but the grid
	planar *graph.Graph // the source of the grid gadget
}

// LoadGadget builds a gadget from a source: any map for the grid gadget, and
// for the others a file with a triple or a set on each line. A gadget sample's
// name stands for its source. Options apply to a source that is a map.
func LoadGadget(kind, name string, options Options) (*Gadget, error) {
	if !slices.Contains(GadgetKinds(), kind) {
		return nil, fmt.Errorf("there is no gadget %q; the kinds are %s", kind, strings.Join(GadgetKinds(), ", "))
	}
	g := &Gadget{kind: kind}
	var err error
	if kind == "grid" {
		err = g.fromMap(name, options)
	} else {
		err = g.fromSets(kind, name)
	}
	if err != nil {
		return nil, err
	}
	g.Map, err = assemble(name, g.source(), nil, Options{})
	return g, err
}

func (g *Gadget) fromMap(name string, options Options) error {
	m, err := loadSource(name, options)
	if err != nil {
		return err
	}
	whole := graph.Whole(m.Graph())
	g.names = m.IDs(whole.Origin)
	g.planar = whole.Graph
	g.gadget, err = gadgets.Grid(g.planar)
	if refusal, ok := errors.AsType[*gadgets.DegreeError](err); ok {
		err = fmt.Errorf("%s has degree %d", m.Label(whole.Origin[refusal.Vertex]), refusal.Degree)
	}
	if err != nil {
		return fmt.Errorf("%s: %w; the grid gadget takes a planar map with at most three neighbours a unit", name, err)
	}
	return nil
}

var setGadgets = map[string]func(sets [][]int) (*gadgets.Gadget, error){
	"bipartite": gadgets.Bipartite,
	"chordal":   gadgets.Chordal,
	"split":     gadgets.Split,
}

func (g *Gadget) fromSets(kind, name string) error {
	file, err := fetch(name)
	if err != nil {
		return err
	}
	g.sets, g.names, err = read.Sets(file.Data, kind != "split")
	if err == nil {
		g.gadget, err = setGadgets[kind](g.sets)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	return nil
}

func (g *Gadget) source() *source.Source {
	built := g.gadget
	src := &source.Source{
		Len:     built.Graph.Len(),
		IDField: "id",
		Graph:   built.Graph,
		Points:  built.Points,
		Size:    built.Size,
	}
	if built.Cells != nil {
		src.Cells = grid.New(grid.Square, built.Cells)
	}
	taken := map[string]bool{}
	for unit, role := range built.Roles {
		id, meaning := g.describeRole(role)
		if built.Cells != nil {
			id = built.Cells[unit].String()
		}
		for taken[id] {
			id += "+"
		}
		taken[id] = true
		record := jsonscan.Value{}.With("id", jsonscan.Quote(id)).With(naming.RoleField, jsonscan.Quote(meaning))
		if role.Kind == gadgets.Vertex {
			record = record.With(vertexField, jsonscan.Value(strconv.Itoa(role.Element+1)))
		}
		src.Records = append(src.Records, record)
	}
	return src
}

// Part returns a unit's role, and the name of the vertex or element that it is for.
func (g *Gadget) Part(unit int) (role gadgets.Role, name string) {
	role = g.gadget.Roles[unit]
	return role, g.names[role.Element]
}

func (g *Gadget) describeRole(role gadgets.Role) (id, meaning string) {
	element := g.names[role.Element]
	number := role.Set + 1
	switch role.Kind {
	case gadgets.Vertex:
		return element, vertexRole + element
	case gadgets.Wire:
		return "", wireRole + g.names[role.Edge.A] + wireDash + g.names[role.Edge.B]
	case gadgets.Element:
		return element, elementRole + element
	case gadgets.Pendant:
		return element + "'", "Pendant that makes element " + element + " a center"
	case gadgets.TripleMember:
		triple := strings.Join(g.named(g.sets[role.Set]), " ")
		return fmt.Sprintf("t%d.%s", number, element), fmt.Sprintf("%s%s%d (%s)", element, memberRole, number, triple)
	case gadgets.Set:
		set := strings.Join(g.named(g.sets[role.Set]), " ")
		return fmt.Sprint("S", number), fmt.Sprintf("%s%d (%s)", setRole, number, set)
	case gadgets.Dummy:
		return fmt.Sprint("D", number), "Dummy that takes up sets not chosen"
	}
	return fmt.Sprint("d", number), fmt.Sprintf("Pendant that makes dummy D%d a center", number)
}

func (g *Gadget) named(elements []int) []string {
	names := make([]string, len(elements))
	for i, element := range elements {
		names[i] = g.names[element]
	}
	return names
}

// Answer decodes a partition of the gadget into the chosen triples, sets or
// paths, and checks them against the source.
func (g *Gadget) Answer(partition solvers.Plan) ([][]string, error) {
	answer, err := g.gadget.Decode(partition.Stars())
	named := make([][]string, len(answer))
	for i, group := range answer {
		named[i] = g.named(group)
	}
	return named, err
}

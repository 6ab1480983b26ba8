// Package reduction holds a hardness gadget together with its source, in the source's own names.
package reduction

import (
	"fmt"
	"strconv"
	"strings"

	"districts/grid"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/naming"
	"districts/maps/internal/read"
	"districts/maps/internal/source"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// Kinds lists the reductions.
var Kinds = []string{"grid", "bipartite", "chordal", "split"}

// A Reduction is a gadget with its source.
type Reduction struct {
	Built  *gadgets.Gadget
	kind   string
	names  []string     // of the source's elements
	sets   [][]int      // the source of any gadget but the grid
	planar *graph.Graph // the source of the grid gadget
}

// FromGraph builds the grid gadget of a graph whose vertices have these names.
func FromGraph(planar *graph.Graph, names []string) (g *Reduction, err error) {
	g = &Reduction{kind: "grid", names: names, planar: planar}
	g.Built, err = gadgets.Grid(planar)
	return g, err
}

var setGadgets = map[string]func(sets [][]int) (*gadgets.Gadget, error){
	"bipartite": gadgets.Bipartite,
	"chordal":   gadgets.Chordal,
	"split":     gadgets.Split,
}

// FromSets builds any other gadget, from a file with a triple or a set on each line.
func FromSets(kind string, data []byte) (g *Reduction, err error) {
	g = &Reduction{kind: kind}
	g.sets, g.names, err = read.Sets(data, kind != "split")
	if err == nil {
		g.Built, err = setGadgets[kind](g.sets)
	}
	return g, err
}

// Source returns the gadget as a map's file would give it.
func (g *Reduction) Source() *source.Source {
	built := g.Built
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
func (g *Reduction) Part(unit int) (role gadgets.Role, name string) {
	role = g.Built.Roles[unit]
	return role, g.names[role.Element]
}

func (g *Reduction) describeRole(role gadgets.Role) (id, meaning string) {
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

func (g *Reduction) named(elements []int) []string {
	names := make([]string, len(elements))
	for i, element := range elements {
		names[i] = g.names[element]
	}
	return names
}

// Answer decodes a partition of the gadget into the chosen triples, sets or
// paths, and checks them against the source.
func (g *Reduction) Answer(partition []graph.Star) ([][]string, error) {
	answer, err := g.Built.Decode(partition)
	named := make([][]string, len(answer))
	for i, group := range answer {
		named[i] = g.named(group)
	}
	return named, err
}

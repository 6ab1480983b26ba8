package reduction

import (
	"slices"
	"strconv"
	"strings"

	"districts/maps/internal/naming"
	"districts/maps/internal/source"
	"districts/solvers/gadgets"
	"districts/solvers/graph"
)

// A gadget's file holds its source only in the units' roles. The source is read from
// those, and the gadget is built again. It counts only if every role comes out the same.

// The words of the roles that hold the source.
const (
	vertexRole  = "Vertex "
	wireRole    = "Wire of the edge "
	wireDash    = "–"
	elementRole = "Element "
	memberRole  = " in triple "
	setRole     = "Set "
)

// vertexField numbers the source's vertices from 1, since their order settles where the wires run.
const vertexField = "vertex"

// Recover returns the reduction that a map's file was built as. Borders are the map's own, and isGrid says that it has cells.
func Recover(src *source.Source, borders *graph.Graph, isGrid bool) (*Reduction, bool) {
	roleOf := func(src *source.Source, unit int) string { return src.Record(unit).Get(naming.RoleField).Text() }
	if roleOf(src, 0) == "" {
		return nil, false
	}
	roles := make([]string, src.Len)
	for unit := range roles {
		roles[unit] = roleOf(src, unit)
	}
	g := &Reduction{}
	var err error
	if isGrid {
		g.readWires(src, roles)
		g.Built, err = gadgets.Grid(g.planar)
	} else {
		g.readSets(borders, roles)
		g.Built, err = setGadgets[g.kind](g.sets)
	}
	if err != nil {
		return nil, false
	}
	again := g.Source()
	isPaintedOn := isGrid && 0 < again.Len && again.Len < len(roles)
	for unit, role := range roles {
		if role != roleOf(again, unit) { // cells that were painted on have none in either
			return nil, false
		}
	}
	return g, again.Len == len(roles) || isPaintedOn
}

func (g *Reduction) readWires(src *source.Source, roles []string) {
	g.kind = "grid"
	numbers := map[string]int{}
	for unit, role := range roles {
		if name, ok := strings.CutPrefix(role, vertexRole); ok {
			numbers[name], _ = strconv.Atoi(string(src.Record(unit).Get(vertexField)))
			g.names = append(g.names, name)
		}
	}
	slices.SortStableFunc(g.names, func(a, b string) int { return numbers[a] - numbers[b] })
	vertices := placesOf(g.names)
	var edges []graph.Edge
	for _, role := range roles {
		ends := strings.Split(strings.TrimPrefix(role, wireRole), wireDash)
		if found := knownNames(ends, wireDash, vertices); len(found) == 2 {
			edges = append(edges, graph.Edge{A: found[0], B: found[1]})
		}
	}
	g.planar = graph.New(len(g.names), edges)
}

// readSets relies on the elements coming first, each with its number as its unit's.
func (g *Reduction) readSets(borders *graph.Graph, roles []string) {
	for _, role := range roles {
		name, isElement := strings.CutPrefix(role, elementRole)
		if !isElement {
			break
		}
		g.names = append(g.names, name)
	}
	rest := roles[len(g.names):]
	if len(rest) > 0 && strings.HasPrefix(rest[0], setRole) {
		g.kind = "split"
		g.sets = setsIn(rest, placesOf(g.names))
		return
	}
	g.sets = triplesIn(rest[min(len(g.names), len(rest)):], len(g.names)) // after the pendants
	g.kind = "bipartite"
	joined := 0
	for element := 1; element < len(g.names); element++ {
		if graph.Adjacent(borders, element-1, element) {
			joined++
		}
	}
	if 2*joined >= len(g.names) { // most, since saved work may have edits
		g.kind = "chordal"
	}
}

func setsIn(roles []string, elements map[string]int) (sets [][]int) {
	for _, role := range roles {
		if strings.HasPrefix(role, setRole) {
			_, list, _ := strings.Cut(strings.TrimSuffix(role, ")"), "(")
			sets = append(sets, knownNames(strings.Split(list, " "), " ", elements))
		}
	}
	return sets
}

// triplesIn numbers the names as a file of triples would, or returns nil if there are not so many.
func triplesIn(roles []string, elements int) (triples [][]int) {
	type element struct {
		name  string
		place int
	}
	numbers := map[element]int{}
	for members := range slices.Chunk(roles, 3) {
		var triple []int
		for place, role := range members {
			name, _, _ := strings.Cut(role, memberRole)
			key := element{name, place}
			if _, isKnown := numbers[key]; !isKnown {
				numbers[key] = len(numbers)
			}
			triple = append(triple, numbers[key])
		}
		triples = append(triples, triple)
	}
	if len(numbers) != elements {
		return nil
	}
	return triples
}

func placesOf(names []string) map[string]int {
	places := make(map[string]int, len(names))
	for place, name := range names {
		places[name] = place
	}
	return places
}

// knownNames reads words as a list of known names, each of which may hold the separator.
func knownNames(words []string, separator string, known map[string]int) (numbers []int) {
	first := 0
	for last := range words {
		if number, ok := known[strings.Join(words[first:last+1], separator)]; ok {
			numbers = append(numbers, number)
			first = last + 1
		}
	}
	return numbers
}

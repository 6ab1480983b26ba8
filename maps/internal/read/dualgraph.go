package read

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"districts/geo"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/solvers/graph"
)

// readDualGraph reads the JSON of networkx, which GerryChain writes too.
func readDualGraph(d *document) (*source.Source, error) {
	n, err := readNetwork(d)
	switch {
	case err != nil:
		return nil, err
	case len(n.nodes) == 0:
		return nil, errors.New("the graph has no nodes")
	case len(n.nodes) > source.MaxUnits:
		return nil, source.ErrTooManyUnits
	}
	src := &source.Source{Len: len(n.nodes), Records: n.nodes}
	field, edges, err := n.resolve(src)
	if err != nil {
		return nil, err
	}
	nameNodes(src, field)
	borders := n.borders(edges)
	edges = edges[:0]
	for _, border := range borders {
		edges = append(edges, graph.Edge{A: border.A, B: border.B})
	}
	src.Graph = graph.New(src.Len, edges)
	src.Points = nodePoints(src.Records)
	src.Measures = nodeMeasures(src.Records, borders)
	if src.Points != nil {
		src.Space = new(geo.LonLat)
	}
	return src, nil
}

// resolve returns the field that names nodes, if any, and each link as an edge.
//
// Links name their ends by id, but networkx 1 and D3 give positions among the
// nodes. Ids that are small numbers can fit both readings. Then the order tells:
// networkx lists links node by node, an undirected one under its earlier end.
func (n *network) resolve(src *source.Source) (field string, edges []graph.Edge, err error) {
	field, byID, err := n.edgesByID()
	byPosition, fits := n.edgesByPosition()
	switch {
	case !fits || err == nil && slices.Equal(byID, byPosition):
		return field, byID, err
	case err != nil && n.nodes[0].Get("id") == nil:
		return "", byPosition, nil
	case err != nil && n.nodes[0].Get("id").IsText(),
		n.inWrittenOrder(byPosition) && (err != nil || !n.inWrittenOrder(byID)):
		src.Notef("the links are read as positions among the nodes, as networkx 1 wrote them, and not as ids")
		return cmp.Or(field, "id"), byPosition, nil
	case err != nil:
		return "", nil, err
	case n.inWrittenOrder(byPosition):
		src.Notef("the links are read as ids, though they could be positions among the nodes; " +
			"if networkx 1 wrote them, save the graph with adjacency_data")
	}
	return field, byID, nil
}

func (n *network) inWrittenOrder(edges []graph.Edge) bool {
	if !n.directed && slices.ContainsFunc(edges, func(e graph.Edge) bool { return e.A > e.B }) {
		return false
	}
	return slices.IsSortedFunc(edges, func(x, y graph.Edge) int { return cmp.Compare(x.A, y.A) })
}

// edgesByID finds the field by which links name nodes. Its error is that for "id".
func (n *network) edgesByID() (field string, edges []graph.Edge, err error) {
	var last string // where networkx puts the id, whatever it is told to call it
	for name := range n.nodes[0].Members() {
		last = name
	}
	fields := []string{"id"}
	if n.otherID != "" {
		fields = append(fields, n.otherID)
	}
	if n.nodes[0].Get("id") == nil {
		fields = append(fields, "name", last)
	}
	for _, field := range fields {
		edges, fault := n.edgesBy(field)
		if fault == nil {
			return field, edges, nil
		}
		err = cmp.Or(err, fault)
	}
	return "", nil, err
}

func unknownEnd(id jsonscan.Value) error {
	oneLine := strings.Join(strings.Fields(string(id)), " ")
	return fmt.Errorf("a border leads to the id %.40s, which no node has", oneLine)
}

func (n *network) edgesBy(field string) ([]graph.Edge, error) {
	numbers := make(map[string]int, len(n.nodes))
	for number, node := range n.nodes {
		id := node.Get(field)
		if id.IsNull() {
			return nil, fmt.Errorf("node %d has no id", number)
		}
		if twin, taken := numbers[nodeName(id)]; taken {
			return nil, fmt.Errorf("nodes %d and %d both have the id %s", twin, number, nodeName(id))
		}
		numbers[nodeName(id)] = number
	}
	edges := make([]graph.Edge, len(n.links))
	for i, link := range n.links {
		a, known := link.under, true
		if link.source != nil {
			a, known = numbers[nodeName(link.source)]
		}
		if !known {
			return nil, unknownEnd(link.source)
		}
		b, known := numbers[nodeName(link.target)]
		if !known {
			return nil, unknownEnd(link.target)
		}
		edges[i] = graph.Edge{A: a, B: b}
	}
	return edges, nil
}

func (n *network) edgesByPosition() (edges []graph.Edge, fits bool) {
	for _, link := range n.links {
		a, errA := strconv.Atoi(string(link.source))
		b, errB := strconv.Atoi(string(link.target))
		if errA != nil || errB != nil || min(a, b) < 0 || max(a, b) >= len(n.nodes) {
			return nil, false
		}
		edges = append(edges, graph.Edge{A: a, B: b})
	}
	return edges, true
}

// nodeName spells an id. A pair or a list is joined by underscores, since
// commas separate units on the command line.
func nodeName(id jsonscan.Value) string {
	if !id.IsArray() {
		return id.Text()
	}
	var parts []string
	for _, part := range id.Elements() {
		parts = append(parts, nodeName(part))
	}
	return strings.Join(parts, "_")
}

// nameNodes makes a field the units' id, unless it only counts them: then
// another, such as GEOID, may name them better.
func nameNodes(src *source.Source, field string) {
	for number, node := range src.Records {
		id := node.Get(field)
		if id.IsArray() {
			src.Records[number] = without(node, field).With(field, jsonscan.Quote(nodeName(id)))
		}
		if string(id) != strconv.Itoa(number) {
			src.IDField = field
		}
	}
}

// borders returns each border once, in order, with a length below zero where none is given.
func (n *network) borders(edges []graph.Edge) (borders []geo.Border) {
	for i, edge := range edges {
		length, given := number(n.links[i].length)
		if !given {
			length = -1
		}
		if edge.A != edge.B {
			borders = append(borders, geo.Border{A: min(edge.A, edge.B), B: max(edge.A, edge.B), Length: length})
		}
	}
	slices.SortStableFunc(borders, geo.Border.Compare)
	return slices.CompactFunc(borders, func(x, y geo.Border) bool { return x.Compare(y) == 0 })
}

// number takes numbers held as text too, such as "+43.07".
func number(value jsonscan.Value) (float64, bool) {
	x, err := strconv.ParseFloat(value.Text(), 64)
	return x, err == nil && math.Abs(x) <= maxCoordinate
}

// nodePoints returns the Census's inner points, if every node has one.
func nodePoints(nodes []jsonscan.Value) []orb.Point {
	var suffix string
	for name := range nodes[0].Members() {
		if rest, ok := strings.CutPrefix(name, "INTPTLON"); ok {
			suffix = rest
		}
	}
	var points []orb.Point
	for _, node := range nodes {
		lon, hasLon := number(node.Get("INTPTLON" + suffix))
		lat, hasLat := number(node.Get("INTPTLAT" + suffix))
		if !hasLon || !hasLat {
			return nil
		}
		points = append(points, orb.Point{lon, lat})
	}
	return points
}

// nodeMeasures returns the graph's own figures, if it has all that it needs.
func nodeMeasures(nodes []jsonscan.Value, borders []geo.Border) *source.Measures {
	m := &source.Measures{Borders: borders}
	for _, node := range nodes {
		area, hasArea := number(node.Get("area"))
		outer, hasOuter := number(node.Get("boundary_perim"))
		if !hasArea || !hasOuter && node.Get("boundary_node").Text() != "false" {
			return nil
		}
		m.Area, m.Perimeter = append(m.Area, area), append(m.Perimeter, outer)
	}
	for _, border := range borders {
		if border.Length < 0 {
			return nil
		}
		m.Perimeter[border.A] += border.Length
		m.Perimeter[border.B] += border.Length
	}
	return m
}

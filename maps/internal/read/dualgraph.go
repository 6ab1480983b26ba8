package read

import (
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

// readDualGraph reads the JSON of networkx, as GerryChain writes it: nodes, and
// either their adjacency or a list of links.
func readDualGraph(d *document) (*source.Source, error) {
	src, numbers, positional := &source.Source{}, map[string]int{}, true
	for number, node := range d.members["nodes"].Elements() {
		id := node.Get("id")
		if id.IsNull() {
			return nil, fmt.Errorf("node %d has no id", number)
		} else if twin, taken := numbers[id.Text()]; taken {
			return nil, fmt.Errorf("nodes %d and %d both have the id %s", twin, number, id)
		}
		numbers[id.Text()], src.Records = number, append(src.Records, node)
		positional = positional && string(id) == strconv.Itoa(number)
	}
	switch src.Len = len(src.Records); {
	case src.Len == 0:
		return nil, errors.New("the graph has no nodes")
	case src.Len > source.MaxUnits:
		return nil, source.ErrTooManyUnits
	case !positional: // else a field such as GEOID may name units better
		src.IDField = "id"
	}
	borders, err := readLinks(d, src, numbers)
	if err != nil {
		return nil, err
	}
	edges := make([]graph.Edge, len(borders))
	for i, border := range borders {
		edges[i] = graph.Edge{A: border.A, B: border.B}
	}
	src.Graph, src.Points, src.Measures = graph.New(src.Len, edges), nodePoints(src.Records), nodeMeasures(src.Records, borders)
	if src.Points != nil {
		src.Space = new(geo.LonLat)
	}
	return src, nil
}

// readLinks returns each border once, in order, with a length below zero where none is given.
func readLinks(d *document, src *source.Source, numbers map[string]int) (borders []geo.Border, err error) {
	find := func(id jsonscan.Value) int {
		number, known := numbers[id.Text()]
		if !known && err == nil {
			err = fmt.Errorf("a border leads to the id %.40s, which no node has", id)
		}
		return number
	}
	add := func(a, b int, link jsonscan.Value) {
		length, given := number(link.Get("shared_perim"))
		if !given {
			length = -1
		}
		if a != b {
			borders = append(borders, geo.Border{A: min(a, b), B: max(a, b), Length: length})
		}
	}
	rows := 0
	for a, row := range d.members["adjacency"].Elements() {
		for _, link := range row.Elements() {
			add(a, find(link.Get("id")), link)
		}
		rows++
	}
	for _, name := range []string{"links", "edges"} {
		for _, link := range d.members[name].Elements() {
			add(find(link.Get("source")), find(link.Get("target")), link)
		}
	}
	if rows != src.Len && (rows > 0 || !d.members["links"].IsArray() && !d.members["edges"].IsArray()) {
		return nil, fmt.Errorf(`the graph has %d nodes, and %d lists in its "adjacency"`, src.Len, rows)
	}
	slices.SortStableFunc(borders, geo.Border.Compare)
	return slices.CompactFunc(borders, func(x, y geo.Border) bool { return x.Compare(y) == 0 }), err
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

package read

import (
	"errors"
	"fmt"

	"districts/maps/internal/jsonscan"
)

// networkx has written graphs as JSON in five layouts. This file takes each
// apart into nodes and links, and dualgraph.go finds what the links' ends mean.

// A network is a graph as its file lists it.
type network struct {
	nodes    []jsonscan.Value
	links    []networkLink
	directed bool
	// otherID is a field besides "id" by which the layout's links may name nodes.
	otherID string
}

// A networkLink joins two nodes. One that is listed under its first node has no source.
type networkLink struct {
	under          int
	source, target jsonscan.Value
	length         jsonscan.Value
}

// isNetwork reports whether a document is in any of the layouts.
func (d *document) isNetwork() bool {
	if d.hasFeatures {
		return d.isJIT()
	}
	return d.members["nodes"].IsArray() || d.members["elements"].IsObject() || d.members["children"].IsArray()
}

func (d *document) isJIT() bool {
	if len(d.features) == 0 || d.scanner.At(0).Peek() != '[' {
		return false
	}
	first := d.scanner.At(d.features[0]).Raw()
	return first.Get("id") != nil && first.Get("data").IsObject() && first.Get("geometry") == nil
}

func readNetwork(d *document) (*network, error) {
	n := &network{directed: d.members["directed"].Text() == "true"}
	if d.members["nodes"].IsArray() {
		return n, n.addLists(d.members)
	}
	if elements := d.members["elements"]; elements.IsObject() {
		n.addCytoscape(elements)
		return n, nil
	}
	s := d.scanner.At(0)
	whole := s.Raw()
	if whole.IsArray() {
		n.addJIT(whole)
	} else {
		n.addTree(whole)
	}
	return n, s.Err()
}

// addLists reads adjacency_data, as GerryChain writes it, and node_link_data.
func (n *network) addLists(members map[string]jsonscan.Value) error {
	for _, node := range members["nodes"].Elements() {
		n.nodes = append(n.nodes, node)
	}
	rows := 0
	for under, row := range members["adjacency"].Elements() {
		for _, entry := range row.Elements() {
			link := networkLink{under: under, target: neighbourID(entry), length: sharedLength(entry)}
			n.links = append(n.links, link)
		}
		rows++
	}
	for _, name := range []string{"links", "edges"} {
		for _, link := range members[name].Elements() {
			n.addLink(link)
		}
	}
	switch {
	case rows == len(n.nodes):
	case rows > 0:
		return fmt.Errorf(`the graph has %d nodes, and %d lists in its "adjacency"`, len(n.nodes), rows)
	case !members["links"].IsArray() && !members["edges"].IsArray():
		return errors.New(`the graph has nodes, but no "adjacency", "links" or "edges" to give their borders`)
	}
	return nil
}

// neighbourID reads an entry of an adjacency list. Where the writer chose another
// name for the id, it is still the last member.
func neighbourID(entry jsonscan.Value) (id jsonscan.Value) {
	if !entry.IsObject() {
		return entry
	}
	for name, value := range entry.Members() {
		if name == "id" {
			return value
		}
		if name != "key" { // numbers the edges of a multigraph
			id = value
		}
	}
	return id
}

func sharedLength(link jsonscan.Value) jsonscan.Value { return link.Get("shared_perim") }

func (n *network) addLink(link jsonscan.Value) {
	end := func(name, otherName string) jsonscan.Value {
		for _, value := range []jsonscan.Value{link.Get(name), link.Get(otherName)} {
			if value != nil {
				return value
			}
		}
		return jsonscan.Value("null")
	}
	n.links = append(n.links, networkLink{
		source: end("source", "from"),
		target: end("target", "to"),
		length: sharedLength(link),
	})
}

// addCytoscape reads cytoscape_data, which wraps each node and edge in "data".
func (n *network) addCytoscape(elements jsonscan.Value) {
	n.otherID = "value" // its "id" is Python's spelling of this
	for _, node := range elements.Get("nodes").Elements() {
		n.nodes = append(n.nodes, node.Get("data"))
	}
	for _, edge := range elements.Get("edges").Elements() {
		n.addLink(edge.Get("data"))
	}
}

// addJIT reads jit_data: a list of nodes, each with its "data" and "adjacencies".
func (n *network) addJIT(list jsonscan.Value) {
	for under, node := range list.Elements() {
		n.nodes = append(n.nodes, without(node.Get("data"), "id").With("id", node.Get("id")))
		for _, link := range node.Get("adjacencies").Elements() {
			n.links = append(n.links, networkLink{
				under:  under,
				target: link.Get("nodeTo"),
				length: sharedLength(link.Get("data")),
			})
		}
	}
}

// addTree reads tree_data, in which a node holds its "children".
func (n *network) addTree(node jsonscan.Value) {
	under := len(n.nodes)
	n.nodes = append(n.nodes, without(node, "children"))
	for _, child := range node.Get("children").Elements() {
		n.links = append(n.links, networkLink{under: under, target: child.Get("id")})
		n.addTree(child)
	}
}

// without returns a copy of an object that lacks one member.
func without(object jsonscan.Value, unwanted string) (rest jsonscan.Value) {
	for name, value := range object.Members() {
		if name != unwanted {
			rest = rest.With(name, value)
		}
	}
	return rest
}

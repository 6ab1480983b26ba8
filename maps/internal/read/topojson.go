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

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
)

// A topology is the arcs that TopoJSON geometries are made of.
type topology struct {
	arcs [][]orb.Point
	// room is how many more points may be spelt out. An arc has two sides, so a
	// real file uses each only a few times.
	room int
}

// The room is so many uses of each arc, and so many points to spare. More admits
// odder files, and lets a small one take more memory.
const (
	usesPerArc  = 8
	sparePoints = 1 << 20
)

func readTopology(d *document, wanted string) (*source.Source, error) {
	t, err := readArcs(d.members["arcs"], d.members["transform"])
	if err != nil {
		return nil, err
	}
	var layers []layer
	for name, object := range d.members["objects"].Members() {
		members := layerMembers(object)
		layers = append(layers, layer{
			name:     name,
			polygons: func() int { return countPolygons(members) },
			read: func() (*source.Source, error) {
				src := &source.Source{}
				setSystemMember(src, d.members["crs"])
				if src.CRS == nil {
					setSystemMember(src, object.Get("crs"))
				}
				return src, t.addMembers(src, members)
			},
		})
	}
	return readLayer(layers, wanted)
}

// layerMembers returns the units of one of a topology's objects. A collection
// inside it is one unit, unless it only groups members that have names of their own.
func layerMembers(object jsonscan.Value) (members []jsonscan.Value) {
	list := object.Get("geometries")
	if list == nil {
		return []jsonscan.Value{object}
	}
	for _, member := range list.Elements() {
		if member.Get("geometries") != nil && !isDescribed(member) {
			if inner := layerMembers(member); slices.ContainsFunc(inner, isDescribed) {
				members = append(members, inner...)
				continue
			}
		}
		members = append(members, member)
	}
	return members
}

func isDescribed(member jsonscan.Value) bool {
	for range member.Get("properties").Members() {
		return true
	}
	return !member.Get("id").IsNull()
}

// countPolygons counts the members that are polygons or hold one.
func countPolygons(members []jsonscan.Value) (count int) {
	for _, member := range members {
		if holdsPolygon(member) {
			count++
		}
	}
	return count
}

func holdsPolygon(member jsonscan.Value) bool {
	if strings.HasSuffix(member.Get("type").Text(), "Polygon") {
		return true
	}
	for _, inner := range member.Get("geometries").Elements() {
		if holdsPolygon(inner) {
			return true
		}
	}
	return false
}

func readArcs(arcs, transform jsonscan.Value) (*topology, error) {
	scale, quantised := jsonscan.New(transform.Get("scale")).Pair()
	shift, shifted := jsonscan.New(transform.Get("translate")).Pair()
	if !arcs.IsArray() || !transform.IsNull() && (quantised == 0 || shifted == 0) {
		return nil, errors.New(`the Topology needs a list of "arcs", and any transform a scale and a translate`)
	}
	t := &topology{room: sparePoints}
	s := jsonscan.New(arcs)
	for number := range s.Elements() {
		var arc []orb.Point
		var sum orb.Point
		for range s.Elements() {
			p, count := s.Pair()
			if quantised > 0 { // each position is a step from the last
				sum = orb.Point{sum[0] + p[0], sum[1] + p[1]}
				p = orb.Point{sum[0]*scale[0] + shift[0], sum[1]*scale[1] + shift[1]}
			}
			isPlace := math.Abs(p[0])+math.Abs(p[1]) <= maxCoordinate // false for NaN
			if count == 0 || !isPlace {
				arc = nil
				break
			}
			arc = append(arc, p)
		}
		if arc == nil {
			return nil, fmt.Errorf("arc %d is not a list of positions", number)
		}
		t.arcs = append(t.arcs, arc)
		t.room += usesPerArc * len(arc)
	}
	return t, nil
}

func (t *topology) addMembers(src *source.Source, members []jsonscan.Value) error {
	if len(members) > source.MaxUnits {
		return source.ErrTooManyUnits
	}
	features := make([]feature, len(members))
	for i, member := range members {
		f := &features[i]
		f.id = member.Get("id")
		f.fault = t.add(&f.geometry, member)
		if properties := member.Get("properties"); properties.IsObject() {
			f.record = properties
		}
	}
	return addFeatures(src, features)
}

func (t *topology) add(g *geometry, member jsonscan.Value) (err error) {
	switch member.Get("type").Text() {
	case "":
	case "Polygon":
		err = t.addPolygon(g, member.Get("arcs"))
	case "MultiPolygon":
		for _, rings := range member.Get("arcs").Elements() {
			err = cmp.Or(err, t.addPolygon(g, rings))
		}
	case "GeometryCollection":
		for _, inner := range member.Get("geometries").Elements() {
			err = cmp.Or(err, t.add(g, inner))
		}
	default:
		g.hasOthers = true
	}
	return err
}

func (t *topology) addPolygon(g *geometry, rings jsonscan.Value) error {
	var polygon orb.Polygon
	for _, references := range rings.Elements() {
		var ring []orb.Point
		if !references.IsArray() {
			return fmt.Errorf("found %.40s where a list of arcs belongs", references)
		}
		for _, reference := range references.Elements() {
			number, err := strconv.Atoi(reference.Text())
			index := max(number, ^number) // an arc to be walked backwards is written as its complement
			if err != nil || index >= len(t.arcs) {
				return fmt.Errorf("there is no arc %.40s", reference)
			}
			arc := t.arcs[index]
			t.room -= len(arc)
			if t.room < 0 {
				return errors.New("arcs are repeated past the limit of eight times over")
			}
			joint := max(len(ring)-1, 0) // the arc starts at the point where the last one ended
			ring = append(ring[:joint], arc...)
			if number < 0 {
				slices.Reverse(ring[joint:])
			}
		}
		if ring != nil {
			polygon = append(polygon, closed(ring))
		}
	}
	if polygon != nil {
		g.shape = append(g.shape, polygon)
	}
	return nil
}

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

func readTopology(d *document, wanted string) (*source.Source, error) {
	t, err := readArcs(d.members["arcs"], d.members["transform"])
	if err != nil {
		return nil, err
	}
	var layers []layer
	for name, object := range d.members["objects"].Members() {
		members := []jsonscan.Value{object}
		if list := object.Get("geometries"); list != nil {
			members = nil
			for _, member := range list.Elements() {
				members = append(members, member)
			}
		}
		layers = append(layers, layer{name, func() (count int) {
			for _, member := range members {
				if strings.HasSuffix(member.Get("type").Text(), "Polygon") {
					count++
				}
			}
			return count
		}, func() (*source.Source, error) { return t.source(members) }})
	}
	return readLayer(layers, wanted)
}

func readArcs(arcs, transform jsonscan.Value) (*topology, error) {
	scale, quantised := jsonscan.New(transform.Get("scale")).Pair()
	shift, shifted := jsonscan.New(transform.Get("translate")).Pair()
	if !arcs.IsArray() || !transform.IsNull() && (quantised == 0 || shifted == 0) {
		return nil, errors.New(`the Topology needs a list of "arcs", and any transform a scale and a translate`)
	}
	t, s := &topology{room: 1 << 20}, jsonscan.New(arcs)
	for number := range s.Elements() {
		var arc []orb.Point
		var sum orb.Point
		for range s.Elements() {
			p, count := s.Pair()
			if quantised > 0 {
				sum = orb.Point{sum[0] + p[0], sum[1] + p[1]}
				p = orb.Point{sum[0]*scale[0] + shift[0], sum[1]*scale[1] + shift[1]}
			}
			if count == 0 || !(math.Abs(p[0])+math.Abs(p[1]) <= maxCoordinate) {
				arc = nil
				break
			}
			arc = append(arc, p)
		}
		if arc == nil {
			return nil, fmt.Errorf("arc %d is not a list of positions", number)
		}
		t.arcs, t.room = append(t.arcs, arc), t.room+8*len(arc)
	}
	return t, nil
}

func (t *topology) source(members []jsonscan.Value) (*source.Source, error) {
	if len(members) > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	features := make([]feature, len(members))
	for i, member := range members {
		f := &features[i]
		if f.id, f.fault = member.Get("id"), t.add(&f.geometry, member); member.Get("properties").IsObject() {
			f.record = member.Get("properties")
		}
	}
	src := &source.Source{}
	return src, addFeatures(src, features)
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
			if err != nil || max(number, ^number) >= len(t.arcs) {
				return fmt.Errorf("there is no arc %.40s", reference)
			}
			arc, joint := t.arcs[max(number, ^number)], max(len(ring)-1, 0)
			if t.room -= len(arc); t.room < 0 {
				return errors.New("arcs are repeated past the limit of eight times over")
			}
			if ring = append(ring[:joint], arc...); number < 0 {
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

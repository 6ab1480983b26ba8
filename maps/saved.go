package maps

import (
	"fmt"
	"hash/fnv"
	"slices"

	"districts/geo"
	"districts/maps/internal/source"
)

// A describer says what the properties and shapes of the written units will not.
type describer struct {
	*Map
	units     []int // those written, in order
	position  []int // of each unit among them, or source.Unsaved
	stamp     string
	districts map[int]*source.SavedDistrict // by center
}

// newDescriber takes every unit if there is work to save, and else those that are switched on.
func (m *Map) newDescriber(work *Work) *describer {
	d := &describer{Map: m, position: slices.Repeat([]int{source.Unsaved}, m.graph.Len())}
	ids := fnv.New32a()
	var id []byte
	for unit := range m.graph.Len() {
		if m.graph.Has(unit) || work != nil {
			d.position[unit] = len(d.units)
			d.units = append(d.units, unit)
			id = append(m.AppendID(id[:0], unit), 0)
			ids.Write(id)
		}
	}
	d.stamp = fmt.Sprintf("%08x", ids.Sum32())
	if work != nil {
		d.districts = work.describeDistricts()
	}
	return d
}

// collection returns the member of the FeatureCollection.
func (d *describer) collection() source.Saved {
	saved := source.Saved{
		Version: source.SavedVersion,
		Units:   len(d.units),
		Stamp:   d.stamp,
		Queen:   d.queen,
		Snap:    d.snap,
		Plane:   d.HasOutlines() && d.space == geo.Plane && geo.GuessSpace(d.src.Shapes) != geo.Plane,
	}
	d.describeForm(&saved)
	if d.cells != nil {
		saved.Lattice = d.cells.Lattice()
		saved.Placement = d.src.Placement
	}
	if timeline := d.src.Timeline; timeline != nil {
		saved.Timeline = &source.Timeline{Scale: timeline.Scale}
	}
	return saved
}

// unit returns the member of a unit's feature.
func (d *describer) unit(unit int) source.SavedUnit {
	saved := source.SavedUnit{
		Stamp:    d.stamp,
		Unit:     d.position[unit],
		Measures: d.givenMeasures(unit),
		Excluded: !d.graph.Has(unit),
		District: d.districts[unit],
	}
	for _, other := range d.graph.AllNeighbours(unit) {
		if d.position[other] > saved.Unit {
			saved.Borders = append(saved.Borders, d.position[other])
		}
	}
	if d.cells != nil {
		cell := d.cells.Cell(unit)
		saved.Cell = &[2]int{cell.Row, cell.Column}
	}
	if timeline := d.src.Timeline; timeline != nil {
		saved.Span = &timeline.Spans[unit]
	}
	return saved
}

// givenMeasures returns what a graph file said of a unit's size, which no shape will tell again.
func (d *describer) givenMeasures(unit int) *source.UnitMeasures {
	given := d.src.Measures
	if given == nil {
		return nil
	}
	saved := &source.UnitMeasures{Area: given.Area[unit], Perimeter: given.Perimeter[unit], Shared: map[int]float64{}}
	at, _ := slices.BinarySearchFunc(given.Borders, geo.Border{A: unit}, geo.Border.Compare)
	for ; at < len(given.Borders) && given.Borders[at].A == unit; at++ {
		if border := given.Borders[at]; d.position[border.B] != source.Unsaved {
			saved.Shared[d.position[border.B]] = border.Length
		}
	}
	return saved
}

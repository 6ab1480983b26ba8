package export

import (
	"bufio"
	"strconv"

	"districts/maps"
	"districts/maps/draw"
)

func writeGeoJSON(w *bufio.Writer, d Document) error {
	if d.Dissolve {
		return writeDissolved(w, d)
	}
	return d.Map.WriteGeoJSON(w, d.completed(maps.GeoJSONOptions{}))
}

// completed adds the plan's properties, and places for units that have no shape.
func (d Document) completed(options maps.GeoJSONOptions) maps.GeoJSONOptions {
	if !d.Map.HasShapes() {
		options.Place = draw.NewScene(d.Map).Anchor
	}
	if d.Plan != nil {
		options.Add = d.planProperties()
	}
	return options
}

// leftoverFill is the grey of a unit in no district.
const leftoverFill = "#d0d7de"

// planProperties returns a function that gives a unit's place in the plan.
func (d Document) planProperties() func(unit int) []maps.Property {
	numbers := d.numbers()
	labels := d.jsonLabels()
	colours := d.colours()
	return func(unit int) []maps.Property {
		star := d.Plan.District(unit)
		isCenter := star != nil && star.Center == unit
		if star == nil {
			star = d.Hosts[unit]
		}
		fill := leftoverFill
		if star != nil {
			fill = draw.Hex(colours.Of(star.Center).RGB())
		}
		added := []maps.Property{
			{Name: "district", JSON: labels[numbers[unit]]},
			{Name: "center", JSON: strconv.FormatBool(isCenter)},
			{Name: "fill", JSON: strconv.Quote(fill)},
		}
		if d.Hosts != nil {
			added = append(added, maps.Property{Name: "absorbed", JSON: strconv.FormatBool(d.Hosts[unit] != nil)})
		}
		return added
	}
}

package export

import (
	"bufio"
	"strconv"

	"districts/maps"
	"districts/maps/draw"
)

func writeGeoJSON(w *bufio.Writer, d Document) error {
	return d.Map.WriteGeoJSON(w, d.completed(maps.GeoJSONOptions{}))
}

// completed adds the plan's properties, and places for units that have no shape.
func (d Document) completed(options maps.GeoJSONOptions) maps.GeoJSONOptions {
	if !d.Map.HasShapes() {
		options.Place = draw.NewScene(d.Map).Anchor
	}
	if d.Plan == nil {
		return options
	}
	numbers, colours := d.numbers(), d.colours()
	options.Add = func(unit int) []maps.Property {
		district, fill := "null", "#d0d7de"
		star, host := d.Plan.District(unit), d.Hosts[unit]
		if star != nil {
			host = star
		}
		if host != nil {
			district, fill = strconv.Itoa(numbers[unit]), draw.Hex(colours.Of(host.Center).RGB())
		}
		added := []maps.Property{
			{Name: "district", JSON: district},
			{Name: "center", JSON: strconv.FormatBool(star != nil && star.Center == unit)},
			{Name: "fill", JSON: strconv.Quote(fill)},
		}
		if d.Hosts != nil {
			added = append(added, maps.Property{Name: "absorbed", JSON: strconv.FormatBool(d.Hosts[unit] != nil)})
		}
		return added
	}
	return options
}

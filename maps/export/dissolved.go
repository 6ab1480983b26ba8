package export

import (
	"bufio"
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"districts/internal/setting"
	"districts/maps"
	"districts/maps/draw"
)

// checkDissolve refuses a wish to dissolve that would have no effect. Without a map it checks only the paths.
func (d Document) checkDissolve(paths []string) error {
	isGeoJSON := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".geojson") }
	if d.Dissolve && !slices.ContainsFunc(paths, isGeoJSON) {
		return errors.New("only .geojson output is dissolved, and there is none; add one, such as -o plan.geojson")
	}
	return d.checkOutlines()
}

func (d Document) checkOutlines() error {
	switch {
	case !d.Dissolve:
	case d.Plan == nil:
		return errors.New("there is no plan to dissolve")
	case d.Map != nil && !d.Map.HasShapes():
		return setting.Say("%s has no shapes to dissolve; give a map of polygons or cells, or leave out %s",
			d.Map.Name(), setting.Dissolve)
	}
	return nil
}

// writeDissolved writes a feature for each district, and then one for each unit that is in none.
func writeDissolved(w *bufio.Writer, d Document) error {
	if err := d.checkOutlines(); err != nil {
		return err
	}
	groups := make([]maps.Group, d.Plan.Len())
	numbers := d.numbers()
	var leftover []maps.Region
	for unit, number := range numbers {
		if number > 0 {
			groups[number-1].Units = append(groups[number-1].Units, unit)
		} else if d.Map.Graph().Has(unit) {
			leftover = append(leftover, d.leftoverRegion(unit))
		}
	}
	figures := d.Map.Figures(groups, d.Size)
	colours := d.colours()
	labels, jsonLabels := d.labels(), d.jsonLabels()
	regions := make([]maps.Region, len(groups))
	for number, star := range d.Plan.Districts() {
		regions[number-1] = d.region(labels[number], outlined{
			label:   jsonLabels[number],
			center:  new(d.Map.ID(star.Center)),
			units:   groups[number-1].Units,
			fill:    draw.Hex(colours.Of(star.Center).RGB()),
			figures: figures.Districts[number-1],
		})
	}
	return d.Map.WriteRegions(w, append(regions, leftover...))
}

// outlined is a district, or a leftover unit with no label, center or figures.
type outlined struct {
	label   string // in JSON
	center  *string
	units   []int
	fill    string
	figures maps.DistrictFigures
}

func (d Document) leftoverRegion(unit int) maps.Region {
	return d.region("leftover "+d.Map.ID(unit), outlined{label: "null", units: []int{unit}, fill: leftoverFill})
}

func (d Document) region(id string, o outlined) maps.Region {
	properties := []maps.Property{
		{Name: "district", JSON: o.label},
		property("center", o.center),
		property("units", d.Map.IDs(o.units)),
		property("fill", &o.fill),
	}
	if d.Hosts != nil {
		absorbed := []string{}
		for _, unit := range o.units {
			if d.Hosts[unit] != nil {
				absorbed = append(absorbed, d.Map.ID(unit))
			}
		}
		properties = append(properties, property("absorbed", absorbed))
	}
	if d.Map.HasPopulation() {
		properties = append(properties,
			property("population", new(d.Map.Population(o.units...))), property("deviation", o.figures.Deviation))
	}
	properties = append(properties,
		property("polsby_popper", o.figures.PolsbyPopper), property("reock", o.figures.Reock))
	return maps.Region{ID: id, Units: o.units, Properties: properties}
}

func property[T *float64 | *string | []string](name string, value T) maps.Property {
	written, _ := json.Marshal(value) // a figure that is not a number is null
	return maps.Property{Name: name, JSON: string(written)}
}

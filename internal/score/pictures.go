package score

import (
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"districts/internal/measure"
	"districts/internal/words"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// Shares for [draw.Tint]. Districts are pale, so that lines and labels read on them.
const (
	fillTint    = 0.4
	unmovedTint = 0.85
)

// LineBreak parts the lines of what a pointer shows on a page.
const LineBreak = " · "

// Stars returns the plan's districts around any centers, whatever their shapes.
func (c *Card) Stars() solvers.Plan {
	var stars []graph.Star
	for _, group := range c.Plan.Groups {
		if len(group.Units) > 0 {
			stars = append(stars, graph.Around(group.Units[0], group.Units))
		}
	}
	return solvers.NewPlan(stars)
}

// colouring keeps the colours of an earlier plan where it can.
func (c *Card) colouring() (colours draw.Colours) {
	if c.Change != nil {
		colours = c.Change.From.colouring()
	}
	stars := c.Stars()
	return colours.Update(c.Map.Graph(), stars, stars.Stars())
}

// Colours has one for each district.
func (c *Card) Colours() (colours []color.RGBA) {
	chosen := c.colouring()
	for _, group := range c.Plan.Groups {
		colours = append(colours, chosen.Of(append(slices.Clip(group.Units), 0)[0]).RGB())
	}
	return colours
}

// Picture returns the plan with each district in a colour that parts it from its neighbours.
func (c *Card) Picture(scene *draw.Scene) draw.ShadedMap {
	title := fmt.Sprintf("%s, %s: %s", filepath.Base(c.Map.Name()), c.Name, draw.Count(len(c.Districts), "district"))
	if c.Deviation != nil {
		title += ", within " + words.Percent(*c.Deviation) + " of the ideal population"
	}
	picture := draw.ShadedMap{Scene: scene, Title: title}
	columns := c.Shown()
	for at, colour := range c.Colours() {
		group := c.Plan.Groups[at]
		lines := []string{"District " + group.Label}
		for _, column := range columns {
			lines = append(lines, column.Heading+": "+column.Text(at))
		}
		if names := c.Members(at); names != "" {
			lines = append(lines, names)
		}
		area := draw.Area{Label: group.Label, Units: group.Units, Title: strings.Join(lines, LineBreak)}
		area.Fill = draw.Tint(colour, fillTint)
		picture.Areas = append(picture.Areas, area)
	}
	return picture
}

// mostMembers is the most units of a district that are worth naming.
const mostMembers = 12

// Members names the units of a small district.
func (c *Card) Members(district int) string {
	var names []string
	if units := c.Plan.Groups[district].Units; len(units) <= mostMembers {
		for _, unit := range units {
			names = append(names, c.Map.UnitName(unit))
		}
	}
	return words.List(names)
}

// Changes returns a view of the plan with only the units that moved in full colour. It must have been set beside another.
func (c *Card) Changes(picture draw.ShadedMap) draw.ShadedMap {
	picture.Areas = slices.Clone(picture.Areas)
	picture.Title = fmt.Sprintf("From %s to %s: the dark parts changed district, %s of the %s",
		c.Change.From.Name, c.Name, words.Percent(c.Change.Share), c.movers())
	for at, colour := range c.Colours() {
		picture.Areas[at].Fill = draw.Tint(colour, unmovedTint)
		moved := draw.Area{Units: c.Change.moved[at], Fill: colour, Title: "Moved to district " + c.Plan.Groups[at].Label}
		picture.Patches = append(picture.Patches, moved)
	}
	return picture
}

// Shaded returns a view of the plan shaded by a column, or by any measure.
func (c *Card) Shaded(picture draw.ShadedMap, by string) (draw.ShadedMap, error) {
	column, err := c.Column(by)
	if err != nil {
		return draw.ShadedMap{}, err
	}
	picture.Areas = slices.Clone(picture.Areas)
	known := slices.DeleteFunc(slices.Clone(column.Values), math.IsNaN)
	switch {
	case column.scale != nil:
		picture.Scale = column.scale()
	case len(known) > 0:
		picture.Scale = draw.RisingScale(column.Heading, slices.Min(known), slices.Max(known), column.isShare)
	}
	for at, value := range column.Values {
		picture.Areas[at].Fill = color.RGBA{}
		if !math.IsNaN(value) {
			picture.Areas[at].Fill = picture.Scale.Colour(value)
		}
	}
	return picture, nil
}

// Column returns what the plan is shaded by.
func (c *Card) Column(name string) (Column, error) {
	if name == measure.Balance {
		name = "deviation"
	}
	var keys []string
	for _, column := range c.Columns() {
		if column.Key == name || column.Key == "share:"+name {
			return column, nil
		}
		keys = append(keys, column.Key)
	}
	measured, err := c.Map.MeasureNamed(name)
	if err != nil || measured.IsMatched {
		return Column{}, fmt.Errorf("cannot shade by %q; these plans have %s, and measures such as cut-edges and splits:FIELD",
			name, strings.Join(keys, ", "))
	}
	column := Column{Heading: name, isShare: measured.Key == measure.Majority}
	own := measured.Own
	if own == nil {
		own = measured.Part
	}
	ledger := c.ledger(name)
	for at := range c.Plan.Groups {
		column.Values = append(column.Values, own(ledger.TallyOf(at)))
	}
	return column, nil
}

package score

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/internal/words"
	"districts/maps"
	"districts/maps/draw"
)

// NoFigure stands where there is no value.
const NoFigure = "–"

// A Column is one figure of each district.
type Column struct {
	// Key names it in a file and to --shade, and Heading in a table.
	Key, Heading string
	// Values has NaN where a district has none.
	Values []float64
	// IsDetail says that only a file has room for it.
	IsDetail bool

	text    func(district int) string
	isShare bool
	// scale, if not nil, is how it is shaded.
	scale func() draw.Scale
}

// Text returns a district's cell.
func (c Column) Text(district int) string {
	if math.IsNaN(c.Values[district]) {
		return NoFigure
	}
	return c.text(district)
}

func orNaN(value *float64) float64 {
	if value == nil {
		return math.NaN()
	}
	return *value
}

// Signed writes a deviation, which may be tiny, with its sign.
func Signed(share float64) string { return withSign(fmt.Sprintf("%.2f%%", 100*share)) }

// People writes a number of them, or how many are over or under.
func People(people float64, signed bool) string {
	if signed {
		return withSign(words.Number(math.Round(people)))
	}
	return words.Number(people)
}

func withSign(number string) string {
	switch {
	case strings.Trim(number, "-0.%") == "":
		return strings.TrimPrefix(number, "-")
	case number[0] == '-':
		return number
	}
	return "+" + number
}

func thousandths(x float64) string { return fmt.Sprintf("%.3f", x) }

// columns gathers those that some district has a value for.
type columns struct {
	*Card
	list []Column
}

func (cs *columns) add(key, heading string, format func(float64) string, of func(district int) float64) *Column {
	c := Column{Key: key, Heading: heading}
	for district := range cs.Plan.Groups {
		c.Values = append(c.Values, of(district))
	}
	c.text = func(district int) string { return format(c.Values[district]) }
	if !slices.ContainsFunc(c.Values, func(x float64) bool { return !math.IsNaN(x) }) && !strings.HasPrefix(key, "share:") {
		return &c
	}
	cs.list = append(cs.list, c)
	return &cs.list[len(cs.list)-1]
}

// Columns returns the figures of the districts.
func (c *Card) Columns() []Column {
	cs := columns{Card: c}
	cs.add("units", "Units", words.Number, func(at int) float64 { return float64(len(c.Plan.Groups[at].Units)) })
	cs.addPeople()
	for _, group := range c.Groups {
		cs.add("share:"+group.Name, "Share of "+group.Name, words.Tenths, func(at int) float64 { return group.Shares[at] }).isShare = true
	}
	for _, election := range c.Elections {
		cs.addVotes(election)
	}
	cs.add("polsby-popper", "Polsby-Popper", thousandths, func(at int) float64 { return orNaN(c.Districts[at].PolsbyPopper) })
	cs.add("reock", "Reock", thousandths, func(at int) float64 { return orNaN(c.Districts[at].Reock) })
	cs.add("pieces", "Pieces", words.Number, func(at int) float64 { return float64(c.Pieces[at]) })
	if c.Change != nil {
		moved := cs.add("change", "Moved in", words.Number, func(at int) float64 {
			if c.Map.HasPopulation() {
				return c.Map.Population(c.Change.moved[at]...)
			}
			return float64(len(c.Change.moved[at]))
		})
		moved.IsDetail = true
	}
	return cs.list
}

// deviationSteps are the widths that a class of deviations can have. The least that holds them all is used.
var deviationSteps = []float64{0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25}

// DeviationScale has classes for deviations up to a size.
func DeviationScale(largest float64) draw.Scale {
	const classesEachSide = 4
	at, _ := slices.BinarySearch(deviationSteps, largest/classesEachSide)
	return draw.DivergingScale("Deviation", 0, deviationSteps[min(at, len(deviationSteps)-1)])
}

func (cs *columns) addPeople() {
	districts := cs.Districts
	if slices.ContainsFunc(districts, func(d maps.DistrictFigures) bool { return d.Seats > 0 }) {
		cs.add("members", "Members", words.Number, func(at int) float64 { return float64(districts[at].Seats) })
	}
	cs.add("population", "Population", words.Number, func(at int) float64 { return orNaN(districts[at].Population) })
	total, seats := 0.0, 0.0 // of a district with anybody in it, which gives the ideal
	for _, d := range districts {
		if d.Population != nil && *d.Population > 0 {
			total, seats = *d.Population/(1+*d.Deviation), float64(max(1, d.Seats))
		}
	}
	cs.add("over", "Over", func(x float64) string { return People(x, true) }, func(at int) float64 {
		return orNaN(districts[at].Population) - total/seats*float64(max(1, districts[at].Seats))
	})
	deviation := cs.add("deviation", "Deviation", Signed, func(at int) float64 { return orNaN(districts[at].Deviation) })
	deviation.scale = func() draw.Scale { return DeviationScale(orNaN(cs.Deviation)) }
}

func (cs *columns) addVotes(e *Election) {
	groups := cs.Plan.Groups
	for side, name := range e.Votes {
		cs.add("votes:"+name, name, words.Number, func(at int) float64 { return e.Of.Votes(groups[at].Units)[side] }).IsDetail = true
	}
	share := cs.add("share:"+e.Votes[0], "Share of "+e.Votes[0], words.Tenths, func(at int) float64 { return orNaN(e.Shares[at]) })
	share.scale = func() draw.Scale { return e.Of.Scale(cs.Map) }
	if e.Of.IsHeadToHead() {
		return
	}
	seats := cs.add("seats:"+e.Votes[0], "Seats", nil, func(at int) float64 { return float64(e.Of.Won(groups[at].Units)[0]) })
	seats.text = func(at int) string {
		var winners []string
		for side, won := range e.Of.Won(groups[at].Units) {
			if won > 0 {
				winners = append(winners, e.Votes[side]+"\u00a0"+strconv.Itoa(won))
			}
		}
		return cmp.Or(strings.Join(winners, ", "), NoFigure)
	}
}

// Shown returns the columns that a table has room for.
func (c *Card) Shown() []Column {
	return slices.DeleteFunc(c.Columns(), func(column Column) bool { return column.IsDetail })
}

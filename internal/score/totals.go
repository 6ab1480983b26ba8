package score

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"districts/internal/words"
	"districts/maps"
	"districts/maps/draw"
)

// A Total is one figure of each of some plans.
type Total struct {
	Name   string
	Values []string
}

// Totals sets the plans of one map side by side. A figure that none has is left out.
func Totals(cards []*Card) (totals []Total) {
	add := func(name string, of func(*Card) string) {
		total := Total{Name: name}
		isEmpty := true
		for _, c := range cards {
			value := of(c)
			isEmpty = isEmpty && value == ""
			total.Values = append(total.Values, cmp.Or(value, NoFigure))
		}
		if !isEmpty {
			totals = append(totals, total)
		}
	}
	count := func(name string, of func(*Card) int) {
		add(name, func(c *Card) string { return words.Number(float64(of(c))) })
	}
	count("Districts", func(c *Card) int { return len(c.Districts) })
	if slices.ContainsFunc(cards, func(c *Card) bool { return c.Unassigned+c.inPieces() > 0 }) {
		count("Districts in pieces", (*Card).inPieces)
		count("Units in no district", func(c *Card) int { return c.Unassigned })
	}
	add("Largest deviation", func(c *Card) string { return ifKnown(c.Deviation, words.Percent) })
	add("Overall range", func(c *Card) string { return ifKnown(c.Range, words.Percent) })
	count("Cut edges", func(c *Card) int { return c.CutEdges })
	add("Polsby-Popper, mean", func(c *Card) string { return spread(c.PolsbyPopper) })
	add("Reock, mean", func(c *Card) string { return spread(c.Reock) })
	for at, regions := range cards[0].Regions {
		count("Splits of "+regions.Field, func(c *Card) int { return c.Regions[at].Splits })
	}
	for at, group := range cards[0].Groups {
		count(group.Name+" majorities", func(c *Card) int { return c.Groups[at].Majority })
	}
	for at, election := range cards[0].Elections {
		for _, side := range election.Votes {
			count("Seats for "+side, func(c *Card) int { return c.Elections[at].Sides[side] })
		}
		add("  efficiency gap", func(c *Card) string { return ifKnown(c.Elections[at].EfficiencyGap, draw.Signed) })
		add("  mean-median", func(c *Card) string { return ifKnown(c.Elections[at].MeanMedian, draw.Signed) })
		add("  partisan bias", func(c *Card) string { return ifKnown(c.Elections[at].PartisanBias, draw.Signed) })
	}
	add(strings.ToUpper(cards[0].movers()[:1])+cards[0].movers()[1:]+" moved", func(c *Card) string {
		if c.Change == nil {
			return ""
		}
		return fmt.Sprintf("%s (%s)", words.Number(math.Round(c.Change.People)), words.Percent(c.Change.Share))
	})
	return totals
}

// Signs says how to read the partisan figures, if the plan has any.
func (c *Card) Signs() string {
	var firsts []string
	for _, e := range c.Elections {
		if e.EfficiencyGap != nil {
			firsts = append(firsts, e.Votes[0])
		}
	}
	if firsts == nil {
		return ""
	}
	return "Positive partisan figures favour " + words.List(firsts) + ", as in GerryChain."
}

func ifKnown(value *float64, format func(float64) string) string {
	if value == nil {
		return ""
	}
	return format(*value)
}

func spread(s *maps.Spread) string {
	if s == nil {
		return ""
	}
	return thousandths(s.Mean)
}

func (c *Card) inPieces() (districts int) {
	for _, pieces := range c.Pieces {
		if pieces > 1 {
			districts++
		}
	}
	return districts
}

func (c *Card) movers() string {
	if c.Map.HasPopulation() {
		return "people"
	}
	return "units"
}

// Finding says in plain sentences what matters most of the plan.
func (c *Card) Finding() (sentences []string) {
	say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
	wholeness := ", each in one piece"
	if broken := c.inPieces(); broken > 0 {
		wholeness = fmt.Sprintf(", %d of them in pieces", broken)
	}
	if c.Unassigned > 0 {
		wholeness += ", and leaves " + draw.Count(c.Unassigned, "unit") + " in none"
	}
	say("%s has %s%s.", c.Name, draw.Count(len(c.Districts), "district"), wholeness)
	if c.Range != nil {
		say("The largest and the smallest differ by %s of the ideal population.", words.Percent(*c.Range))
	}
	for _, r := range c.Regions {
		say("It splits %d of the %s in %s.", len(r.Split), draw.Count(r.Regions, "region"), r.Field)
	}
	for _, group := range c.Groups {
		say("It has %s with a %s majority.", draw.Count(group.Majority, "district"), group.Name)
	}
	for _, e := range c.Elections {
		if !math.IsNaN(e.Share) {
			say("With %s of the votes, %s wins %d of %s.", words.Tenths(e.Share), e.Votes[0], e.Seats, draw.Count(e.AllSeats, "seat"))
		}
	}
	if c.Change != nil {
		say("It puts %s %s, or %s, in another district than %s does.",
			words.Number(math.Round(c.Change.People)), c.movers(), words.Percent(c.Change.Share), c.Change.From.Name)
	}
	return sentences
}

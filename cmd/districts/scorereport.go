package main

import (
	"fmt"
	"math"
	"strings"

	"districts/internal/measure"
	"districts/internal/score"
	"districts/internal/words"
	"districts/maps"
)

// A scoreReport is some plans of one map.
type scoreReport []*score.Card

type planReport struct {
	Name       string `json:"name"`
	Unassigned int    `json:"unassigned"`
	maps.Figures
	Range     *float64                    `json:"population_range,omitempty"`
	Problems  []maps.Problem              `json:"problems"`
	Elections []*score.Election           `json:"elections,omitempty"`
	Regions   map[string]score.Splits     `json:"regions,omitempty"`
	Groups    map[string]score.Majorities `json:"groups,omitempty"`
	Change    *score.Change               `json:"change,omitempty"`
	Districts []scoredDistrict            `json:"districts"`
}

type scoredDistrict struct {
	districtReport
	Pieces int `json:"pieces"`
	// Groups has null for a district with none of a group's total.
	Groups map[string]*float64 `json:"groups,omitempty"`
}

func (cards scoreReport) MarshalJSON() ([]byte, error) {
	var all struct {
		Plans []planReport `json:"plans"`
	}
	for _, card := range cards {
		all.Plans = append(all.Plans, newPlanReport(card))
	}
	return marshal(all)
}

func newPlanReport(card *score.Card) planReport {
	r := planReport{
		Name: card.Name, Unassigned: card.Unassigned, Figures: card.Figures, Range: card.Range,
		Problems: listed(card.Problems), Elections: card.Elections, Change: card.Change,
		Regions: map[string]score.Splits{}, Groups: map[string]score.Majorities{},
	}
	for _, splits := range card.Regions {
		r.Regions[splits.Field] = splits
	}
	for at, figures := range card.Districts {
		d := scoredDistrict{districtReport{DistrictFigures: figures}, card.Pieces[at], map[string]*float64{}}
		if card.Elections != nil {
			d.Share = card.Elections[0].Shares[at]
		}
		for _, group := range card.Groups {
			r.Groups[group.Name], d.Groups[group.Name] = group, nil
			if !math.IsNaN(group.Shares[at]) {
				d.Groups[group.Name] = &group.Shares[at]
			}
		}
		r.Districts = append(r.Districts, d)
	}
	return r
}

func (cards scoreReport) print(c *console) {
	for _, card := range cards {
		c.paragraph("", strings.Join(card.Finding(), " "))
		c.linef("")
		printDistricts(c, card)
		for _, r := range card.Regions {
			if len(r.Split) > 0 {
				const most = 60
				c.paragraph("  ", fmt.Sprintf("Split in %s: %s.", r.Field, words.First(most, r.Split)))
				c.linef("")
			}
		}
		if len(card.Problems) > 0 {
			c.linef("What is wrong:")
			printProblems(c, card.Problems)
			c.linef("")
		}
	}
	names := []string{""}
	for _, card := range cards {
		names = append(names, card.Name)
	}
	rows := [][]string{names}
	for _, total := range score.Totals(cards) {
		rows = append(rows, append([]string{total.Name}, total.Values...))
	}
	c.table(rows, 1)
	if signs := cards[0].Signs(); signs != "" {
		c.paragraph("", signs)
	}
}

// mostRows is the most districts that are printed.
const mostRows = 500

func printDistricts(c *console, card *score.Card) {
	rows := [][]string{{""}, {"District"}}
	columns := card.Shown()
	for _, column := range columns {
		over, under := "", column.Heading
		if at := strings.IndexByte(under, '-'); column.Key == measure.PolsbyPopper {
			over, under = under[:at+1], under[at+1:]
		} else if name, isShare := strings.CutPrefix(under, "Share of "); isShare {
			over, under = "Share of", name
		}
		rows[0], rows[1] = append(rows[0], over), append(rows[1], under)
	}
	for at, group := range card.Plan.Groups[:min(len(card.Plan.Groups), mostRows)] {
		row := []string{group.Label}
		for _, column := range columns {
			row = append(row, column.Text(at))
		}
		rows = append(rows, row)
	}
	c.table(rows, 2)
	if more := len(card.Plan.Groups) - mostRows; more > 0 {
		c.linef("and %d more, which -o FILE.csv and --json list", more)
	}
	c.linef("")
	if card.Change == nil {
		return
	}
	var cores []string
	for _, core := range card.Change.Cores {
		if core.Share != nil {
			cores = append(cores, fmt.Sprintf("%s:\u00a0%s\u00a0in\u00a0%s", core.Label, words.Tenths(*core.Share), core.In))
		}
	}
	c.paragraph("  ", fmt.Sprintf("The core of each district of %s that stays together: %s.", card.Change.From.Name, words.First(mostRows, cores)))
	c.linef("")
}

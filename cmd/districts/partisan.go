package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

// A partisanReport is how one plan treats the sides of one election.
type partisanReport struct {
	Votes []string `json:"votes"`
	audit.Figures
	// Sides has the seats of each.
	Sides map[string]int `json:"sides"`
	// Shares are the first side's, by district. One with no votes has none.
	Shares []*float64 `json:"shares"`

	seats int // in all the districts
}

func newPartisanReport(m *maps.Map, election *audit.Election, districts []maps.Group) *partisanReport {
	r := &partisanReport{
		Votes:   election.Sides(),
		Figures: election.Figures(districts),
		Sides:   map[string]int{},
		Shares:  make([]*float64, len(districts)),
	}
	for side, seats := range election.Seats(districts) {
		r.Sides[r.Votes[side]] = seats
	}
	for i, district := range districts {
		r.seats += cmp.Or(m.Seats(district.Units), election.SeatsEach())
		if share, ok := election.Share(district.Units); ok {
			r.Shares[i] = &share
		}
	}
	return r
}

func (r *partisanReport) printFigures(c *console, districts []districtReport) {
	var seats []string
	for _, side := range r.Votes {
		seats = append(seats, fmt.Sprint(side, " ", r.Sides[side]))
	}
	c.linef("seats                 %s, of %d", strings.Join(seats, ", "), r.seats)
	if r.EfficiencyGap != nil {
		c.linef("efficiency gap        %s", draw.Signed(*r.EfficiencyGap))
		c.linef("mean-median           %s", draw.Signed(*r.MeanMedian))
		c.linef("partisan bias         %s", draw.Signed(*r.PartisanBias))
		c.linef("Positive favours %s and negative %s, as in GerryChain.", r.Votes[0], r.Votes[1])
	}
	c.linef("Share of %s, by district:", r.Votes[0])
	r.printShares(c, districts)
}

// The shares are set in columns, and only so many are printed.
const (
	sharesWidth = 80
	mostShares  = 500
)

func (r *partisanReport) printShares(c *console, districts []districtReport) {
	var shown []int
	labelWidth := 0
	for i, district := range districts {
		shown = append(shown, i)
		labelWidth = max(labelWidth, utf8.RuneCountInString(district.Label))
	}
	slices.SortFunc(shown, func(i, j int) int { return draw.CompareLabels(districts[i].Label, districts[j].Label) })
	shown = shown[:min(len(shown), mostShares)]
	var cells []string
	for _, i := range shown {
		share := "none"
		if r.Shares[i] != nil {
			share = fmt.Sprintf("%.1f%%", 100**r.Shares[i])
		}
		cells = append(cells, fmt.Sprintf("  %*s %6s  ", labelWidth, districts[i].Label, share))
	}
	if len(cells) == 0 {
		return
	}
	for row := range slices.Chunk(cells, max(1, sharesWidth/utf8.RuneCountInString(cells[0]))) {
		c.linef("%s", strings.Join(row, ""))
	}
	if len(districts) > len(shown) {
		c.linef("  and %d more, which --json lists", len(districts)-len(shown))
	}
}

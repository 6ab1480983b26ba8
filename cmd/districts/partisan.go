package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"districts/internal/score"
	"districts/maps/draw"
)

// A partisanReport is how one plan treats the sides of one election.
type partisanReport struct{ *score.Election }

func (r *partisanReport) printFigures(c *console, districts []districtReport) {
	var seats []string
	for _, side := range r.Votes {
		seats = append(seats, fmt.Sprint(side, " ", r.Sides[side]))
	}
	c.linef("seats                 %s, of %d", strings.Join(seats, ", "), r.AllSeats)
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

package main

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

type auditReport struct {
	countReport
	Votes []string          `json:"votes"`
	Seats map[string]string `json:"seats"`
	*seatRange
	Plan *audit.Standing `json:"plan,omitempty"`

	tally *audit.Tally
}

type seatRange struct {
	Mean  float64 `json:"mean"`
	Least int     `json:"least"`
	Most  int     `json:"most"`
}

func newAuditReport(m *maps.Map, votes []string, tally *audit.Tally, plan *maps.Assignment) *auditReport {
	r := &auditReport{countReport: counted(m, tally.Plans()), Votes: votes, Seats: map[string]string{}, tally: tally}
	if tally.Plans().Sign() == 0 {
		return r
	}
	least, most := tally.Range()
	r.seatRange = &seatRange{tally.Mean(), least, most}
	for seats := least; seats <= most; seats++ {
		r.Seats[strconv.Itoa(seats)] = tally.With(seats).String()
	}
	if plan != nil {
		r.Plan = new(tally.Place(*plan))
	}
	return r
}

func (r *auditReport) print(c *console) {
	if r.seatRange == nil {
		return
	}
	h := r.tally.Histogram(r.Plan)
	width := max(len(draw.Grouped(r.Plans)), len("plans"))
	c.linef("%s", h.Title)
	c.linef("")
	c.linef("seats  %*s", width, "plans")
	for i, share := range h.Shares {
		seats := r.Least + i
		picture := bar(share / slices.Max(h.Shares))
		if r.Plan != nil && r.Plan.Seats == seats {
			picture += " ◀ this plan"
		}
		plans := draw.Grouped(r.tally.With(seats).String())
		c.linef("%5d  %*s  %8s  %s", seats, width, plans, draw.Percent(share), picture)
	}
	c.linef("")
	c.linef("Mean %.2f, least %d, most %d %s.", r.Mean, r.Least, r.Most, h.Axis)
	if r.Plan == nil {
		return
	}
	c.linef("This plan has %s. Of all plans, %s give as few or fewer, and %s as many or more.",
		draw.Count(r.Plan.Seats, "seat"), draw.Percent(r.Plan.AsFew), draw.Percent(r.Plan.AsMany))
	if !r.Plan.Valid {
		c.linef("It is not itself one of those plans; `districts check` says why.")
	}
}

// bar is at least a sliver for any share above zero.
func bar(share float64) string {
	const longest = 28
	eighths := int(math.Ceil(8 * longest * share))
	return strings.Repeat("█", eighths/8) + strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8]))
}

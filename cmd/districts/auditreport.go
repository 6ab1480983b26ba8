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

// An auditReport has the first election at its top level, and an election has its first side there.
type auditReport struct {
	countReport
	*electionReport
	Elections []*electionReport `json:"elections,omitempty"`

	rarest []rarePair
}

type electionReport struct {
	Votes []string `json:"votes"`
	sideReport
	Sides map[string]sideReport `json:"sides,omitempty"`

	shown []sideReport
}

type sideReport struct {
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

type rarePair struct {
	names string
	share float64
}

// rarestShown is how many of a plan's rarest pairs are printed.
const rarestShown = 3

func newAuditReport(
	ensemble *audit.Ensemble, elections []*audit.Election, findings audit.Findings, plan *maps.Assignment,
) *auditReport {
	r := &auditReport{countReport: counted(ensemble, findings.Scope)}
	for i, election := range elections {
		report := &electionReport{Votes: election.Sides(), sideReport: sideReport{Seats: map[string]string{}}}
		if findings.Tallies != nil {
			report.add(findings.Tallies[i], plan)
		}
		r.Elections = append(r.Elections, report)
		r.electionReport = r.Elections[0]
	}
	if plan != nil {
		rarest := findings.Rarest(*plan)
		for _, pair := range rarest[:min(len(rarest), rarestShown)] {
			m := ensemble.Map()
			r.rarest = append(r.rarest, rarePair{m.Label(pair.A) + " and " + m.Label(pair.B), pair.Share})
		}
	}
	return r
}

func (r *electionReport) add(tallies []*audit.Tally, plan *maps.Assignment) {
	r.Sides = map[string]sideReport{}
	for _, tally := range tallies {
		side := newSideReport(tally, plan)
		r.Sides[tally.Side()] = side
		r.shown = append(r.shown, side)
	}
	r.sideReport = r.shown[0]
	if len(tallies) == 2 { // the second side tells the same story backwards
		r.shown = r.shown[:1]
	}
}

func newSideReport(tally *audit.Tally, plan *maps.Assignment) sideReport {
	least, most := tally.Range()
	r := sideReport{map[string]string{}, &seatRange{tally.Mean(), least, most}, standingOf(tally, plan), tally}
	for seats := least; seats <= most; seats++ {
		r.Seats[strconv.Itoa(seats)] = tally.With(seats).String()
	}
	return r
}

func (r *auditReport) print(c *console) {
	if r.scope.Plans.Sign() == 0 {
		return
	}
	if r.electionReport == nil {
		c.linef("Counted all %s plans%s.", draw.Grouped(r.Plans), r.qualifier)
	}
	isFirst := true
	for _, election := range r.Elections {
		for _, side := range election.shown {
			if !isFirst {
				c.linef("")
			}
			isFirst = false
			side.printTally(c)
		}
	}
	if r.electionReport != nil && r.Plan != nil && !r.Plan.Valid {
		c.linef("It is not itself one of those plans%s.", r.whyNot())
	}
	if r.qualifier != "" {
		share := draw.Percent(r.scope.Share())
		c.linef("The plans%s are %s of all %s.", r.qualifier, share, draw.Grouped(r.AllPlans))
	}
	if len(r.rarest) > 0 {
		c.linef("Of the neighbours that this plan keeps together, the fewest plans do so for:")
	}
	for _, pair := range r.rarest {
		c.linef("%9s  %s", draw.Percent(pair.share), pair.names)
	}
}

func (r *auditReport) whyNot() string {
	if r.qualifier != "" {
		return ": it misses a standard, or else `districts check` says why"
	}
	return "; `districts check` says why"
}

func (r sideReport) printTally(c *console) {
	h := r.tally.Histogram(r.Plan)
	width := max(len(draw.Grouped(r.tally.Plans().String())), len("plans"))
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
}

// bar is at least a sliver for any share above zero.
func bar(share float64) string {
	const longest = 28
	eighths := int(math.Ceil(8 * longest * share))
	return strings.Repeat("█", eighths/8) + strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8]))
}

package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"districts/maps"
	"districts/maps/draw"
)

type auditReport struct {
	countReport
	Votes []string          `json:"votes"`
	Seats map[string]string `json:"seats"`
	*seatRange
	Plan *planStanding `json:"plan,omitempty"`

	counts []*big.Int // by seats
	total  *big.Int
}

type seatRange struct {
	Mean  float64 `json:"mean"`
	Least int     `json:"least"`
	Most  int     `json:"most"`
}

type planStanding struct {
	Seats int `json:"seats"`
	// Valid says that the plan is a partition into stars that keeps the constraints.
	Valid bool `json:"valid"`
	// The shares of all plans with at most, and at least, as many seats.
	AsFew  float64 `json:"as_few"`
	AsMany float64 `json:"as_many"`
}

func sum(counts []*big.Int) *big.Int {
	total := new(big.Int)
	for _, count := range counts {
		total.Add(total, count)
	}
	return total
}

func newAuditReport(q question, votes []string, counts []*big.Int) *auditReport {
	r := &auditReport{Votes: votes, Seats: map[string]string{}, counts: counts, total: sum(counts)}
	if r.countReport = q.counted(r.total); len(counts) == 0 {
		return r
	}
	r.seatRange = &seatRange{Least: slices.IndexFunc(counts, func(count *big.Int) bool { return count.Sign() > 0 }), Most: len(counts) - 1}
	for seats := r.Least; seats <= r.Most; seats++ {
		r.Seats[strconv.Itoa(seats)] = counts[seats].String()
		r.Mean += float64(seats) * r.share(counts[seats])
	}
	return r
}

func (r *auditReport) share(plans *big.Int) float64 {
	share, _ := new(big.Rat).SetFrac(plans, r.total).Float64()
	return share
}

func (r *auditReport) place(q question, assignment maps.Assignment, wins func([]int) bool) {
	_, problems := q.Check(assignment, q.size)
	r.Plan = &planStanding{Valid: len(problems) == 0}
	for _, group := range assignment.Groups {
		if wins(group.Units) {
			r.Plan.Seats++
		}
	}
	r.Plan.AsFew = r.share(sum(r.counts[:min(r.Plan.Seats+1, len(r.counts))]))
	r.Plan.AsMany = r.share(sum(r.counts[min(r.Plan.Seats, len(r.counts)):]))
}

func (r *auditReport) histogram() draw.Histogram {
	h := draw.Histogram{
		Title: fmt.Sprintf("Seats for %s against %s in all %s plans", r.Votes[0], r.Votes[1], draw.Grouped(r.Plans)),
		Axis:  fmt.Sprintf("seats of %d; a tie is not a seat", r.Units/r.Size), First: r.Least,
	}
	for _, count := range r.counts[r.Least:] {
		h.Shares = append(h.Shares, r.share(count))
	}
	if r.Plan != nil {
		h.Marked = &r.Plan.Seats
	}
	return h
}

func (r *auditReport) print(c *console) {
	if r.seatRange == nil {
		return
	}
	h, width := r.histogram(), len(draw.Grouped(r.Plans))
	c.linef("%s", h.Title)
	c.linef("")
	c.linef("seats  %*s", width, "plans")
	for i, share := range h.Shares {
		mark := ""
		if r.Plan != nil && r.Plan.Seats == r.Least+i {
			mark = " ◀ this plan"
		}
		c.linef("%5d  %*s  %8s  %s%s", r.Least+i, max(width, len("plans")), draw.Grouped(r.counts[r.Least+i].String()), draw.Percent(share), bar(share/slices.Max(h.Shares)), mark)
	}
	c.linef("")
	c.linef("Mean %.2f, least %d, most %d %s.", r.Mean, r.Least, r.Most, h.Axis)
	if p := r.Plan; p != nil {
		c.linef("This plan has %s. Of all plans, %s give as few or fewer, and %s as many or more.", draw.Count(p.Seats, "seat"), draw.Percent(p.AsFew), draw.Percent(p.AsMany))
		if !p.Valid {
			c.linef("It is not itself one of those plans; `districts check` says why.")
		}
	}
}

// bar is at least a sliver for any share above zero.
func bar(share float64) string {
	const longest = 28
	eighths := int(math.Ceil(8 * longest * share))
	return strings.Repeat("█", eighths/8) + strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8]))
}

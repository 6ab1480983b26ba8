package report

import (
	"math/big"
	"slices"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

// A contest is one election, with the sides that get a histogram.
type contest struct {
	*audit.Election
	Sides []side
}

// A side is a tally, and the plan's place in it if there is a plan.
type side struct {
	*audit.Tally
	Standing    *audit.Standing
	Least, Most int
}

func newContest(tallies []*audit.Tally, plan *maps.Assignment) contest {
	c := contest{Election: tallies[0].Election()}
	if len(tallies) == 2 { // the second side tells the same story backwards
		tallies = tallies[:1]
	}
	for _, tally := range tallies {
		s := side{Tally: tally}
		s.Least, s.Most = tally.Range()
		if plan != nil {
			s.Standing = new(tally.Place(*plan))
		}
		c.Sides = append(c.Sides, s)
	}
	return c
}

// Rivals returns the other sides.
func (s side) Rivals() []string {
	return slices.DeleteFunc(s.Election().Sides(), func(name string) bool { return name == s.Side() })
}

// Chart returns the histogram.
func (s side) Chart() draw.Histogram {
	chart := s.Histogram(s.Standing)
	chart.Small = true
	return chart
}

// A seatRow is the plans that give one number of seats.
type seatRow struct {
	Seats  int
	Plans  *big.Int
	Share  float64
	IsPlan bool
}

// Rows returns the exact counts behind the histogram.
func (s side) Rows() (rows []seatRow) {
	for i, share := range s.Histogram(nil).Shares {
		seats := s.Least + i
		rows = append(rows, seatRow{seats, s.With(seats), share, s.Standing != nil && s.Standing.Seats == seats})
	}
	return rows
}

// PlanSeats returns the seats of all the plan's districts.
func (p *page) PlanSeats() int { return len(p.Plan.Groups) * p.elections[0].SeatsEach() }

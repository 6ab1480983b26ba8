package audit

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"districts/maps"
	"districts/maps/draw"
)

// A Tally says how many plans of an ensemble give one side of an election each number of seats.
type Tally struct {
	ensemble *Ensemble
	election *Election
	side     int
	counts   []*big.Int // by seats, up to the most
	total    *big.Int
	sawTie   bool // in any district that was scored
}

func (t *Tally) score(members []int) int {
	won := t.election.Won(members)
	t.sawTie = t.sawTie || total(won) < t.election.seats
	return won[t.side]
}

// mirror makes this the tally of all the seats that another side does not win.
func (t *Tally) mirror(other *Tally, seats int) {
	t.total = other.total
	if other.total.Sign() == 0 {
		return
	}
	least, _ := other.Range()
	for won := range seats - least + 1 {
		t.counts = append(t.counts, other.With(seats-won))
	}
}

// Election returns the election that was tallied.
func (t *Tally) Election() *Election { return t.election }

// Side returns the field of the side whose seats these are.
func (t *Tally) Side() string { return t.election.sides[t.side] }

func sum(counts []*big.Int) *big.Int {
	total := new(big.Int)
	for _, count := range counts {
		total.Add(total, count)
	}
	return total
}

// Plans returns the number of partitions. If it is 0, the other figures mean nothing.
func (t *Tally) Plans() *big.Int { return new(big.Int).Set(t.total) }

// With returns the number of partitions that give so many seats.
func (t *Tally) With(seats int) *big.Int { return t.between(seats, seats) }

func (t *Tally) between(least, most int) *big.Int {
	end := max(0, min(most+1, len(t.counts)))
	return sum(t.counts[min(max(least, 0), end):end])
}

// Range returns the fewest and the most seats that any partition gives.
func (t *Tally) Range() (least, most int) {
	least = slices.IndexFunc(t.counts, func(count *big.Int) bool { return count.Sign() > 0 })
	return max(least, 0), len(t.counts) - 1
}

// Mean returns the seats of the average partition.
func (t *Tally) Mean() (mean float64) {
	for seats, count := range t.counts {
		mean += float64(seats) * t.share(count)
	}
	return mean
}

func (t *Tally) share(plans *big.Int) float64 { return shareOf(plans, t.total) }

// A Standing is a plan's place in an ensemble.
type Standing struct {
	Seats int `json:"seats"`
	// Valid says that the plan is itself one of them.
	Valid bool `json:"valid"`
	// AsFew and AsMany are the shares of partitions with at most, and at least, as many seats.
	AsFew  float64 `json:"as_few"`
	AsMany float64 `json:"as_many"`
}

// Place returns the standing of a plan made anywhere.
func (t *Tally) Place(plan maps.Assignment) Standing {
	seats := t.election.Seats(plan.Groups)[t.side]
	return Standing{Seats: seats, Valid: t.ensemble.Has(plan), AsFew: t.AsFew(seats), AsMany: t.AsMany(seats)}
}

// AsFew returns the share of partitions that give at most so many seats.
func (t *Tally) AsFew(seats int) float64 { return t.share(t.between(0, seats)) }

// AsMany returns the share of partitions that give at least so many seats.
func (t *Tally) AsMany(seats int) float64 { return t.share(t.between(seats, len(t.counts))) }

// Histogram returns the tally as a chart, with a plan marked if it is not nil.
func (t *Tally) Histogram(plan *Standing) draw.Histogram {
	least, _ := t.Range()
	h := draw.Histogram{Title: t.title(), Axis: t.axis(), First: least}
	for _, count := range t.counts[least:] {
		h.Shares = append(h.Shares, t.share(count))
	}
	if plan != nil {
		h.Marked = &plan.Seats
	}
	return h
}

func (t *Tally) title() string {
	rivals := slices.Delete(t.election.Sides(), t.side, t.side+1)
	return fmt.Sprintf("Seats for %s against %s in all %s plans%s",
		t.Side(), strings.Join(rivals, ", "), draw.Grouped(t.total.String()), t.ensemble.Qualifier())
}

func (t *Tally) axis() string {
	axis := "seats"
	if districts, isFixed := t.ensemble.districts(); isFixed {
		axis += fmt.Sprint(" of ", districts*t.election.seats)
	}
	if t.election.seats > 1 {
		axis += fmt.Sprintf(", %d a district by D'Hondt", t.election.seats)
	}
	return axis + "; a tie is not a seat"
}

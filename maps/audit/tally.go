package audit

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
)

// A Tally says how many partitions give the first side of an election each number of seats.
type Tally struct {
	election *Election
	counts   []*big.Int // by seats, up to the most
	total    *big.Int
}

// Tally counts over all partitions of the map's question. It fails as [solvers.Count] does.
func (e *Election) Tally(ctx context.Context, options solvers.Options) (*Tally, error) {
	size := e.m.Question().Size
	options.Constraints = e.m.Constraints(size)
	counts, err := solvers.Tally(ctx, e.m.Graph(), size, e.wins, options)
	if err != nil {
		return nil, err
	}
	return &Tally{e, counts, sum(counts)}, nil
}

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

func (t *Tally) share(plans *big.Int) float64 {
	if plans.Sign() == 0 {
		return 0
	}
	share, _ := new(big.Rat).SetFrac(plans, t.total).Float64()
	return share
}

// A Standing is a plan's place among all partitions.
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
	m := t.election.m
	_, problems := m.Check(plan, m.Question().Size)
	seats := t.election.Seats(plan.Groups)
	return Standing{
		Seats:  seats,
		Valid:  len(problems) == 0,
		AsFew:  t.share(t.between(0, seats)),
		AsMany: t.share(t.between(seats, len(t.counts))),
	}
}

// Histogram returns the tally as a chart, with a plan marked if it is not nil.
func (t *Tally) Histogram(plan *Standing) draw.Histogram {
	m := t.election.m
	sides := t.election.sides
	plans := draw.Grouped(t.total.String())
	least, _ := t.Range()
	seats := "seats"
	if q := m.Question(); q.HasIdeal() {
		seats += fmt.Sprint(" of ", cmp.Or(q.Districts, m.Graph().Live()/q.Size))
	}
	h := draw.Histogram{
		Title: fmt.Sprintf("Seats for %s against %s in all %s plans", sides[0], sides[1], plans),
		Axis:  seats + "; a tie is not a seat",
		First: least,
	}
	for _, count := range t.counts[least:] {
		h.Shares = append(h.Shares, t.share(count))
	}
	if plan != nil {
		h.Marked = &plan.Seats
	}
	return h
}

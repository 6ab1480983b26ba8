package audit

import (
	"context"
	"math/big"
	"slices"

	"districts/internal/setting"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Request says what an audit should find.
type Request struct {
	Elections []*Election
	// Least and Most ask for a plan with the fewest, and the most, seats for the first side of the first election.
	Least, Most bool
	Pairs       bool
}

// Findings answer a [Request]. If there is no plan, only the scope is set.
type Findings struct {
	Scope
	// Tallies are by election, then side.
	Tallies     [][]*Tally
	Least, Most *solvers.Plan
	// Pairs has every border.
	Pairs []Pair
}

// A Pair is two neighbours, and the plans that keep them in one district.
type Pair struct {
	graph.Edge
	Plans *big.Int
	Share float64
}

// Audit goes through all the plans of the ensemble.
func (e *Ensemble) Audit(ctx context.Context, request Request, options solvers.Options) (Findings, error) {
	if len(request.Elections) == 0 && (request.Least || request.Most) {
		return Findings{}, setting.Say("the plans with the fewest and most seats need %s", setting.Votes)
	}
	f, err := e.tallied(ctx, request.Elections, options)
	if err != nil || f.Plans.Sign() == 0 {
		return Findings{Scope: f.Scope}, err
	}
	partitions := e.partitions(options)
	if request.Least {
		f.Least, err = extreme(ctx, partitions, request.Elections[0], fewestFirst)
	}
	if request.Most && err == nil {
		f.Most, err = extreme(ctx, partitions, request.Elections[0], mostFirst)
	}
	if request.Pairs && err == nil {
		f.Pairs, err = pairs(ctx, partitions)
	}
	return f, err
}

// tallied returns the scope and the tallies.
func (e *Ensemble) tallied(ctx context.Context, elections []*Election, options solvers.Options) (Findings, error) {
	if len(elections) == 0 {
		scope, err := e.Count(ctx, options)
		return Findings{Scope: scope}, err
	}
	tallies, err := e.tallies(ctx, elections, options)
	if err != nil {
		return Findings{}, err
	}
	scope, err := e.scope(ctx, tallies[0][0].Plans(), options)
	return Findings{Scope: scope, Tallies: tallies}, err
}

// tallies sweeps once for all the sides of all the elections. It leaves out a second side
// that has just the seats that the first lacks, unless a tie then shows that it has not.
func (e *Ensemble) tallies(ctx context.Context, elections []*Election, options solvers.Options) ([][]*Tally, error) {
	districts, isFixed := e.districts()
	all := make([][]*Tally, len(elections))
	var needed []*Tally
	for i, election := range elections {
		for side := range election.sides {
			all[i] = append(all[i], &Tally{ensemble: e, election: election, side: side})
		}
		if len(all[i]) == 2 && isFixed {
			needed = append(needed, all[i][0])
		} else {
			needed = append(needed, all[i]...)
		}
	}
	if err := e.fill(ctx, needed, options); err != nil {
		return nil, err
	}
	needed = nil
	for _, sides := range all {
		first, second := sides[0], sides[1]
		switch {
		case second.total != nil: // already swept
		case first.sawTie:
			needed = append(needed, second)
		default:
			second.mirror(first, districts*first.election.seats)
		}
	}
	return all, e.fill(ctx, needed, options)
}

// districts returns the number in every partition, if it cannot vary.
func (e *Ensemble) districts() (count int, isFixed bool) {
	q := e.m.Question()
	if q.Districts > 0 {
		return q.Districts, true
	}
	return e.m.Graph().Live() / q.Size, q.HasIdeal()
}

// fill gives some tallies their counts, in one sweep.
func (e *Ensemble) fill(ctx context.Context, tallies []*Tally, options solvers.Options) error {
	var scores []solvers.Score
	for _, tally := range tallies {
		scores = append(scores, tally.score)
	}
	counts, err := e.partitions(options).Tally(ctx, scores...)
	for i := range counts {
		tallies[i].counts = counts[i]
		tallies[i].total = sum(counts[i])
	}
	return err
}

// The signs of a seat in the search for an extreme plan.
const (
	fewestFirst = 1
	mostFirst   = -1
)

func extreme(ctx context.Context, partitions solvers.Ensemble, election *Election, sign int) (*solvers.Plan, error) {
	plan, _, err := partitions.Least(ctx, func(members []int) int { return sign * election.Won(members)[0] })
	return &plan, err
}

func pairs(ctx context.Context, partitions solvers.Ensemble) (list []Pair, err error) {
	together, all, err := partitions.Together(ctx)
	if err != nil {
		return nil, err
	}
	for edge := range graph.Edges(partitions.Graph) {
		list = append(list, Pair{edge, together[edge], shareOf(together[edge], all)})
	}
	return list, nil
}

// Rarest returns the pairs that a plan keeps together, from the one that the fewest plans do.
func (f Findings) Rarest(plan maps.Assignment) []Pair {
	district := map[int]int{}
	for i, group := range plan.Groups {
		for _, unit := range group.Units {
			district[unit] = i + 1
		}
	}
	var kept []Pair
	for _, pair := range f.Pairs {
		if district[pair.A] != 0 && district[pair.A] == district[pair.B] {
			kept = append(kept, pair)
		}
	}
	slices.SortStableFunc(kept, func(a, b Pair) int { return a.Plans.Cmp(b.Plans) })
	return kept
}

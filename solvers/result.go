package solvers

import (
	"slices"
	"time"

	"districts/solvers/graph"
)

// reporter passes on results, and keeps the cost of making them a small share of the time.
func (r *run) reporter(collect func()) func() {
	// More reports make a livelier display, and take time from the search.
	const (
		shortestPause = 100 * time.Millisecond
		pausePerCost  = 20 // a pause is so many times as long as the last report took
	)
	next := time.Now().Add(shortestPause)
	return func() {
		began := time.Now()
		if !began.After(next) {
			return
		}
		collect()
		result, err := r.result()
		unexplained := result.Verdict == Impossible && result.Reason == nil
		if err == nil && !unexplained {
			r.Progress(result)
		}
		next = time.Now().Add(max(shortestPause, pausePerCost*time.Since(began)))
	}
}

// result joins the parts into one verified plan.
func (r *run) result() (Result, error) {
	result := Result{Verdict: Undecided, Reason: r.reason}
	units := 0
	var stars []graph.Star
	for _, p := range r.parts {
		stars = liftedCopies(p.Piece, stars, p.Stars)
		mostPlaced := min(p.Bound, p.Len())
		result.Bound += mostPlaced / r.size
		result.LeastLeftover += p.Len() - mostPlaced
		units += p.Len()
		for _, name := range p.Solvers {
			if !slices.Contains(result.Solvers, name) {
				result.Solvers = append(result.Solvers, name)
			}
		}
	}
	if r.start.Len() > 0 {
		stars = keepStart(r.start, stars, r.form, r.rules)
	}
	stars = r.centered(stars, r.start)
	if err := checkPlan(r.g, r.form, r.rules, stars); err != nil {
		return Result{}, err
	}
	result.Plan = NewPlan(stars)
	result.units = units
	result.LeastLeftover = max(result.LeastLeftover, r.leastLeftover)
	result.Bound = min(result.Bound, (units-result.LeastLeftover)/r.size)
	if r.form.Districts > 0 {
		result.Bound = min(result.Bound, r.form.Districts)
	}
	switch {
	case r.form.Score(units, result.Plan.Placed(), len(stars)) == r.form.Perfect(units):
		result.Verdict = Partition
	case r.isRefuted():
		result.Verdict = Impossible
	}
	return result, nil
}

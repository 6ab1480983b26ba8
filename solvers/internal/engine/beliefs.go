package engine

import (
	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/work"
)

const (
	// guidedBurst is in steps a unit. A longer one strays further from the best plan before it returns.
	guidedBurst = 200
	// shortestGuided lets the free units of a small piece get somewhere.
	shortestGuided = 400 * work.Microsecond
	// raggedPart: where pruning drops one star in so many, beliefs are sharp and the search seldom fails.
	raggedPart = 8
	// stallsPerCycle: the last burst of so many fruitless ones gets no slope, in case that is what holds it.
	stallsPerCycle = 8
	// mostStalls end its claim to be converging. More find more partitions soon, and delay the proof where there is none.
	mostStalls = 2000
	// stallsPerPool: fewer search the pool sooner, with less that is new in it and less time.
	stallsPerPool = 64
)

func suitsBeliefs(p *piece) bool { return local.CanGuide(p.Problem) }

// weighByBeliefs runs a weighting search that belief propagation guides.
// After a burst that gains nothing it returns to the best plan of any lane and walks the free units together.
func weighByBeliefs(p *piece, l *lane) {
	l.Converging = p.isWhollyListed() && p.Units > nearEnough && !isLattice(p.Problem)
	if !l.paySetUp() {
		return
	}
	search := local.NewWeighting(p.Problem, p.plan, l.seed+1)
	if p.needsPartition() {
		pruned := search.Prune(l.Meter)
		l.Converging = raggedPart*pruned > p.Stars()
	}
	search.Guide(l.Meter)
	walker := cover.NewWalker(search.Borders(l.Meter))
	burst := max(guidedBurst*p.Units, shortestGuided)
	pool := local.NewPool(p.Problem)
	stalls := 0
	for l.Running() && search.BestScore() < p.bound {
		before := search.BestScore()
		l.Within(burst, func() { search.Run(l.Meter, p.bound) })
		if search.BestScore() == before {
			stalls++
			l.Converging = l.Converging && stalls < mostStalls
			l.regroup(p, search)
			if p.needsPartition() && search.BestScore()+p.Size == p.bound {
				pool.Add(search.Best())
				if stalls%stallsPerPool == 0 {
					l.searchPool(pool, stallsPerPool*burst)
				}
			}
			search.Scatter()
			if stalls%stallsPerCycle != 0 {
				search.Gather(l.Meter, walker)
			}
		}
		if search.BestScore() > before {
			l.offer(search.Best())
		}
	}
}

// searchPool offers a partition, if it finds one in a pool within so many steps.
func (l *lane) searchPool(pool *local.Pool, steps int) {
	var plan []int32
	l.Within(steps, func() { plan = pool.Partition(l.Meter) })
	if plan != nil {
		l.offer(plan)
	}
}

// regroup takes a search back to the best plan of any lane.
func (l *lane) regroup(p *piece, search *local.Weighting) {
	if p.score > search.BestScore() {
		search.Join(l.Meter, p.plan)
		return
	}
	search.Return(l.Meter)
}

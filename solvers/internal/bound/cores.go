package bound

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/sat"
	"districts/solvers/internal/work"
)

// Place looks for a plan that places all these units, at a cost that follows
// them and not the problem. If there is provably none, it returns a core: some
// of them that no plan places in full, shrunk while the meter lasts.
func Place(meter *work.Meter, p *cover.Problem, units []int32, stepsEach int) (plan []int32, core Core, outcome sat.Outcome) {
	near := p.Touching(units)
	meter.Spend(1000 + 40*near.Entries())
	solver := sat.New(near.Problem)
	wishes := make([]sat.Literal, len(units))
	for i, u := range units {
		wishes[i] = solver.Placed(near.Local(u))
	}
	switch outcome = solver.Solve(meter, wishes...); outcome {
	case sat.Found:
		plan = near.Lift(solver.Plan())
	case sat.Refuted:
		wishes, core.Minimal = solver.Shrink(meter, solver.Core(), stepsEach)
		for _, wish := range wishes {
			core.Units = append(core.Units, near.Unit[solver.Unit(wish)])
		}
		slices.Sort(core.Units)
	}
	return plan, core, outcome
}

// A Core is a set of units that no plan places in full.
type Core struct {
	Units []int32
	// Minimal says that each unit is proved to be needed.
	Minimal bool
}

// Cores reports disjoint cores, found in ever larger balls around a plan's
// leftovers, until found says to stop. Each costs every plan one leftover.
func Cores(meter *work.Meter, p *cover.Problem, plan []int32, largest int, found func(Core) bool) {
	var seeds []int32
	for u, star := range p.Owners(plan) {
		if star == cover.None {
			seeds = append(seeds, int32(u))
		}
	}
	walker, used := cover.NewWalker(p), make([]bool, p.Units)
	for count := 4 * p.Size; count/4 < min(largest, p.Units); count *= 4 {
		tried := make([]bool, p.Units)
		for _, seed := range seeds {
			for again := !tried[seed]; again && meter.Running(); {
				ball := walker.Ball(seed, count)
				for _, u := range ball[:len(ball)/4] {
					tried[u] = true
				}
				ball = slices.DeleteFunc(ball, func(u int32) bool { return used[u] })
				var core Core
				meter.Within(count*100*work.Microsecond, func() { _, core, _ = Place(meter, p, ball, count*20*work.Microsecond) })
				for _, u := range core.Units {
					used[u] = true
				}
				if again = len(core.Units) > 0; again && !found(core) {
					return
				}
			}
		}
	}
}

package bound

// A core is a set of units that no plan places in full, so cores that share no
// unit cost a leftover each. Whether some units can all be placed depends only
// on the stars that touch them, which makes a small core cheap on any map.

import (
	"slices"

	"districts/solvers/internal/cdcl"
	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// Setting a search up is charged as so many steps, and so many for each entry.
const (
	setUpSteps = 1000
	entrySteps = 40
)

// Larger balls and more steps find more cores, and keep the relaxation waiting.
const (
	firstBall   = 4 // districts' worth of units
	ballGrowth  = 4
	searchSteps = 100 * work.Microsecond // for each unit of a ball
	shrinkSteps = 20 * work.Microsecond  // for each unit of a ball, to learn whether one is needed
	// innerPart: a leftover in the innermost part in so many of a ball gets no ball of that size itself.
	innerPart = 4
)

// Place looks for a plan that places all these units, at a cost that follows
// them and not the problem. If there is provably none, it returns a core: some
// of them that no plan places in full, shrunk while the meter lasts.
func Place(
	meter *work.Meter, p *cover.Problem, units []int32, stepsEach int,
) (plan []int32, core Core, outcome cdcl.Outcome) {
	near := p.Touching(units)
	meter.Spend(setUpSteps + entrySteps*near.Entries())
	solver := cdcl.New(near.Problem)
	if !p.HasRoom(len(units)) { // else there are too few of them to need more stars
		solver.AtMost(p.Quota)
	}
	wishes := make([]cdcl.Literal, len(units))
	for i, u := range units {
		wishes[i] = solver.Placed(near.Local(u))
	}
	outcome = solver.Solve(meter, wishes...)
	switch outcome {
	case cdcl.Found:
		plan = near.Lift(solver.Plan())
	case cdcl.Refuted:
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
	walker := cover.NewWalker(p)
	used := make([]bool, p.Units) // by the cores so far
	largest = min(largest, p.Units)
	for ballUnits := firstBall * p.Size; ballUnits/ballGrowth < largest; ballUnits *= ballGrowth {
		tried := make([]bool, p.Units)
		for _, seed := range seeds {
			if tried[seed] {
				continue
			}
			for meter.Running() {
				ball := walker.Ball(seed, ballUnits)
				for _, u := range ball[:len(ball)/innerPart] {
					tried[u] = true
				}
				unused := slices.DeleteFunc(ball, func(u int32) bool { return used[u] })
				core := coreAmong(meter, p, unused, ballUnits)
				if len(core.Units) == 0 {
					break
				}
				for _, u := range core.Units {
					used[u] = true
				}
				goOn := found(core)
				if !goOn {
					return
				}
			}
		}
	}
}

// coreAmong looks for a core among these units, with the effort due to a ball of so many.
func coreAmong(meter *work.Meter, p *cover.Problem, units []int32, ballUnits int) (core Core) {
	meter.Within(ballUnits*searchSteps, func() { _, core, _ = Place(meter, p, units, ballUnits*shrinkSteps) })
	return core
}

package engine

import (
	"math"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/local"
	"districts/solvers/internal/window"
	"districts/solvers/internal/work"
)

// nearEnough is the most units among which free ones soon meet by chance.
const nearEnough = 400

// A longer burst of the weighting search wastes more when it is stuck, and a shorter one gives up too soon.
const (
	crossings     = 10 // walks across the map that each free unit gets
	burstPasses   = 10 // the most steps an entry, however many units are free
	shortestBurst = 200 * work.Microsecond
	usualPatience = 8 // patience scales a burst, and grows by one part in so many
)

// Exact repair is dear, so it is rare and looks only nearby.
const (
	stallsPerRepair = 16
	repairReach     = 200 // units searched for other free ones
	repairsPerBurst = 4   // no one window may take more than this part of a burst
)

// weigh runs the weighting search in bursts, each about long enough for every
// free unit to cross the map. After one that gains nothing it walks the free
// units together, or lets them go, or repairs the windows around them exactly.
func weigh(p *piece, l *lane) {
	search := p.search
	walker := cover.NewWalker(p.Problem)
	if p.Units > nearEnough && l.Running() {
		search.Gather(l.Meter, walker)
	}
	stalls := 0
	patience := usualPatience
	for l.Running() && search.BestScore() < p.bound {
		if p.suitsMemetic() && !p.keepsUp(search.BestScore()) {
			search.Join(l.Meter, p.plan) // a grown plan can be far ahead
		}
		before := search.BestScore()
		burst := burstSteps(p, search.Free(), patience)
		l.Within(burst, func() { search.Run(l.Meter, p.bound) })
		if search.BestScore() > before {
			l.offer(search.Best())
			continue
		}
		stalls++
		switch {
		case stalls%2 == 1:
			search.Scatter()
			patience += patience / usualPatience
		case stalls%stallsPerRepair == 0 && before > 0:
			plan := repair(p, l, search.Best(), burst)
			if p.Score(plan) > before {
				l.offer(plan)
				search = local.NewWeighting(p.Problem, plan, l.seed+uint64(stalls))
			}
		case p.Units > nearEnough:
			search.Gather(l.Meter, walker)
		}
	}
}

func burstSteps(p *piece, free, patience int) int {
	width := int(math.Sqrt(float64(p.Units)))
	toCross := free * width * crossings * p.StepsPerUnit()
	usual := min(toCross, burstPasses*p.Entries())
	return usual/usualPatience*patience + shortestBurst
}

// repair returns a plan with the windows around its free units solved exactly, as far as the steps allow.
func repair(p *piece, l *lane, plan []int32, steps int) []int32 {
	mender := window.New(p.Problem, plan)
	l.Within(steps, func() { mender.MendAll(l.Meter, repairReach, steps/repairsPerBurst) })
	return p.Plan(mender.Owner)
}

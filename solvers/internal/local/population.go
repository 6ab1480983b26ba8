package local

// Where stars fit together in few ways, a good plan is a few wide patches, each of one
// repeating pattern. No small move turns a patch into another pattern, so a lone search
// keeps those that it starts with. A population holds several plans that are unlike each
// other. It grows new ones, each from a single star, and blends pairs of those that it has.

import (
	"math/rand/v2"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// flockSize: a larger population keeps more patterns in play, and gives each less time.
	flockSize = 8
	// newcomerOdds: one plan in so many is grown afresh. More blending settles sooner, on what there is.
	newcomerOdds = 3
	// kinShare: plans are kin if they differ in under one district in so many. Kin take one place between them.
	kinShare = 3
)

// A new plan is annealed just warmly enough to mend its seams. Warmer would melt its patches.
const (
	polishOdds         = 256 // against a loss, at first
	polishTemperatures = 10
	polishPasses       = 32 // steps an entry at each
)

// A Population breeds plans of a problem for which [HasCrossover] holds, and whose units are all joined by stars.
type Population struct {
	problem *cover.Problem
	random  *rand.Rand
	walker  *cover.Walker
	plans   [][]int32
	best    []int32
}

// NewPopulation returns a population with no plans yet.
func NewPopulation(p *cover.Problem, seed uint64) *Population {
	return &Population{problem: p, random: rand.New(rand.NewPCG(seed, stream)), walker: cover.NewWalker(p)}
}

// Best returns the blend of all the plans so far.
func (pop *Population) Best() []int32 { return pop.best }

// NextGeneration makes one more plan.
func (pop *Population) NextGeneration(meter *work.Meter) {
	var plan []int32
	if len(pop.plans) < flockSize || pop.random.IntN(newcomerOdds) == 0 {
		plan = pop.Grow(meter)
	} else {
		plan = pop.cross(meter)
	}
	plan = pop.polish(meter, plan)
	pop.best = pop.blend(meter, pop.best, plan)
	pop.admit(meter, plan)
}

// Grow fills the map outwards from a random unit, so that the first few stars set the pattern for all.
func (pop *Population) Grow(meter *work.Meter) []int32 {
	p := pop.problem
	order := pop.walker.Ball(pop.random.Int32N(int32(p.Units)), p.Units)
	meter.Spend(p.Units * p.StepsPerUnit())
	g := newGreedy(p)
	for _, u := range order {
		if g.options[u] > 0 && meter.Spend(g.stepsPerStar()) {
			g.place(g.leastHarmful(u, pop.random.Uint64()))
		}
	}
	return g.plan
}

// cross blends two of the plans.
func (pop *Population) cross(meter *work.Meter) []int32 {
	order := pop.random.Perm(len(pop.plans))
	return pop.blend(meter, pop.plans[order[0]], pop.plans[order[1]])
}

func (pop *Population) blend(meter *work.Meter, older, newer []int32) []int32 {
	meter.Spend(wholeBlendSteps * pop.problem.Units)
	return Crossover(pop.problem, older, newer)
}

func (pop *Population) polish(meter *work.Meter, plan []int32) []int32 {
	p := pop.problem
	search := NewAnnealing(p, plan, pop.random.Uint64())
	for odds := range Cooling(polishOdds, polishTemperatures) {
		meter.Within(polishPasses*p.Entries(), func() { search.Run(meter, p.Units, odds) })
	}
	return search.Best()
}

// admit blends a plan into its nearest kin. One that has none takes a free place, or that of a plan no better.
func (pop *Population) admit(meter *work.Meter, plan []int32) {
	meter.Spend(blendSteps * pop.problem.Units)
	owner := pop.problem.Owners(plan)
	var nearest, worst, mostShared int
	for at, other := range pop.plans {
		if shared := pop.shared(owner, other); shared > mostShared {
			nearest = at
			mostShared = shared
		}
		if len(other) < len(pop.plans[worst]) {
			worst = at
		}
	}
	switch {
	case kinShare*(len(plan)-mostShared) < len(plan):
		pop.plans[nearest] = pop.blend(meter, pop.plans[nearest], plan)
	case len(pop.plans) < flockSize:
		pop.plans = append(pop.plans, plan)
	case len(plan) >= len(pop.plans[worst]):
		pop.plans[worst] = plan
	}
}

// shared counts the stars of a plan that another, given as owners, has too.
func (pop *Population) shared(owner, plan []int32) (stars int) {
	for _, star := range plan {
		if owner[pop.problem.Members(star)[0]] == star {
			stars++
		}
	}
	return stars
}

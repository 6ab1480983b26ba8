package local

// Where stars fit together in few ways, a good plan is a few wide patches, each of one
// repeating pattern. No small move turns a patch into another pattern, so a lone search
// keeps those that it starts with. A flock holds several plans that are unlike each
// other. It grows new ones, each from a single star, and blends pairs of those that it has.

import (
	"math/rand/v2"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// flockSize: a larger flock keeps more patterns in play, and gives each less time.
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

// A Flock breeds plans of a problem that [Blends], and whose units are all joined by stars.
type Flock struct {
	problem *cover.Problem
	random  *rand.Rand
	walker  *cover.Walker
	plans   [][]int32
	best    []int32
}

// NewFlock returns a flock with no plans yet.
func NewFlock(p *cover.Problem, seed uint64) *Flock {
	return &Flock{problem: p, random: rand.New(rand.NewPCG(seed, stream)), walker: cover.NewWalker(p)}
}

// Best returns the blend of all the plans so far.
func (f *Flock) Best() []int32 { return f.best }

// Breed makes one more plan.
func (f *Flock) Breed(meter *work.Meter) {
	var plan []int32
	if len(f.plans) < flockSize || f.random.IntN(newcomerOdds) == 0 {
		plan = f.Grow(meter)
	} else {
		plan = f.cross(meter)
	}
	plan = f.polish(meter, plan)
	f.best = f.blend(meter, f.best, plan)
	f.admit(meter, plan)
}

// Grow fills the map outwards from a random unit, so that the first few stars set the pattern for all.
func (f *Flock) Grow(meter *work.Meter) []int32 {
	p := f.problem
	order := f.walker.Ball(f.random.Int32N(int32(p.Units)), p.Units)
	meter.Spend(p.Units * p.StepsPerUnit())
	g := newGreedy(p)
	for _, u := range order {
		if g.options[u] > 0 && meter.Spend(g.stepsPerStar()) {
			g.place(g.leastHarmful(u, f.random.Uint64()))
		}
	}
	return g.plan
}

// cross blends two of the plans.
func (f *Flock) cross(meter *work.Meter) []int32 {
	order := f.random.Perm(len(f.plans))
	return f.blend(meter, f.plans[order[0]], f.plans[order[1]])
}

func (f *Flock) blend(meter *work.Meter, older, newer []int32) []int32 {
	meter.Spend(wholeBlendSteps * f.problem.Units)
	return Blend(f.problem, older, newer)
}

func (f *Flock) polish(meter *work.Meter, plan []int32) []int32 {
	p := f.problem
	search := NewAnnealing(p, plan, f.random.Uint64())
	for odds := range Cooling(polishOdds, polishTemperatures) {
		meter.Within(polishPasses*p.Entries(), func() { search.Run(meter, p.Units, odds) })
	}
	return search.Best()
}

// admit blends a plan into its nearest kin. One that has none takes a free place, or that of a plan no better.
func (f *Flock) admit(meter *work.Meter, plan []int32) {
	meter.Spend(blendSteps * f.problem.Units)
	owner := f.problem.Owners(plan)
	var nearest, worst, mostShared int
	for at, other := range f.plans {
		if shared := f.shared(owner, other); shared > mostShared {
			nearest = at
			mostShared = shared
		}
		if len(other) < len(f.plans[worst]) {
			worst = at
		}
	}
	switch {
	case kinShare*(len(plan)-mostShared) < len(plan):
		f.plans[nearest] = f.blend(meter, f.plans[nearest], plan)
	case len(f.plans) < flockSize:
		f.plans = append(f.plans, plan)
	case len(plan) >= len(f.plans[worst]):
		f.plans[worst] = plan
	}
}

// shared counts the stars of a plan that another, given as owners, has too.
func (f *Flock) shared(owner, plan []int32) (stars int) {
	for _, star := range plan {
		if owner[f.problem.Members(star)[0]] == star {
			stars++
		}
	}
	return stars
}

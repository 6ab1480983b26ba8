package engine

import "districts/solvers/internal/local"

const (
	// fewChoices is the most entries a unit at which a population is bred. With more, weighting mends seams sooner.
	fewChoices = 24
	// keepingUp: a search keeps up while it lacks under one district in so many of the best plan.
	// Lower keeps a population going for longer on maps that do not suit it.
	keepingUp = 64
	// trialPlans are bred before a population is judged. One alone may be unlucky.
	trialPlans = 2
	// breedStalls are the plans in a row without a gain after which it is no longer converging. More delay the proof of the best plan.
	breedStalls = 200
)

// suitsMemetic reports whether the piece is large, has no partition, and may be planned afresh.
func (p *piece) suitsMemetic() bool {
	return p.job.stage == packing && !p.job.engine.Gentle && p.Units > nearEnough && local.HasCrossover(p.Problem)
}

func (p *piece) keepsUp(score int) bool { return keepingUp*(p.score-score) <= p.score }

// evolve runs a memetic algorithm for as long as it keeps up with the other lanes.
// It takes nothing from them, so its own plans show whether it suits the piece.
func evolve(p *piece, l *lane) {
	population := local.NewPopulation(p.Problem, l.seed)
	hasFewChoices := p.Entries() <= fewChoices*p.Units
	l.Converging = hasFewChoices // its gains come far apart
	// A grown plan is cheap and helps any lattice, where breeding even one may take long.
	l.offer(population.Grow(l.Meter))
	if !hasFewChoices {
		return
	}
	stalls := 0
	for bred := 0; l.Running(); bred++ {
		before := p.Score(population.Best())
		if bred >= trialPlans && !p.keepsUp(before) {
			break
		}
		population.NextGeneration(l.Meter)
		l.offer(population.Best())
		stalls++
		if p.Score(population.Best()) > before {
			stalls = 0
		}
		l.Converging = l.Converging && stalls < breedStalls
	}
}

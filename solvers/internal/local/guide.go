package local

// A guided search knows which stars are likely, and favours each by the logarithm
// of its chance. Weights go on growing, so in time they overrule a wrong guess.

import (
	"math"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

const (
	// faintChance is added to every chance. Less tells more unlikely stars apart, and shuns them for longer.
	faintChance = 1e-4
	// The weight that a doubled chance is worth. More follows the guess more closely, and
	// is slower to leave it. A partition may well need a few unlikely stars.
	packingFavour   = 3 * notch
	partitionFavour = notch
	// A return takes one part in so many off each weight. More knows the hard places for longer, and strays less.
	packingMemory   = 256
	partitionMemory = 16
	// returnSteps is charged for each unit.
	returnSteps = 10
	// fractionBits is the binary places of a float32.
	fractionBits = 23
)

// CanGuide reports whether a search of p can be guided.
func CanGuide(p *cover.Problem) bool { return HasCrossover(p) && p.Size <= largestBelieved }

// Prune makes the search pass over stars that no partition has, and returns how many those are.
func (w *Weighting) Prune(meter *work.Meter) (pruned int) {
	w.dead = hopeless(meter, w.Problem)
	stars := make([]int32, 0, w.Entries())
	w.live = make([][]int32, w.Units)
	for u := range w.live {
		first := len(stars)
		for _, star := range w.Holding(int32(u)) {
			if !w.dead[star] {
				stars = append(stars, star)
			}
		}
		w.live[u] = stars[first:]
	}
	return w.Stars() - len(stars)/w.Size
}

// Guide makes the search favour likely stars.
func (w *Weighting) Guide(meter *work.Meter) {
	perDoubling := int64(partitionFavour)
	if w.dead == nil {
		perDoubling = packingFavour
		w.dead = make([]bool, w.Stars())
	}
	w.favour = make([]int16, w.Stars())
	for star, chance := range chances(meter, w.Problem, w.dead) {
		// A float's bits are nearly its logarithm, and the same on any processor.
		doublings := int64(math.Float32bits(chance+faintChance) - math.Float32bits(faintChance))
		w.favour[star] = int16(doublings * perDoubling >> fractionBits)
	}
	w.resetWeights()
}

// Return takes the search back to its best plan, with a little of its weights
// forgotten. It has then only that plan's free units to serve, and knows the hard places still.
func (w *Weighting) Return(meter *work.Meter) {
	w.blendIn(meter)
	w.moveTo(meter, w.best)
}

// Join is [Weighting.Return] for a better plan that was found elsewhere.
func (w *Weighting) Join(meter *work.Meter, plan []int32) {
	w.blendIn(meter)
	w.moveTo(meter, w.Owners(Crossover(w.Problem, plan, w.Best())))
	w.keepIfBest()
}

func (w *Weighting) moveTo(meter *work.Meter, owner []int32) {
	memory := int32(partitionMemory)
	if w.live == nil {
		memory = packingMemory
	}
	for u := range w.units {
		w.units[u].weight -= (w.units[u].weight - notch) / memory
		if star := w.owner[u]; star != cover.None && star != owner[u] {
			w.evict(star)
		}
	}
	for _, star := range w.Plan(owner) {
		if w.owner[w.Members(star)[0]] != star {
			w.add(star)
		}
		w.weighDistrict(star)
	}
	meter.Spend(returnSteps * w.Units)
}

// options returns the stars with which the search may place a unit.
func (w *Weighting) options(u int32) []int32 {
	if w.live == nil {
		return w.Holding(u)
	}
	return w.live[u]
}

func (w *Weighting) favourOf(star int32) int32 {
	if w.favour == nil {
		return 0
	}
	return int32(w.favour[star])
}

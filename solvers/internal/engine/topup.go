package engine

import (
	"slices"

	"districts/solvers/graph"
)

// toppedUp adds each leftover of a plan to a center beside it that has room. A sample lacks most such stars.
func (j *job) toppedUp(stars []graph.Star) []graph.Star {
	form := j.engine.Form
	placed := make([]bool, j.Graph.Len())
	for _, star := range stars {
		for _, unit := range star.Members() {
			placed[unit] = true
		}
	}
	for i, star := range stars {
		for _, unit := range j.Graph.Neighbours(star.Center) {
			if placed[unit] || len(stars[i].Leaves)+1 == form.Most {
				continue
			}
			grown := graph.Star{Center: star.Center, Leaves: append(slices.Clip(stars[i].Leaves), unit)}
			if j.Rules.AllowsStar(grown) {
				stars[i] = grown
				placed[unit] = true
			}
		}
	}
	return stars
}

// topUpSample tops up the pieces' plan whenever it gains, if they hold only a sample of a range's stars.
func (j *job) topUpSample() {
	form := j.engine.Form
	if !j.listing.sampled || form.Least == form.Most {
		return
	}
	if score := j.attempt.score(); score > j.attempt.toppedUp {
		j.attempt.toppedUp = score
		if stars := j.toppedUp(j.attempt.stars()); j.scoreOf(stars) > j.Score(form) {
			j.Stars = stars
		}
	}
}

package engine

import (
	"districts/solvers/internal/centers"
	"districts/solvers/internal/cover"
)

// manyChoices is the entries for each unit above which moving centers beats moving stars.
// Lower gives it more maps, and takes time from the methods that suit those better.
const manyChoices = 60

// suitsCenters reports whether a lattice needs a partition in which any leaves will do,
// and a center has many to choose from.
func suitsCenters(p *piece) bool {
	anyLeaves := p.job.Rules == nil && p.job.engine.Form.IsPlain() && !p.job.engine.Gentle
	wanted := p.needsPartition() && p.Units%p.Size == 0
	return anyLeaves && wanted && p.Entries() > manyChoices*p.Units && isLattice(p.Problem)
}

// moveCenters looks for a partition by its centers alone.
func moveCenters(p *piece, l *lane) {
	l.Converging = true
	search := centers.New(borders(p.Problem), p.Size, p.Districts(p.plan), l.seed)
	search.Run(l.Meter)
	l.offer(p.Find(search.Stars()))
}

// borders lists for each unit those that it is joined to as the center or a leaf of some star.
func borders(p *cover.Problem) [][]int32 {
	near := make([][]int32, p.Units)
	joined := make([]int32, p.Units) // one more than the last center that each unit was joined to
	for center := range int32(p.Units) {
		for _, u := range near[center] {
			joined[u] = center + 1
		}
		for _, star := range p.Holding(center) {
			members := p.Members(star)
			if members[0] != center {
				continue
			}
			for _, leaf := range members[1:] {
				if joined[leaf] != center+1 {
					joined[leaf] = center + 1
					near[center] = append(near[center], leaf)
					near[leaf] = append(near[leaf], center)
				}
			}
		}
	}
	return near
}

package engine

import (
	"districts/solvers/graph"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/work"
)

// A hubLane branches on centers over a job's whole graph. It is the search's [hubs.Report].
// It takes only stars of one size, and counts districts.
type hubLane struct {
	lane
	stars []graph.Star
	goal  int
}

func newHubLane(j *job) *hubLane {
	size := j.engine.Form.Least
	h := &hubLane{lane: lane{bound: j.Bound / size, share: fullShare}}
	h.Lane = work.NewLane(j.engine.ctx, func(meter *work.Meter) {
		hubs.Search(meter, j.Graph, size, j.Rules, h)
	})
	h.merge(j)
	return h
}

func (h *hubLane) Plan(stars []graph.Star) {
	if len(stars) > len(h.stars) {
		h.stars = stars
	}
}

func (h *hubLane) Bound(districts int) { h.bound = min(h.bound, max(districts, 0)) }

func (h *hubLane) Goal() int { return h.goal }

func (h *hubLane) merge(j *job) {
	size := j.engine.Form.Least
	if size*len(h.stars) > j.score() {
		j.Stars = h.stars
	}
	j.Bound = min(j.Bound, size*h.bound)
	h.goal = j.score()/size + 1
}

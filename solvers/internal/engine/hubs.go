package engine

import (
	"districts/solvers/graph"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/work"
)

// A hubLane branches on centers over a job's whole graph. It is the search's [hubs.Report].
type hubLane struct {
	lane
	stars []graph.Star
	goal  int
}

func newHubLane(j *job) *hubLane {
	h := &hubLane{lane: lane{bound: j.Bound, share: fullShare}}
	h.Lane = work.NewLane(j.engine.ctx, func(meter *work.Meter) {
		hubs.Search(meter, j.Graph, j.engine.Size, j.Rules, h)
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
	if len(h.stars) > j.districts() {
		j.Stars = h.stars
	}
	j.Bound = min(j.Bound, h.bound)
	h.goal = j.districts() + 1
}

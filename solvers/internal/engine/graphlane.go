package engine

import (
	"districts/solvers/graph"
	"districts/solvers/internal/hubs"
)

// A graphLane is a method at work on a job's whole graph, and what it has found. It is a [hubs.Report].
type graphLane struct {
	track
	job   *job
	stars []graph.Star
	score int // of stars, or -1
	bound int
	goal  int
}

func (j *job) newLane(solver string) *graphLane {
	l := &graphLane{track: track{solver: solver}, job: j, score: -1, bound: j.Bound}
	l.merge()
	return l
}

// startLanes gives a lane to each method that suits the graph now, in place of any earlier ones.
func (j *job) startLanes() {
	for _, l := range j.lanes {
		l.Stop()
	}
	j.lanes = nil
	for m := range chosen[onGraph](j.engine.Config, j) {
		l := j.newLane(m.solver)
		l.Start(j.engine.ctx, func() { m.run(j, l) })
		j.lanes = append(j.lanes, l)
	}
}

func (l *graphLane) Plan(stars []graph.Star) {
	score := l.job.scoreOf(stars)
	if l.job.beats(stars, score, l.stars, l.score) {
		l.stars, l.score = stars, score
	}
}

func (l *graphLane) Bound(score int) {
	l.bound = min(l.bound, l.job.engine.Form.RoundDown(l.job.Graph.Len(), score))
}

func (l *graphLane) Goal() int { return max(l.goal, l.score+1) }

func (l *graphLane) Ceiling() int { return l.bound }

func (l *graphLane) merge() {
	j := l.job
	if l.stars != nil && j.beats(l.stars, l.score, j.Stars, j.score()) {
		j.Stars = l.stars
		j.credit(l.solver)
		l.Gained()
	}
	l.stars = nil
	if l.bound < j.Bound {
		j.Bound = l.bound
		j.credit(l.solver)
		l.Gained()
	}
	l.bound = j.Bound
	l.goal = j.score() + 1
	l.Converging = l.Converging && !j.refuted() // what it expected was a partition
}

func (j *job) scoreOf(stars []graph.Star) int {
	return j.engine.Form.Score(j.Graph.Len(), Placed(stars), len(stars))
}

// beats ranks two plans by their scores. Until a list has settled which units can be placed,
// the required ones count first; and with a number of districts, so does coming nearer to it.
func (j *job) beats(a []graph.Star, scoreA int, b []graph.Star, scoreB int) bool {
	if j.stage != enumerating {
		return scoreA > scoreB
	}
	q := j.question()
	if missingA, missingB := q.Missing(a), q.Missing(b); missingA != missingB {
		return missingA < missingB
	}
	return scoreA > scoreB || scoreA == scoreB && q.Form.Districts > 0 && len(a) > len(b)
}

func (j *job) question() hubs.Question {
	return hubs.Question{Graph: j.Graph, Form: j.engine.Form, Rules: j.Rules, Required: j.required}
}

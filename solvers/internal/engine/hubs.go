package engine

// The methods that list no stars work on a job's whole graph, and last through all its stages.

import (
	"districts/solvers/graph"
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/work"
)

// The survey may take about as long as the listing that it hopes to spare. More would delay the other methods.
const (
	surveyPriceSteps   = 4 // for each entry of a full listing
	longestSurveyPrice = 10 * work.Millisecond
	foldedDraftSteps   = 100  // for each unit and border
	crowdedDraftSteps  = 5000 // the same, where drafts are the best hope
	longestSurveyDraft = 200 * work.Millisecond
)

// mostExhaustedUnits keeps the exhaustive search to graphs where it has some hope, and its recursion is shallow.
const mostExhaustedUnits = 20_000

// sampledDraftShare is what drafts get beside a sample, while there may be a partition: they find most of those.
const sampledDraftShare = 6 * fullShare

// A hubLane is one such method at work. It is that method's [hubs.Report].
type hubLane struct {
	lane
	job   *job
	stars []graph.Star
	score int // of stars, or -1
	goal  int
}

// A hubMethod reports plans or bounds of a job's whole graph.
type hubMethod func(*work.Meter, hubs.Question, hubs.Report)

func newHubLane(j *job) *hubLane {
	h := &hubLane{lane: lane{bound: j.Bound, share: fullShare}, job: j, score: -1}
	h.merge()
	return h
}

func (h *hubLane) Plan(stars []graph.Star) {
	score := h.job.engine.Form.Score(h.job.Graph.Len(), Placed(stars), len(stars))
	if score > h.score {
		h.stars = stars
		h.score = score
	}
}

func (h *hubLane) Bound(score int) {
	units := h.job.Graph.Len()
	h.bound = min(h.bound, h.job.engine.Form.RoundDown(units, score))
}

func (h *hubLane) Goal() int { return max(h.goal, h.score+1) }

func (h *hubLane) Ceiling() int { return h.bound }

func (h *hubLane) merge() {
	j := h.job
	if h.score > j.score() {
		j.Stars = h.stars
		j.credit(Search)
	}
	if h.bound < j.Bound {
		j.Bound = h.bound
		j.credit(Search)
	}
	if j.refuted() {
		h.share = min(h.share, fullShare)
	}
	h.bound = j.Bound
	h.goal = j.score() + 1
}

func (j *job) question() hubs.Question {
	return hubs.Question{Graph: j.Graph, Form: j.engine.Form, Rules: j.Rules, Required: j.required}
}

// draft is [hubs.Draft] as a method.
func draft(seed uint64) hubMethod {
	return func(meter *work.Meter, q hubs.Question, report hubs.Report) { hubs.Draft(meter, q, seed, report) }
}

// survey tries once to settle a graph with many stars before any is listed.
func (j *job) survey(meter *work.Meter) {
	e := j.engine
	skip := j.surveyed || e.Form.Connected || e.Only == Frontier
	j.surveyed = true
	if skip {
		return
	}
	c := j.crowding()
	isThick := c.each > e.Limits.Crowded
	if !isThick && c.switches == nil && (!e.Form.IsPlain() || c.each <= busyEntries) {
		return
	}
	if !j.refuted() {
		steps := min(surveyPriceSteps*c.each*float64(j.Graph.Len()), longestSurveyPrice)
		report := refuter{newHubLane(j)}
		meter.Within(int(steps), func() { hubs.Relax(meter, j.question(), report) })
		report.merge()
	}
	if j.refuted() || e.Gentle || !isThick && c.switches == nil {
		return
	}
	extent := j.Graph.Len() + j.Graph.EdgeCount()
	steps := foldedDraftSteps * extent
	if c.sampled || j.Rules != nil && isThick {
		steps = min(crowdedDraftSteps*extent, longestSurveyDraft)
	}
	report := newHubLane(j)
	meter.Within(steps, func() { hubs.Draft(meter, j.question(), e.Seed, report) })
	report.merge()
}

// A refuter is a report that wants no more than a proof that there is no partition.
type refuter struct{ *hubLane }

func (r refuter) Goal() int { return r.job.Graph.Len() }

// startHubs gives a lane to each method that can do what the listed stars cannot.
func (j *job) startHubs() {
	e := j.engine
	if e.Only == Frontier || e.Form.Connected {
		return
	}
	c := j.crowding()
	sampled := j.listing.sampled
	if e.Form.IsPlain() && (sampled || j.Rules == nil && c.listedEach > busyEntries) {
		j.startHub(hubs.Search, fullShare)
	}
	if sampled || c.switches != nil {
		j.startHub(hubs.Relax, fullShare)
	}
	if sampled {
		j.startHub(draft(e.Seed+1), sampledDraftShare)
	} else if c.switches != nil && c.listedEach > manyChoices && !e.Gentle {
		j.startHub(draft(e.Seed+1), fullShare)
	}
	if sampled && j.Graph.Len() <= mostExhaustedUnits {
		j.startHub(hubs.Exhaust, fullShare)
	}
}

func (j *job) startHub(method hubMethod, share int) {
	h := newHubLane(j)
	h.share = share
	h.Lane = work.NewLane(j.engine.ctx, func(meter *work.Meter) { method(meter, j.question(), h) })
	j.hubs = append(j.hubs, h)
}

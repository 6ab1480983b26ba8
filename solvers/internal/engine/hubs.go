package engine

// The methods for stars that are too many to list.

import (
	"districts/solvers/internal/hubs"
	"districts/solvers/internal/work"
)

// A probe may take about as long as the listing that it hopes to spare. More would delay the other methods.
const (
	foldedDraftSteps  = 100  // for each unit and border
	crowdedDraftSteps = 5000 // the same, where drafts are the best hope
	longestDraftProbe = 200 * work.Millisecond
)

// mostBacktrackedUnits keeps the exhaustive search to graphs where it has some hope, and its recursion is shallow.
const mostBacktrackedUnits = 20_000

// isThick reports whether a graph has so many stars that the methods which list none go first.
func (j *job) isThick() bool { return j.crowding().each > j.engine.Trial.Limits.Crowded }

func needsQuickDraft(j *job) bool {
	return !j.engine.Form.Connected && !j.engine.Gentle && (j.isThick() || j.crowding().switches != nil)
}

func probeDrafts(j *job, l *graphLane) {
	extent := j.Graph.Len() + j.Graph.EdgeCount()
	steps := foldedDraftSteps * extent
	if j.crowding().sampled || j.Rules != nil && j.isThick() {
		steps = min(crowdedDraftSteps*extent, longestDraftProbe)
	}
	l.Within(steps, func() { hubs.Draft(l.Meter, j.question(), j.engine.Seed, l) })
}

func isSampled(j *job) bool { return !j.engine.Form.Connected && j.listing.sampled }

func suitsCenterBranching(j *job) bool {
	return j.engine.Form.IsPlain() && (isSampled(j) || j.Rules == nil && j.crowding().listedEach > busyEntries)
}

func branchOnCenters(j *job, l *graphLane) { hubs.Search(l.Meter, j.question(), l) }

func isSampledOrFolded(j *job) bool { return isSampled(j) || j.listing.fold != nil }

func priceStars(j *job, l *graphLane) { hubs.Relax(l.Meter, j.question(), l) }

func suitsDrafts(j *job) bool {
	return isSampled(j) || j.listing.fold != nil && j.crowding().listedEach > manyChoices && !j.engine.Gentle
}

func draftByFlow(j *job, l *graphLane) {
	l.Converging = isSampled(j) // beside a sample, drafts find most partitions
	hubs.Draft(l.Meter, j.question(), j.engine.Seed+1, l)
}

func isSmallAndSampled(j *job) bool { return isSampled(j) && j.Graph.Len() <= mostBacktrackedUnits }

func backtrack(j *job, l *graphLane) { hubs.Exhaust(l.Meter, j.question(), l) }

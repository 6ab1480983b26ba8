package editor

import (
	"context"
	"fmt"
	"slices"
	"time"

	"districts/internal/advice"
	"districts/internal/lock"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// Longer trials would prove more remedies, and keep those that are quick to prove waiting.
const (
	trialTime  = 400 * time.Millisecond
	remedyTime = 8 * time.Second // for all trials together
)

// A remedySearch tries ladders of remedies. A ladder goes from mild to drastic, and gives the first that works.
type remedySearch struct {
	found    func(offer)
	isProved bool // some remedy has a partition
	others   []offer
}

// seekRemedies reports each remedy that has a partition as it is found, and returns those that may yet help.
// The user's own rules are doubted before the sizes, and those before the map.
func (d document) seekRemedies(ctx context.Context, found func(offer)) (others []offer) {
	ctx, stop := context.WithTimeout(ctx, remedyTime)
	defer stop()
	s := remedySearch{found: found}
	s.climb(ctx, d.unlockings())
	s.climb(ctx, d.releases())
	s.climb(ctx, advice.Water(d.Map))
	s.climb(ctx, advice.LooserLimits(d.Map))
	general := advice.General(d.Map, d.reason())
	if d.reason().Cause == solvers.WrongNumber {
		s.climb(ctx, general)
		general = nil
	}
	d.widen(ctx, &s)
	for _, one := range general {
		s.climb(ctx, []advice.Remedy{one})
	}
	if !s.isProved {
		return s.others
	}
	return slices.DeleteFunc(s.others, func(o offer) bool { return o.verdict == solvers.Impossible })
}

func (s *remedySearch) climb(ctx context.Context, ladder []advice.Remedy) {
	var last []offer
	for _, rung := range ladder {
		if rung.Map == nil {
			continue
		}
		tried := offer{deed: rung.Deed, verdict: trial(ctx, rung.Map), changed: func() *maps.Map { return rung.Map }}
		if tried.verdict == solvers.Partition {
			s.prove(tried)
			return
		}
		last = []offer{tried}
	}
	s.others = append(s.others, last...)
}

func (s *remedySearch) prove(o offer) {
	s.isProved = true
	s.found(o)
}

func trial(ctx context.Context, m *maps.Map) solvers.Verdict {
	if ctx.Err() != nil {
		return solvers.Undecided
	}
	ctx, stop := context.WithTimeout(ctx, trialTime)
	defer stop()
	result, err := m.Solve(ctx, solvers.Options{Decide: true, Seed: 1})
	if err != nil {
		return solvers.Undecided
	}
	return result.Verdict
}

// widen finds other sizes and shapes. As with any change of form, locks do not outlast it.
func (d document) widen(ctx context.Context, s *remedySearch) {
	free := d.undrawn()
	for _, way := range free.WaysOut(ctx) {
		wider, err := free.Ask(way.Question)
		if err != nil {
			continue
		}
		to := formOf(way.Question)
		deed := "allow sizes " + to.sizes()
		if to.connected != d.Question().Connected {
			deed = "allow any connected shape of " + to.sizes()
		}
		if d.hasLocks() {
			deed += ", releasing all locks"
		}
		s.prove(offer{deed: deed, verdict: solvers.Partition, changed: func() *maps.Map { return wider }})
	}
}

// unlockings returns ways to release locks: each that the reason names, the newest first; all those; and all.
func (d document) unlockings() (ladder []advice.Remedy) {
	var named []*graph.Star
	for _, star := range slices.Backward(d.locks()) {
		if hasPinsOrTies(d.reason().Constraints.Naming(star.Members())) {
			named = append(named, star)
		}
	}
	together := d.Map
	for i, star := range named {
		together = lock.Release(together, star)
		if i < advice.MostSingly {
			deed := "release district " + d.labelOf(star.Center)
			ladder = append(ladder, advice.Remedy{Deed: deed, Map: lock.Refit(d.Map, lock.Release(d.Map, star), d.plan)})
		}
	}
	if len(named) > 1 {
		deed := fmt.Sprintf("release those %d districts", len(named))
		ladder = append(ladder, advice.Remedy{Deed: deed, Map: lock.Refit(d.Map, together, d.plan)})
	}
	if d.hasLocks() && (len(named) == 0 || len(named) < len(d.locks())) {
		ladder = append(ladder, advice.Remedy{Deed: "release all locks", Map: d.undrawn()})
	}
	return ladder
}

// releases returns ways to drop the constraints that are no part of a lock.
func (d document) releases() []advice.Remedy {
	free := d.undrawn()
	q := free.Question()
	named := d.reason().Constraints
	named.Centers = slices.DeleteFunc(slices.Clone(named.Centers), func(unit int) bool {
		return !slices.Contains(q.Centers, unit)
	})
	named.Together = slices.DeleteFunc(slices.Clone(named.Together), func(pair graph.Edge) bool {
		return !free.Tied(maps.Together, pair)
	})
	named.Apart = slices.DeleteFunc(slices.Clone(named.Apart), func(pair graph.Edge) bool {
		return !free.Tied(maps.Apart, pair)
	})
	return advice.Releases(d.Map, named, pinsAndTies(q))
}

package advice

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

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

// A Case is a map that has no partition with its locks.
type Case struct {
	*maps.Map
	Locks  []*graph.Star
	Reason *solvers.Reason
	// LabelOf names a unit's district.
	LabelOf func(unit int) string
}

// Seek tries remedies. It reports each that has a partition as it is found, and returns those that may yet help.
// The user's own rules are doubted before the sizes, and those before the map.
func (c Case) Seek(ctx context.Context, found func(Remedy)) (others []Remedy) {
	ctx, stop := context.WithTimeout(ctx, remedyTime)
	defer stop()
	isProved := false
	// A ladder goes from mild to drastic, and gives the first that works.
	climb := func(ladder ...Remedy) {
		var last []Remedy
		for _, rung := range ladder {
			if rung.Map == nil {
				continue
			}
			if rung.Verdict != solvers.Partition {
				rung.Verdict = c.try(ctx, rung)
			}
			if rung.Verdict == solvers.Partition {
				isProved = true
				found(rung)
				return
			}
			last = []Remedy{rung}
		}
		others = append(others, last...)
	}
	climb(c.unlockings()...)
	climb(c.releases()...)
	climb(water(c.Map)...)
	climb(looserLimits(c.Map)...)
	suggested := general(c.Map, c.Reason)
	if c.Reason.Cause == solvers.WrongNumber {
		climb(suggested...)
		suggested = nil
	}
	for _, one := range slices.Concat(c.widenings(ctx), suggested) {
		climb(one)
	}
	return slices.DeleteFunc(others, func(r Remedy) bool { return isProved && r.Verdict == solvers.Impossible })
}

func (c Case) try(ctx context.Context, r Remedy) solvers.Verdict {
	ctx, stop := context.WithTimeout(ctx, trialTime)
	defer stop()
	held := lock.Add(r.Map, lock.Allowed(r.Map, lock.Without(c.Locks, r.Released...)))
	result, err := held.Solve(ctx, solvers.Options{Decide: true, Seed: 1})
	if err != nil {
		return solvers.Undecided
	}
	return result.Verdict
}

// widenings are other sizes and shapes that have a partition. As with any change of form, locks do not outlast them.
func (c Case) widenings(ctx context.Context) (remedies []Remedy) {
	for _, way := range c.WaysOut(ctx) {
		sizes := strings.Replace(way.Question.Sizes(), " to ", "-", 1) // as they are typed
		deed := "allow sizes " + sizes
		if way.Question.Connected != c.Question().Connected {
			deed = "allow any connected shape of " + sizes
		}
		if len(c.Locks) > 0 {
			deed += ", releasing all locks"
		}
		wider := asking(c.Map, way.Question, way.Flags, deed)
		wider.Released, wider.Verdict = c.Locks, solvers.Partition
		remedies = append(remedies, wider)
	}
	return remedies
}

// unlockings returns ways to release locks: each that the reason names, the newest first; all those; and all.
func (c Case) unlockings() (ladder []Remedy) {
	offer := func(deed string, released ...*graph.Star) {
		ladder = append(ladder, Remedy{Deed: deed, Map: c.Map, Released: released})
	}
	var named []*graph.Star
	for _, star := range slices.Backward(c.Locks) {
		if len(singly(c.Reason.Constraints.Naming(star.Members()))) > 0 {
			named = append(named, star)
		}
	}
	for _, star := range named[:min(len(named), mostSingly)] {
		offer("release district "+c.LabelOf(star.Center), star)
	}
	if len(named) > 1 {
		offer(fmt.Sprintf("release those %d districts", len(named)), named...)
	}
	if len(named) < len(c.Locks) {
		offer("release all locks", c.Locks...)
	}
	return ladder
}

package maps

import (
	"context"
	"fmt"
	"time"

	"districts/solvers"
)

// More ways out would take longer to try and to read. One that is not found soon is no help.
const (
	mostWaysOut = 2
	widestStep  = 4 // units by which a range is widened
	wayOutTime  = 400 * time.Millisecond
)

// A WayOut is a question near the map's own that has a partition.
type WayOut struct {
	Question Question
	// Flags ask it on the command line.
	Flags string
}

// WaysOut tries wider ranges of sizes, and connected districts in place of
// stars, the nearest first. It returns the first few that have a partition, as
// far as it got when ctx ended.
func (m *Map) WaysOut(ctx context.Context) (ways []WayOut) {
	for _, q := range m.question.nearby() {
		isWider := func(way WayOut) bool { return q.includes(way.Question) }
		if len(ways) == mostWaysOut || ctx.Err() != nil {
			break
		}
		if (len(ways) == 0 || !isWider(ways[0])) && m.hasPartition(ctx, q) {
			ways = append(ways, WayOut{q, q.flagsFrom(m.question)})
		}
	}
	return ways
}

func (m *Map) hasPartition(ctx context.Context, q Question) bool {
	asked, err := m.Ask(q)
	if err != nil {
		return false
	}
	ctx, cancel := context.WithTimeout(ctx, wayOutTime)
	defer cancel()
	result, err := asked.Solve(ctx, solvers.Options{Decide: true, Seed: 1})
	return err == nil && result.Verdict == solvers.Partition
}

// nearby returns looser questions, the nearest first. None newly allows a district of one unit, which groups nothing.
func (q Question) nearby() (looser []Question) {
	for step := range widestStep + 1 {
		for down := range step + 1 {
			wider := q
			wider.Size = q.Size - down
			wider.MaxSize = q.Most() + step - down
			if down > 0 && wider.Size < 2 || wider.MaxSize > AnySize {
				continue
			}
			if step > 0 {
				looser = append(looser, wider)
			}
			// Up to three units, every connected set is a star.
			wider.Connected = true
			if !q.Connected && wider.MaxSize > 3 && down == 0 {
				looser = append(looser, wider)
			}
		}
	}
	return looser
}

// includes reports whether q allows every district that another question does.
func (q Question) includes(other Question) bool {
	return q.Size <= other.Size && q.Most() >= other.Most() && (q.Connected || !other.Connected)
}

// flagsFrom returns the flags that turn another question into q.
func (q Question) flagsFrom(other Question) string {
	flags := fmt.Sprint("--size ", q.Size)
	if q.Most() > q.Size {
		flags += fmt.Sprint("-", q.Most())
	}
	if q.Connected != other.Connected {
		flags += " --shape " + q.Shape()
	}
	return flags
}

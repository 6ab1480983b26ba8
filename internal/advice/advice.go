// Package advice proposes changes that would remove a reason for no partition.
// The command line words them as [Flags], and the editor applies those that [Case.Seek] has tried.
package advice

import (
	"fmt"
	"strconv"

	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Remedy is a change to a map or its question.
type Remedy struct {
	// Flags advise it on the command line.
	Flags string
	// Deed says what Map is, as an order: "switch off Lake Michigan".
	Deed string
	// Map has the change made. It is nil if the user must choose how.
	Map *maps.Map
	// Released are locks that it gives up.
	Released []*graph.Star
	// Verdict is that of its trial. Until it has had one, other reasons may lie behind it.
	Verdict solvers.Verdict
}

// asking returns the remedy of another question. It is only advice if that cannot be asked.
func asking(m *maps.Map, q maps.Question, flags, deed string) Remedy {
	asked, _ := m.Ask(q) // nil with any error
	return Remedy{Flags: flags, Deed: deed, Map: asked}
}

func switchingOff(m *maps.Map, flags string, units ...int) Remedy {
	return Remedy{Flags: flags, Deed: "switch off " + m.Labels(units), Map: m.Switch(false, units...)}
}

// water returns the remedy of dropping the water that spoils the count, if any does.
func water(m *maps.Map) []Remedy {
	units := m.SpoilingWater(m.Question().Size)
	if units == nil {
		return nil
	}
	return []Remedy{switchingOff(m, m.WaterRemedy(units), units...)}
}

// general returns what the cause of a reason suggests.
func general(m *maps.Map, reason *solvers.Reason) []Remedy {
	switch {
	case reason.Cause == solvers.WrongNumber && reason.Numbers[0] <= reason.Numbers[1]:
		return []Remedy{nearestNumber(m, reason)}
	case reason.Cause == solvers.WrongWeight:
		return []Remedy{{Flags: "wider limits on population"}}
	case len(reason.Units) == 0:
		return nil
	case reason.Cause == solvers.Indivisible:
		return append(bridging(m), dividing(m, reason.Units)...)
	}
	first := reason.Units[0]
	exclude := switchingOff(m, "--exclude "+strconv.Quote(m.ID(first)), first)
	switch {
	case reason.Cause == solvers.NoDistrict && isTooHeavy(m, first):
		return []Remedy{{Flags: "a higher limit on population"}, exclude}
	case len(reason.Units) < m.Graph().Live():
		return append(bridging(m), Remedy{Flags: linkFlag(m, first) + " to add a border"}, exclude)
	}
	return append(bridging(m), Remedy{Flags: "another --size"}, Remedy{Flags: "--link to add a border"})
}

// bridging returns the remedy for units that have no border because they stop at a street, if some do.
func bridging(m *maps.Map) []Remedy {
	snap, ok := m.Gap(m.Islands()...)
	if !ok {
		return nil
	}
	return []Remedy{{Flags: fmt.Sprintf("--snap %g to bridge the gaps between units", snap)}}
}

func linkFlag(m *maps.Map, unit int) string { return "--link " + strconv.Quote(m.ID(unit)+",OTHER") }

func nearestNumber(m *maps.Map, reason *solvers.Reason) Remedy {
	q := m.Question()
	nearest := min(max(q.Districts, reason.Numbers[0]), reason.Numbers[1])
	if nearest == q.Districts {
		return Remedy{Flags: "another -k"}
	}
	q.Districts = nearest
	return asking(m, q, fmt.Sprintf("-k %d, which the arithmetic allows", nearest), "make "+q.Kind())
}

// dividing returns the remedies for a piece whose count no sizes add up to.
func dividing(m *maps.Map, piece []int) (remedies []Remedy) {
	q := m.Question()
	if size, ok := nearestDividingSize(m); ok && q.IsPlain() {
		other := q
		other.Size = size
		other.MaxSize = 0
		flags := fmt.Sprint("--size ", size, ", which divides")
		remedies = append(remedies, asking(m, other, flags, fmt.Sprint("use size ", size)))
	}
	if len(piece) < m.Graph().Live() {
		remedies = append(remedies, Remedy{Flags: linkFlag(m, piece[0]) + " to join the piece to another"})
	}
	spare := len(piece) - len(piece)/q.Size*q.Most()
	return append(remedies, Remedy{Flags: fmt.Sprintf("--exclude for %d of its units", spare)})
}

func isTooHeavy(m *maps.Map, unit int) bool {
	c := m.Constraints(m.Question().Size)
	return c.Weights != nil && c.Weights[unit] > c.MaxWeight
}

// nearestDividingSize looks for a size that divides every component, and that some unit could center.
func nearestDividingSize(m *maps.Map) (size int, ok bool) {
	common := 0
	for _, piece := range graph.Components(m.Graph()) {
		common = greatestCommonDivisor(common, piece.Len())
	}
	busiest := 0
	for unit := range graph.Vertices(m.Graph()) {
		busiest = max(busiest, len(m.Graph().Neighbours(unit)))
	}
	asked := m.Question().Size
	for candidate := 2; candidate <= min(busiest+1, common); candidate++ {
		if common%candidate == 0 && (size == 0 || candidate-asked < asked-size) {
			size = candidate
		}
	}
	return size, size > 0
}

func greatestCommonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

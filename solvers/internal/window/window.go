// Package window is large neighbourhood search (LNS): it solves a small part of a plan exactly, moving
// as few districts as it can.
//
// A window is made of whole districts and free units, so any plan of it fits
// with the plan outside. A sweep finds its cheapest, in which a leftover costs
// far more than a moved district.
package window

import (
	"slices"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/sweep"
	"districts/solvers/internal/work"
)

// A Mender holds a plan, as each unit's star.
type Mender struct {
	*cover.Walker
	Owner []int32
}

// New returns a mender of a plan.
func New(p *cover.Problem, plan []int32) *Mender {
	return &Mender{Walker: cover.NewWalker(p), Owner: p.Owners(plan)}
}

// What a window's plan costs. Each outweighs any number of the one before.
const (
	movedCost    = 1
	leftoverCost = 1 << 12
	owedCost     = 1 << 28
)

const (
	// memory is for one sweep. A window that needs more is left to the other methods.
	memory = 32 << 20
	// maxUnits keeps the cost of moving every district below that of one leftover.
	maxUnits = leftoverCost - 1
	// thickenings trades time on a hopeless corridor against room to rearrange it.
	thickenings = 2
	// Cutting a window out is charged as so many steps, and so many walks over it.
	cutSteps = 2000
	cutWalks = 10
)

// Mend tries to place a free unit. It finds enough other free units among the
// nearest reach, and solves the corridor of districts between them, then that
// corridor made thicker a few times. It reports whether it gained.
func (m *Mender) Mend(meter *work.Meter, free int32, reach int) bool {
	if m.Owner[free] != cover.None {
		return false
	}
	// Where sizes differ, a district nearby may simply grow.
	if m.Size > 1 && m.Size < m.Most && m.widen(meter, m.thicken([]int32{free}), m.solve) {
		return true
	}
	return m.widen(meter, m.corridor(meter, free, reach), m.solve)
}

// MeetQuota splits the districts near these units into more, while the plan
// places every unit in too few of them.
func (m *Mender) MeetQuota(meter *work.Meter, near []int32) {
	if m.Quota == 0 || slices.Contains(m.Owner, cover.None) {
		return
	}
	missing := m.Quota - len(m.Plan(m.Owner))
	for _, u := range near {
		for missing > 0 && m.widen(meter, m.thicken(m.WholeDistricts([]int32{u})), m.addDistrict) {
			missing--
		}
	}
}

// addDistrict replaces a window's plan if another has one district more and
// leaves no more units over, and reports whether it did.
func (m *Mender) addDistrict(meter *work.Meter, window []int32) bool {
	sub, costs := m.cutOut(meter, window)
	costs.Ceiling += leftoverCost
	costs.Districts = sweep.Exactly(len(sub.Lower(m.Owner)) + 1)
	return m.Replace(meter, sub, costs)
}

// widen solves a window, and then thicker ones, until one gains. It reports whether one did.
func (m *Mender) widen(meter *work.Meter, window []int32, solve func(*work.Meter, []int32) bool) bool {
	for thickness := 0; len(window) > 0 && len(window) <= maxUnits && meter.Running(); thickness++ {
		gained := solve(meter, window)
		if gained {
			return true
		}
		thicker := m.thicken(window)
		if thickness == thickenings || len(thicker) == len(window) {
			break
		}
		window = thicker
	}
	return false
}

// corridor returns the districts on the shortest ways from a free unit to enough others to make one more.
func (m *Mender) corridor(meter *work.Meter, start int32, reach int) []int32 {
	var ends, units []int32
	reached := m.Walk([]int32{start}, func(u int32) bool {
		reach--
		if m.Owner[u] == cover.None {
			ends = append(ends, u)
		}
		return len(ends) < m.Size && reach > 0
	})
	meter.Spend(len(reached) * m.StepsPerUnit())
	if len(ends) < m.Size {
		if !m.Requires(start) {
			return nil
		}
		ends = ends[:1] // it must take its place from others
	}
	for _, u := range ends {
		for ; u != cover.None; u = m.From[u] {
			units = append(units, u)
		}
	}
	return m.WholeDistricts(units)
}

// thicken returns a window with the districts and free units next to it.
func (m *Mender) thicken(window []int32) []int32 {
	count := len(window)
	return m.WholeDistricts(m.Walk(window, func(u int32) bool {
		count--
		if count >= 0 {
			return true
		}
		_, inside := slices.BinarySearch(window, m.From[u])
		return inside
	}))
}

// WholeDistricts returns these units with the rest of their districts, in order.
func (m *Mender) WholeDistricts(units []int32) []int32 {
	window := slices.Clone(units)
	for _, u := range units {
		if m.Owner[u] != cover.None {
			window = append(window, m.Members(m.Owner[u])...)
		}
	}
	slices.Sort(window)
	return slices.Compact(window)
}

// cutOut returns a window as a problem, and what its plans cost. The ceiling is the cost of the plan in hand.
func (m *Mender) cutOut(meter *work.Meter, window []int32) (cover.Sub, sweep.Costs) {
	leftover := func(u int32) float64 {
		if m.Requires(u) {
			return owedCost
		}
		return leftoverCost
	}
	current := 0.0
	for _, u := range window {
		if m.Owner[u] == cover.None {
			current += leftover(u)
		}
	}
	sub := m.Within(window)
	meter.Spend(cutSteps + cutWalks*len(window)*m.StepsPerUnit())
	return sub, sweep.Costs{
		Star: func(star int32) float64 {
			center := sub.Unit[sub.Members(star)[0]]
			if m.Owner[center] == sub.Star[star] {
				return 0
			}
			return movedCost
		},
		Leftover: func(u int32) float64 { return leftover(sub.Unit[u]) },
		Ceiling:  current,
	}
}

// solve replaces a window's plan if another leaves fewer units over, and reports whether it did.
// It keeps within a number of districts, and meets that number if it can.
func (m *Mender) solve(meter *work.Meter, window []int32) bool {
	sub, costs := m.cutOut(meter, window)
	costs.Ceiling -= float64((m.Form().Grain() - 1) * leftoverCost)
	if m.Quota == 0 {
		return m.Replace(meter, sub, costs)
	}
	room := m.Quota - len(m.Plan(m.Owner)) + len(sub.Lower(m.Owner))
	meter.Spend(m.Units)
	for _, quota := range []sweep.Quota{sweep.Exactly(room), sweep.AtMost(room)} {
		costs.Districts = quota
		replaced := m.Replace(meter, sub, costs)
		if replaced {
			return true
		}
	}
	return false
}

// Replace puts a window's cheapest plan in, if it has one under the ceiling.
func (m *Mender) Replace(meter *work.Meter, window cover.Sub, costs sweep.Costs) bool {
	plan, outcome := sweep.Arrange(meter, window.Problem).Cheapest(meter, costs, memory)
	if outcome != sweep.Reached {
		return false
	}
	for _, u := range window.Unit {
		m.Owner[u] = cover.None
	}
	for _, star := range window.Lift(plan) {
		m.Assign(m.Owner, star, star)
	}
	return true
}

// MendAll gives each free unit in turn so many steps, and reports whether any gained.
func (m *Mender) MendAll(meter *work.Meter, reach, stepsEach int) (gained bool) {
	for u := int32(0); int(u) < m.Units && meter.Spend(1); u++ {
		if m.Owner[u] == cover.None {
			meter.Within(stepsEach, func() { gained = m.Mend(meter, u, reach) || gained })
		}
	}
	return gained
}

package maps

import (
	"fmt"
	"strconv"
)

// mostSeats bounds the members of a district.
const mostSeats = 1000

// WithSeats returns the map with the members that each district of a plan elects. They are
// the labels of another assignment, in which each unit has the number of its district's.
// Deviation and limits on population in [Map.Check] and [Map.Figures] are then by the seat.
func (m *Map) WithSeats(plan, seats Assignment) (*Map, error) {
	next := *m
	next.seats = make([]int, m.graph.Len())
	labelAt := m.groupOf(m.withinMap(seats.Groups))
	for _, district := range m.withinMap(plan.Groups) {
		for _, unit := range district.Units {
			if labelAt[unit] < 0 {
				return nil, fmt.Errorf("%s has no number of seats", m.Label(unit))
			}
			label := seats.Groups[labelAt[unit]].Label
			count, err := strconv.Atoi(label)
			if err != nil || count < 1 || count > mostSeats {
				return nil, fmt.Errorf("%s has %q seats, and a district has from 1 to %d", m.Label(unit), label, mostSeats)
			}
			next.seats[unit] = count
			if first := district.Units[0]; next.seats[first] != count {
				return nil, fmt.Errorf("district %s has one number of seats, but %s gives %d and %s gives %d",
					district.Label, m.Label(first), next.seats[first], m.Label(unit), count)
			}
		}
	}
	return &next, nil
}

// Seats returns the members that a district elects, or 0 unless the map is [Map.WithSeats].
func (m *Map) Seats(district []int) int {
	if len(district) == 0 || district[0] < 0 || district[0] >= len(m.seats) {
		return 0
	}
	return m.seats[district[0]]
}

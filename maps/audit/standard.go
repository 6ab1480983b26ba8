package audit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Standard is a limit that a plan must keep to be counted.
type Standard struct {
	// Goal is cut-edges or splits:FIELD, as [maps.Map.Goal] defines them.
	Goal string `json:"goal"`
	Most int    `json:"most"`
}

// ParseStandard reads GOAL=N, where N may be the word plan, for a plan's own value. The plan may be nil.
func ParseStandard(m *maps.Map, text string, plan *maps.Assignment) (Standard, error) {
	refuse := func(cause string) (Standard, error) { return Standard{}, fmt.Errorf("--at-most %s: %s", text, cause) }
	at := strings.LastIndex(text, "=")
	if at < 0 {
		return refuse("give a goal and its limit, as in cut-edges=plan or splits:COUNTY=12")
	}
	goal, limit := text[:at], text[at+1:]
	yardstick, err := newYardstick(m, goal)
	if err != nil {
		return Standard{}, err
	}
	if limit != "plan" {
		most, err := strconv.Atoi(limit)
		if err != nil || most < 0 {
			return refuse("the limit is a whole number of 0 or more, or the word plan")
		}
		return Standard{goal, most}, nil
	}
	if plan == nil {
		return refuse("there is no plan; give a PLAN file, or --plan-field FIELD")
	}
	return Standard{goal, yardstick.measure(plan.Groups)}, nil
}

// String reads "at most 173 cut edges".
func (s Standard) String() string { return "at most " + s.amount(s.Most) }

func (s Standard) amount(value int) string {
	if field, ok := strings.CutPrefix(s.Goal, "splits:"); ok {
		return draw.Count(value, "split") + " of " + field
	}
	return draw.Count(value, "cut edge")
}

// A yardstick is a goal in the form that a sweep needs: of a
// partition, it is a base and the sum of the districts' scores.
type yardstick struct {
	base    int
	score   solvers.Score
	measure func(districts []maps.Group) int // of any districts
}

func newYardstick(m *maps.Map, goal string) (yardstick, error) {
	switch {
	case goal == "cut-edges":
		return cutEdges(m), nil
	case strings.HasPrefix(goal, "splits:"):
		return splits(m, goal)
	}
	return yardstick{}, fmt.Errorf("--at-most takes cut-edges or splits:FIELD, and %q is neither", goal)
}

// cutEdges are all the borders, less those inside each district.
func cutEdges(m *maps.Map) yardstick {
	lessInside := func(members []int) (score int) {
		for _, a := range members {
			for _, b := range m.Graph().Neighbours(a) {
				if _, inside := slices.BinarySearch(members, b); inside && a < b {
					score--
				}
			}
		}
		return score
	}
	measure := func(districts []maps.Group) int { return m.Figures(districts, m.Question().Size).CutEdges }
	return yardstick{m.BorderCount(), lessInside, measure}
}

// splits are the values that each district holds, less those that there are.
func splits(m *maps.Map, name string) (yardstick, error) {
	goal, err := m.Goal(name, m.Question().Size)
	if err != nil {
		return yardstick{}, err
	}
	values := func(units []int) int { return int(goal.Cost(units)) }
	measure := func(districts []maps.Group) (pieces int) {
		var placed []int
		for _, district := range districts {
			pieces += values(district.Units)
			placed = append(placed, district.Units...)
		}
		return pieces - values(placed)
	}
	return yardstick{-values(slices.Collect(graph.Vertices(m.Graph()))), values, measure}, nil
}

package audit

import (
	"slices"
	"strconv"
	"strings"

	"districts/internal/measure"
	"districts/internal/setting"
	"districts/maps"
	"districts/maps/draw"
)

// A Standard is a limit that a plan must keep to be counted.
type Standard struct {
	// Goal is cut-edges or splits:FIELD, as [maps.Map.Goal] defines them.
	Goal string `json:"goal"`
	Most int    `json:"most"`
}

// ParseStandard reads GOAL=N, where N may be the word plan, for a plan's own value. The plan may be nil.
func ParseStandard(m *maps.Map, text string, plan *maps.Assignment) (Standard, error) {
	refuse := func(cause string, args ...any) (Standard, error) {
		return Standard{}, setting.Say("%s: %s", setting.AtMost.To(text), setting.Say(cause, args...))
	}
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
		return refuse("there is no plan; give a PLAN file, or %s", setting.PlanField.As("FIELD"))
	}
	return Standard{goal, yardstick.measure(plan.Groups)}, nil
}

// String reads "at most 173 cut edges".
func (s Standard) String() string { return "at most " + s.amount(s.Most) }

func (s Standard) amount(value int) string {
	key, argument, hasArgument := strings.Cut(s.Goal, ":")
	noun := key
	if at := slices.IndexFunc(measure.Table, func(row measure.Row) bool { return row.Key == key }); at >= 0 {
		noun = measure.Table[at].Noun
	}
	if hasArgument {
		return draw.Count(value, noun) + " of " + argument
	}
	return draw.Count(value, noun)
}

// A yardstick is a measure that counts something, so that a sweep can add it up over the districts.
type yardstick struct{ *measure.Measure }

func isCount(row measure.Row) bool { return row.Noun != "" }

func newYardstick(m *maps.Map, goal string) (yardstick, error) {
	key, _, _ := strings.Cut(goal, ":")
	if !slices.ContainsFunc(measure.Table, func(row measure.Row) bool { return row.Key == key && isCount(row) }) {
		return yardstick{}, setting.Say("%s takes %s, and %q is neither", setting.AtMost, strings.Join(measure.Forms(isCount), " or "), goal)
	}
	measured, err := m.MeasureNamed(goal)
	return yardstick{measured}, err
}

func (y yardstick) score(members []int) int { return int(y.Part(y.Tally(members))) }

func (y yardstick) measure(districts []maps.Group) int { return int(y.Value(maps.Members(districts))) }

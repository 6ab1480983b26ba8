package audit

import (
	"fmt"
	"slices"
	"strings"

	"districts/internal/measure"
	"districts/maps"
	"districts/maps/draw"
)

// A Standard is a limit that a plan must keep to be counted. The map's question may have other kinds of [maps.Limit].
type Standard struct {
	// Goal counts something, as cut-edges and splits:FIELD do. [maps.Map.Goal] defines them.
	Goal string `json:"goal"`
	Most int    `json:"most"`
}

// ParseStandard reads GOAL=N, where N may be the word plan, for a plan's own value. The plan may be nil.
func ParseStandard(m *maps.Map, text string, plan *maps.Assignment) (Standard, error) {
	limit, err := m.ParseLimit(text, false, plan)
	if err != nil {
		return Standard{}, err
	}
	if measured, _ := m.MeasureNamed(limit.Measure); measured.Noun == "" {
		return Standard{}, fmt.Errorf("a standard is on a count, such as cut-edges or splits:FIELD, and %s is none", limit.Measure)
	}
	return Standard{limit.Measure, int(limit.Value)}, nil
}

// String reads "at most 173 cut edges".
func (s Standard) String() string {
	key, argument, hasArgument := strings.Cut(s.Goal, ":")
	noun := key
	if at := slices.IndexFunc(measure.Table, func(row measure.Row) bool { return row.Key == key }); at >= 0 {
		noun = measure.Table[at].Noun
	}
	if hasArgument {
		return "at most " + draw.Count(s.Most, noun) + " of " + argument
	}
	return "at most " + draw.Count(s.Most, noun)
}

package maps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/internal/measure"
	"districts/internal/setting"
	"districts/solvers/graph"
)

// A Share is a group's part of each district, such as that of Black adults.
type Share struct {
	Name string
	// Parts are fields that add up to the group, and Total is the field of all who are counted.
	Parts []string
	Total string
}

// String returns the share as it is typed: Black=BVAP/VAP.
func (s Share) String() string { return s.Name + "=" + strings.Join(s.Parts, "+") + "/" + s.Total }

// ParseShare is the inverse of [Share.String].
func ParseShare(text string) (Share, error) {
	name, fraction, _ := strings.Cut(text, "=")
	parts, total, _ := strings.Cut(fraction, "/")
	s := Share{Name: strings.TrimSpace(name), Total: strings.TrimSpace(total)}
	for part := range strings.SplitSeq(parts, "+") {
		s.Parts = append(s.Parts, strings.TrimSpace(part))
	}
	if s.Name == "" || s.Total == "" || slices.Contains(s.Parts, "") {
		return s, errors.New("give a name, the fields of the group and that of the total, as in Black=BVAP/VAP or Minority=BVAP+HVAP/VAP")
	}
	return s, nil
}

func (s Share) equals(other Share) bool { return s.String() == other.String() }

// readShares reads the question's groups into a map that is not yet shared.
func (m *Map) readShares() (err error) {
	m.groups = nil
	for _, share := range m.question.Shares {
		if slices.ContainsFunc(m.groups, func(g measure.Group) bool { return g.Name == share.Name }) {
			return fmt.Errorf("two groups are called %s; give each a name of its own", share.Name)
		}
		group := measure.Group{Name: share.Name, Part: make([]float64, m.graph.Len())}
		for _, field := range share.Parts {
			numbers, err := m.Numbers(field)
			if err != nil {
				return err
			}
			for unit, number := range numbers {
				group.Part[unit] += number
			}
		}
		if group.Total, err = m.Numbers(share.Total); err != nil {
			return err
		}
		m.groups = append(m.groups, group)
	}
	return nil
}

// A Limit bounds a measure of the whole plan, as [Map.Goal] names it.
type Limit struct {
	Measure string
	Value   float64
	AtLeast bool
}

// ParseLimit reads MEASURE=N, where N may be the word plan, for a plan's own value. The plan may be nil.
func (m *Map) ParseLimit(text string, atLeast bool, plan *Assignment) (Limit, error) {
	name := setting.AtMost
	if atLeast {
		name = setting.AtLeast
	}
	refuse := func(cause string, args ...any) (Limit, error) {
		return Limit{}, setting.Say("%s: %s", name.To(text), setting.Say(cause, args...))
	}
	at := strings.LastIndex(text, "=")
	if at < 0 {
		return refuse("give a goal and its limit, as in cut-edges=plan or splits:COUNTY=12")
	}
	measured, err := m.MeasureNamed(text[:at])
	if err != nil {
		return refuse("%s", err)
	}
	limit := Limit{Measure: measured.Name, AtLeast: atLeast}
	switch {
	case text[at+1:] != "plan":
		if limit.Value, err = measured.Parse(text[at+1:]); err != nil {
			return refuse("%s, or the word plan", err)
		}
	case plan == nil:
		return refuse("there is no plan; give a PLAN file, or %s", setting.PlanField.As("FIELD"))
	default:
		limit.Value = measured.Value(Members(m.withinMap(plan.Groups)))
	}
	return limit, nil
}

// limits returns the question's, with their measures. One that an edit has left without its measure is an error.
func (m *Map) limits(size int) (limits []measure.Limit, err error) {
	for _, limit := range m.question.Limits {
		measured, err := measure.New(limit.Measure, m.measurable(size))
		if err != nil {
			return limits, err
		}
		limits = append(limits, measure.Limit{Measure: measured, Bound: limit.Value, AtLeast: limit.AtLeast})
	}
	return limits, nil
}

// WithEarlier returns the map with the plan that the measure change compares others with.
func (m *Map) WithEarlier(plan Assignment) *Map {
	next := *m
	next.earlier = slices.Repeat([]int32{measure.None}, m.graph.Len())
	for unit, district := range m.groupOf(m.withinMap(plan.Groups)) {
		next.earlier[unit] = int32(district)
	}
	return &next
}

// earlierOn leaves out the units that are switched off, which have not moved.
func (m *Map) earlierOn() []int32 {
	if m.earlier == nil || m.graph.Live() == m.graph.Len() {
		return m.earlier
	}
	on := slices.Repeat([]int32{measure.None}, len(m.earlier))
	for unit := range graph.Vertices(m.graph) {
		if unit < len(on) {
			on[unit] = m.earlier[unit]
		}
	}
	return on
}

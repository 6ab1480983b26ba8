package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
)

// standardFlags name a plan, and limit measures of the whole.
type standardFlags struct {
	atMost, atLeast repeated
	plan            planSource
}

func (s *standardFlags) addFlags(cmd *cobra.Command) {
	s.addLimitFlags(cmd)
	s.plan.addFlag(cmd)
}

func (s *standardFlags) addLimitFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&s.atMost, "at-most", "a limit on any measure, as `GOAL=N`, such as splits:COUNTY=12; N may be plan; repeatable")
	cmd.Flags().Var(&s.atLeast, "at-least", "likewise a lower limit, as `GOAL=N`, such as majority:Black=2")
}

// read returns the plan, which may be nil, and the map with the limits.
func (s *standardFlags) read(c *console, m *maps.Map, args []string) (*maps.Map, *maps.Assignment, error) {
	plan, err := s.plan.read(c, m, args)
	if err != nil {
		return nil, nil, err
	}
	m, err = s.limit(m, plan)
	return m, plan, err
}

// limit adds the limits to the question. A change is from the plan, which may be nil.
func (s *standardFlags) limit(m *maps.Map, plan *maps.Assignment) (*maps.Map, error) {
	if plan != nil {
		m = m.WithEarlier(*plan)
	}
	q := m.Question()
	for nth, text := range slices.Concat(s.atMost, s.atLeast) {
		limit, err := m.ParseLimit(text, nth >= len(s.atMost), plan)
		if err != nil {
			return nil, err
		}
		q.Limits = append(slices.Clip(q.Limits), limit)
	}
	return m.Ask(q)
}

// readEnsemble is for a command that has no other use for a plan than as a standard.
func (s *standardFlags) readEnsemble(c *console, m *maps.Map, args []string) (*audit.Ensemble, error) {
	needsPlan := func(limit string) bool {
		return strings.HasSuffix(limit, "=plan") || strings.HasPrefix(limit, "change=")
	}
	if s.plan.isGiven(args) && !slices.ContainsFunc(slices.Concat(s.atMost, s.atLeast), needsPlan) {
		return nil, errors.New("here a plan serves only as a standard, as in --at-most cut-edges=plan")
	}
	m, _, err := s.read(c, m, args)
	if err != nil {
		return nil, err
	}
	return audit.NewEnsemble(m)
}

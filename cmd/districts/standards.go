package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/audit"
)

// standardFlags say which plans count.
type standardFlags struct {
	limits repeated
	plan   planSource
}

func (s *standardFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&s.limits, "at-most",
		"only plans whose cut-edges or splits:FIELD is at most N, given as `GOAL=N`; N may be plan; repeatable")
	s.plan.addFlag(cmd)
}

// ensemble returns the plans that meet the standards. The plan may be nil.
func (s *standardFlags) ensemble(m *maps.Map, plan *maps.Assignment) (*audit.Ensemble, error) {
	var standards []audit.Standard
	for _, limit := range s.limits {
		standard, err := audit.ParseStandard(m, limit, plan)
		if err != nil {
			return nil, err
		}
		standards = append(standards, standard)
	}
	return audit.NewEnsemble(m, standards...)
}

// readEnsemble is for a command that has no other use for a plan than as a standard.
func (s *standardFlags) readEnsemble(c *console, m *maps.Map, args []string) (*audit.Ensemble, error) {
	needsPlan := slices.ContainsFunc(s.limits, func(limit string) bool { return strings.HasSuffix(limit, "=plan") })
	if s.plan.isGiven(args) && !needsPlan {
		return nil, errors.New("here a plan serves only as a standard, as in --at-most cut-edges=plan")
	}
	plan, err := s.plan.read(c, m, args)
	if err != nil {
		return nil, err
	}
	return s.ensemble(m, plan)
}

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"districts/solvers"
)

// An outsideReport says whose plan a solution has, and what that solver claimed.
type outsideReport struct {
	File  string `json:"file"`
	Claim string `json:"claim,omitempty"`
}

// cutAnswer splits QUESTION=ANSWER after the question's extension, since either path may hold an equals sign.
func cutAnswer(flag string) (question, answer string, err error) {
	for at, c := range flag {
		name := strings.ToLower(flag[:at])
		if c == '=' && (strings.HasSuffix(name, ".cnf") || strings.HasSuffix(name, ".lp")) && at+1 < len(flag) {
			return flag[:at], flag[at+1:], nil
		}
	}
	if _, err := os.Stat(flag); err == nil {
		return "", "", fmt.Errorf("--answer needs the question too, as in --answer q.cnf=%s", flag)
	}
	return "", "", errors.New("--answer is QUESTION=ANSWER: the .cnf or .lp that convert wrote, and the solver's file")
}

// takeAnswer makes an outside solver's plan the solution. Its claims are reported, and never taken for proofs.
func (f *solveFlags) takeAnswer(ctx context.Context, s *solution) error {
	question, path, err := cutAnswer(f.answer)
	if err != nil {
		return err
	}
	answer, err := document(s.Map, nil).ReadAnswer(question, path)
	if err != nil {
		return err
	}
	// With no time, the solvers give only what arithmetic proves.
	ended, cancel := context.WithCancel(ctx)
	cancel()
	s.Result, err = s.Solve(ended, solvers.Options{Start: answer.Plan, Decide: true})
	if err != nil {
		return err
	}
	s.Plan = answer.Plan
	s.Solvers = []string{"outside"}
	s.outside = &outsideReport{path, answer.Claim}
	number := s.Question().Districts
	switch {
	case s.Plan.Placed() == s.Graph().Live() && (number == 0 || s.Plan.Len() == number):
		s.Verdict = solvers.Partition
	case s.Reason == nil:
		s.Verdict = solvers.Undecided
	}
	return nil
}

// describe leaves out a claim to the best plan if that is proved anyway.
func (o *outsideReport) describe(isProvedBest bool) string {
	if o.Claim == "" || o.Claim == "optimal" && isProvedBest {
		return "The plan is that of " + o.File + ", verified here."
	}
	if o.Claim == "optimal" {
		return "The plan is that of " + o.File + ", verified here. That it is the best is that solver's claim."
	}
	return fmt.Sprintf("%s says %q. That is the outside solver's claim, and is not checked here.", o.File, o.Claim)
}

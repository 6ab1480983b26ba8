package export

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"districts/maps/internal/text"
)

// A statement is an outside solver's file, before any of it is believed.
type statement struct {
	claim     string
	hasValues bool
	chosen    []int // the variables that are 1
}

// parseModel reads the output of a SAT solver: the competitions' "s" and "v" lines, or MiniSat's bare ones.
func parseModel(output string) (said statement, err error) {
	status := ""
	for number, line := range text.Lines(output) {
		words := strings.Fields(strings.TrimPrefix(line, "s "))
		switch {
		case len(words) == 1 && strings.Contains(" SAT SATISFIABLE UNSAT UNSATISFIABLE ", " "+words[0]+" "):
			status = words[0]
		case len(words) > 0 && words[0] == "v":
			err = said.addLiterals(words[1:])
		case len(words) > 0 && status == "SAT":
			err = said.addLiterals(words)
		}
		if err != nil {
			return said, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch {
	case strings.HasPrefix(status, "UNSAT"):
		return statement{claim: "unsatisfiable"}, nil
	case said.hasValues:
		return said, nil
	case status != "":
		return said, errors.New("the solver says satisfiable, but gives no values; run it so that it prints its model")
	}
	return said, errors.New("it holds no SAT solver's verdict, such as s SATISFIABLE; the solver may have been stopped")
}

func (s *statement) addLiterals(words []string) error {
	s.hasValues = true
	for _, word := range words {
		literal, err := strconv.Atoi(word)
		if err != nil {
			return fmt.Errorf("%q is not a literal", word)
		}
		if literal > 0 {
			s.chosen = append(s.chosen, literal)
		}
	}
	return nil
}

// parseSolution reads a solution file. Each solver has its own heading, and then a variable's name beside its value.
func parseSolution(output string) (said statement, err error) {
	for number, line := range text.Lines(output) {
		if strings.HasPrefix(line, "# Dual") || strings.HasPrefix(line, "# Basis") {
			break // HiGHS goes on to other values under the same names
		}
		if said.claim == "" {
			said.claim = claimIn(line)
		}
		if said.claim == "infeasible" {
			return statement{claim: said.claim}, nil
		}
		if err := said.addValue(strings.Fields(line)); err != nil {
			return said, fmt.Errorf("line %d: %w", number, err)
		}
	}
	if !said.hasValues && said.claim == "" {
		return said, errors.New("it holds no solution as CBC, HiGHS or SCIP write one; was the solver stopped?")
	}
	said.hasValues = true // the best plan may have no district
	return said, nil
}

func claimIn(line string) string {
	line = strings.TrimPrefix(strings.ToLower(line), "solution status: ")
	line = strings.TrimPrefix(line, "integer ")
	for _, claim := range []string{"optimal", "infeasible"} {
		if strings.HasPrefix(line, claim) {
			return claim
		}
	}
	return ""
}

// wholeWithin is how far from 0 or 1 a solver's rounding may leave a value.
const wholeWithin = 1e-4

func (s *statement) addValue(words []string) error {
	for at := 1; at < len(words); at++ {
		digits, isOurs := strings.CutPrefix(words[at-1], "x")
		variable, nameErr := strconv.Atoi(digits)
		value, valueErr := strconv.ParseFloat(words[at], 64)
		if !isOurs || nameErr != nil || valueErr != nil {
			continue
		}
		s.hasValues = true
		switch {
		case math.Abs(value-1) < wholeWithin && variable > 0:
			s.chosen = append(s.chosen, variable)
		case !(math.Abs(value) < wholeWithin):
			return fmt.Errorf("%s is %s, so this is no whole plan; the solver may have been stopped",
				words[at-1], words[at])
		}
	}
	return nil
}

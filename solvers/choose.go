package solvers

import (
	"fmt"
	"slices"
	"strings"

	"districts/solvers/graph"
	"districts/solvers/internal/engine"
	"districts/solvers/internal/polynomial"
	"districts/solvers/internal/recognise"
)

// Names lists the solvers that [Options.Solver] can force.
func Names() (names []string) {
	for _, solver := range polynomial.Solvers {
		names = append(names, solver.Name)
	}
	return append(names, starFactor, engine.Recombination, engine.Frontier, engine.Search)
}

// A ClassError says that a forced solver does not fit the graph.
type ClassError struct {
	Solver string
	// Units show it, where the test found some.
	Units []int
	why   string
}

func (e *ClassError) Error() string { return e.Describe(fmt.Sprint("units ", e.Units)) }

// Describe says why, given the names of e.Units as a phrase.
func (e *ClassError) Describe(units string) string {
	if len(e.Units) == 0 {
		units = "it"
	}
	return fmt.Sprintf("the map is outside the class of the %s solver: %s %s", e.Solver, units, e.why)
}

// forcedSolver returns the class solver that the options name, or nil if they name none.
func (r *run) forcedSolver() (*polynomial.Solver, error) {
	form := r.Constraints.form(r.size)
	if r.Solver == starFactor && !suitsStarFactor(form, r.rules) {
		return nil, fmt.Errorf("the %s solver takes only stars of 2 to 3 or more units, such as size 2-4, "+
			"with no number of districts and no constraints", starFactor)
	}
	if r.Solver == engine.Recombination && !form.Connected {
		return nil, fmt.Errorf("the %s solver takes only connected districts, not stars", engine.Recombination)
	}
	at := slices.IndexFunc(polynomial.Solvers, func(s polynomial.Solver) bool { return s.Name == r.Solver })
	if at < 0 {
		if r.Solver != "" && !slices.Contains(Names(), r.Solver) {
			return nil, fmt.Errorf("there is no solver %q; the solvers are %s", r.Solver, strings.Join(Names(), ", "))
		}
		return nil, nil
	}
	solver := &polynomial.Solvers[at]
	if !form.IsPlain() {
		return nil, fmt.Errorf("the %s solver takes only stars of one size, with no number of districts; "+
			"%s and %s take any question", solver.Name, engine.Frontier, engine.Search)
	}
	if !solver.Takes(r.size) {
		sizes := fmt.Sprint("only size ", solver.MinSize)
		if solver.MaxSize == polynomial.AnySize {
			sizes = fmt.Sprint("size ", solver.MinSize, " and more")
		}
		return nil, fmt.Errorf("the %s solver takes %s, not size %d", solver.Name, sizes, r.size)
	}
	if r.rules != nil {
		return nil, fmt.Errorf("the %s solver takes no constraints; only %s and %s do",
			solver.Name, engine.Frontier, engine.Search)
	}
	if solver.Name == "split" { // the one class that can hold each component and not the whole
		if _, obstacle := recognise.Split(graph.Whole(r.g).Graph); obstacle != nil {
			return nil, &ClassError{Solver: solver.Name, why: obstacle.Why}
		}
	}
	return solver, nil
}

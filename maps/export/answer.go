package export

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"districts/internal/whole"
	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// An Answer is what an outside solver said to a .cnf or .lp question.
type Answer struct {
	// Plan has been verified. It is empty if the solver gave none.
	Plan solvers.Plan
	// Claim is the solver's word, which is not a proof here: "unsatisfiable",
	// "infeasible" or "optimal". It is empty if the solver claimed none of those.
	Claim string
}

// ReadAnswer reads an outside solver's answer to a question that was written
// for this document. It takes a SAT solver's output, or a solution file of CBC,
// HiGHS or SCIP. A question for another map or other rules is refused.
func (d Document) ReadAnswer(questionPath, answerPath string) (Answer, error) {
	extension, err := d.checkQuestion(questionPath)
	if err != nil {
		return Answer{}, fmt.Errorf("%s: %w", questionPath, err)
	}
	output, err := readText(answerPath)
	if err != nil {
		return Answer{}, fmt.Errorf("%s: %w", answerPath, err)
	}
	parse := parseSolution
	if extension == ".cnf" {
		parse = parseModel
	}
	said, err := parse(string(output))
	if err != nil {
		return Answer{}, fmt.Errorf("%s: %w", answerPath, err)
	}
	plan, err := d.planOf(said, extension)
	if err != nil {
		return Answer{}, fmt.Errorf("%s does not answer %s: %w", answerPath, questionPath, err)
	}
	return Answer{plan, said.claim}, nil
}

// readText undoes what a shell's redirection or a trip through Windows may have done to a file.
func readText(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if fault, ok := errors.AsType[*os.PathError](err); ok {
		return nil, fault.Err
	}
	data, _ = text.Decode(data)
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), err
}

// checkQuestion writes the question again and compares the two, so that each variable means what it did.
func (d Document) checkQuestion(path string) (extension string, err error) {
	extension, err = whole.Extension(path, []string{".cnf", ".lp"})
	if err != nil {
		return "", err
	}
	theirs, err := readText(path)
	if err != nil {
		return "", err
	}
	write := writeLP
	if extension == ".cnf" {
		write = writeCNF
	}
	var ours bytes.Buffer
	w := bufio.NewWriter(&ours)
	if err := errors.Join(write(w, d), w.Flush()); err != nil {
		return "", err
	}
	if !bytes.Equal(bytes.TrimSpace(theirs), bytes.TrimSpace(ours.Bytes())) {
		return "", fmt.Errorf("it was written for another map or other flags than %s in %s; "+
			"give solve the same ones as convert", d.Map.Name(), d.question().Kind())
	}
	return extension, nil
}

// planOf verifies the districts that a solver chose.
func (d Document) planOf(said statement, extension string) (solvers.Plan, error) {
	if !said.hasValues {
		return solvers.Plan{}, nil
	}
	stars, _, err := d.listStars()
	if err != nil {
		return solvers.Plan{}, err
	}
	var chosen []graph.Star
	placed := make([]bool, d.Map.Graph().Len())
	for _, variable := range slices.Compact(slices.Sorted(slices.Values(said.chosen))) {
		if variable > len(stars) && extension == ".cnf" {
			break // the rest only help to state the formula
		}
		if variable > len(stars) {
			return solvers.Plan{}, fmt.Errorf("there is no variable x%d", variable)
		}
		for _, unit := range stars[variable-1].Members() {
			if placed[unit] {
				return solvers.Plan{}, fmt.Errorf("it puts %s in two districts", d.Map.Label(unit))
			}
			placed[unit] = true
		}
		chosen = append(chosen, stars[variable-1])
	}
	plan := solvers.NewPlan(chosen)
	return plan, d.checkWhole(plan, extension == ".cnf")
}

// checkWhole checks the rules that no one district can break.
func (d Document) checkWhole(plan solvers.Plan, mustBePartition bool) error {
	constraints := d.Map.Constraints(d.Size)
	if plan.Valid(d.Map.Graph(), d.Size, constraints).Len() < plan.Len() ||
		mustBePartition && constraints.Districts > plan.Len() {
		return fmt.Errorf("its %d districts are not a plan of %s", plan.Len(), d.question().Kind())
	}
	for _, unit := range plan.Leftover(d.Map.Graph()) {
		if mustBePartition || mustBePlaced(constraints, unit) {
			return fmt.Errorf("it leaves %s over", d.Map.Label(unit))
		}
	}
	return nil
}

func mustBePlaced(constraints solvers.Constraints, unit int) bool {
	named := constraints.Naming([]int{unit})
	return len(named.Centers)+len(named.Together) > 0
}

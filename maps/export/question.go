package export

import (
	"bufio"
	"context"
	"fmt"
	"slices"

	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// listStars writes a comment for each possible district, numbered from 1, and
// returns their count and the numbers of those that hold each unit.
func (d Document) listStars(w *bufio.Writer, prefix string) (count int, holding [][]int, err error) {
	stars, err := solvers.Stars(context.Background(), d.Map.Graph(), d.Size, d.Map.Constraints(d.Size))
	holding = make([][]int, d.Map.Graph().Len())
	for i, star := range stars {
		fmt.Fprintf(w, "%s%d:", prefix, i+1)
		for _, unit := range append([]int{star.Center}, star.Leaves...) {
			w.WriteString(" " + text.Word(d.Map.ID(unit)))
			holding[unit] = append(holding[unit], i+1)
		}
		w.WriteByte('\n')
	}
	return len(stars), holding, err
}

// writeCNF asks a SAT solver "is there a partition?", in DIMACS form.
func writeCNF(w *bufio.Writer, d Document) error {
	fmt.Fprintf(w, "c Is there a partition into star districts of %d? Each variable's units follow, center first.\n", d.Size)
	variables, holding, err := d.listStars(w, "c ")
	if err != nil {
		return err
	}
	var clauses [][]int
	atMostOne := func(literals []int) {
		for i, a := range literals {
			for _, b := range literals[:i] {
				clauses = append(clauses, []int{-b, -a})
			}
		}
	}
	for unit := range graph.Vertices(d.Map.Graph()) {
		options := holding[unit]
		// Long lists are chained through further variables, to keep the pairs few.
		for clauses = append(clauses, options); len(options) > 6; options = append(options[3:], -variables) {
			variables++
			atMostOne(append(slices.Clone(options[:3]), variables))
		}
		atMostOne(options)
	}
	fmt.Fprintf(w, "p cnf %d %d\n", variables, len(clauses))
	for _, clause := range clauses {
		for _, literal := range clause {
			fmt.Fprint(w, literal, " ")
		}
		w.WriteString("0\n")
	}
	return nil
}

// writeLP asks an integer programming solver for the most districts, in CPLEX LP form.
func writeLP(w *bufio.Writer, d Document) error {
	fmt.Fprintf(w, "\\ The most star districts of %d. Each variable's units follow, center first; x0 is always 0.\n", d.Size)
	count, holding, err := d.listStars(w, `\ x`)
	if err != nil {
		return err
	}
	all := make([]int, count)
	for i := range all {
		all[i] = i + 1
	}
	// x0 keeps every sum from being empty.
	sum := func(name, joint string, variables []int) {
		w.WriteString(name + " x0")
		for line := range slices.Chunk(variables, 10) {
			for _, variable := range line {
				fmt.Fprint(w, joint, "x", variable)
			}
			w.WriteByte('\n')
		}
	}
	sum("Maximize\n districts:", " + ", all)
	w.WriteString("\nSubject To\n none: x0 = 0\n")
	for unit := range graph.Vertices(d.Map.Graph()) {
		relation := " <= 1\n"
		if c := d.Map.Constraints(d.Size).Naming([]int{unit}); len(c.Centers)+len(c.Together) > 0 {
			relation = " = 1\n"
		}
		sum(fmt.Sprintf(" u%d:", unit), " + ", holding[unit])
		w.WriteString(relation)
	}
	sum("Binary\n", " ", all)
	_, err = w.WriteString("\nEnd\n")
	return err
}

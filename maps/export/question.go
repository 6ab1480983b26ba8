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

// listStars returns every possible district and, numbering them from 1, those that hold each unit.
func (d Document) listStars() (stars []graph.Star, holding [][]int, err error) {
	stars, err = solvers.Stars(context.Background(), d.Map.Graph(), d.Size, d.Map.Constraints(d.Size))
	holding = make([][]int, d.Map.Graph().Len())
	for i, star := range stars {
		for _, unit := range star.Members() {
			holding[unit] = append(holding[unit], i+1)
		}
	}
	return stars, holding, err
}

// writeLegend writes a comment for each variable, with its units, center first.
func (d Document) writeLegend(w *bufio.Writer, prefix string, stars []graph.Star) {
	for i, star := range stars {
		fmt.Fprintf(w, "%s%d: %s", prefix, i+1, text.Word(d.Map.ID(star.Center)))
		for _, leaf := range star.Leaves {
			w.WriteString(" " + text.Word(d.Map.ID(leaf)))
		}
		w.WriteByte('\n')
	}
}

// writeCNF asks a SAT solver "is there a partition?", in DIMACS form.
func writeCNF(w *bufio.Writer, d Document) error {
	fmt.Fprintf(w, "c Is there a partition into star districts of %d? Each variable's units follow, center first.\n", d.Size)
	stars, holding, err := d.listStars()
	if err != nil {
		return err
	}
	d.writeLegend(w, "c ", stars)
	variables := len(stars)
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
	fmt.Fprintf(w, "\\ The most star districts of %d. Each variable's units are at the end, center first; x0 is always 0.\n", d.Size)
	stars, holding, err := d.listStars()
	if err != nil {
		return err
	}
	all := make([]int, len(stars))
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
	// CBC overflows its stack on a long run of comments, but stops reading here.
	w.WriteString("\nEnd\n")
	d.writeLegend(w, `\ x`, stars)
	return nil
}

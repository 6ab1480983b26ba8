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

// A formula is a list of clauses over variables that are numbered from 1.
type formula struct {
	variables int
	clauses   [][]int
}

// Forbidding every pair of a list takes clauses quadratic in its length, so a
// long list is cut into links of a chain, at the cost of a variable a link.
const (
	longestPairwise = 6
	linkLength      = 3
)

func (f *formula) exactlyOne(literals []int) {
	f.clauses = append(f.clauses, literals)
	for len(literals) > longestPairwise {
		f.variables++
		noneInLink := f.variables
		f.forbidPairs(append(slices.Clone(literals[:linkLength]), noneInLink))
		literals = append(literals[linkLength:], -noneInLink)
	}
	f.forbidPairs(literals)
}

func (f *formula) forbidPairs(literals []int) {
	for i, a := range literals {
		for _, b := range literals[:i] {
			f.clauses = append(f.clauses, []int{-b, -a})
		}
	}
}

// writeCNF asks a SAT solver "is there a partition?", in DIMACS form.
func writeCNF(w *bufio.Writer, d Document) error {
	fmt.Fprintf(w, "c Is there a partition into star districts of %d? ", d.Size)
	w.WriteString("Each variable's units follow, center first.\n")
	stars, holding, err := d.listStars()
	if err != nil {
		return err
	}
	d.writeLegend(w, "c ", stars)
	f := formula{variables: len(stars)}
	for unit := range graph.Vertices(d.Map.Graph()) {
		f.exactlyOne(holding[unit])
	}
	fmt.Fprintf(w, "p cnf %d %d\n", f.variables, len(f.clauses))
	for _, clause := range f.clauses {
		for _, literal := range clause {
			fmt.Fprint(w, literal, " ")
		}
		w.WriteString("0\n")
	}
	return nil
}

// termsPerLine keeps lines short, since readers of LP files limit their length.
const termsPerLine = 10

// writeLP asks an integer programming solver for the most districts, in CPLEX LP form.
func writeLP(w *bufio.Writer, d Document) error {
	fmt.Fprintf(w, "\\ The most star districts of %d. ", d.Size)
	w.WriteString("Each variable's units are at the end, center first; x0 is always 0.\n")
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
		for line := range slices.Chunk(variables, termsPerLine) {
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
		named := d.Map.Constraints(d.Size).Naming([]int{unit})
		if len(named.Centers)+len(named.Together) > 0 { // it may not be left over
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

package export

import (
	"bufio"
	"errors"
	"fmt"
	"slices"

	"districts/solvers/graph"
)

// A formula is a list of clauses over variables that are numbered from 1.
type formula struct {
	variables int
	clauses   [][]int
}

func (f *formula) newVariable() int {
	f.variables++
	return f.variables
}

func (f *formula) add(clause ...int) { f.clauses = append(f.clauses, clause) }

// Forbidding every pair of a list takes clauses quadratic in its length, so a
// long list is cut into links of a chain, at the cost of a variable a link.
const (
	longestPairwise = 6
	linkLength      = 3
)

func (f *formula) exactlyOne(literals []int) {
	f.clauses = append(f.clauses, literals)
	for len(literals) > longestPairwise {
		noneInLink := f.newVariable()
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

// centers returns a variable for each unit that could be a center, which is true when it is one.
func (f *formula) centers(stars []graph.Star, units int) (centers []int) {
	around := make([][]int, units)
	for i, star := range stars {
		around[star.Center] = append(around[star.Center], i+1)
	}
	for _, options := range around {
		if options == nil {
			continue
		}
		isCenter := f.newVariable()
		for _, star := range options {
			f.add(-star, isCenter)
		}
		f.add(append(options, -isCenter)...)
		centers = append(centers, isCenter)
	}
	return centers
}

// largestCounter keeps a formula within about a gigabyte.
const largestCounter = 4_000_000

// exactly makes so many of the literals true, by a counter: after each literal,
// atLeast[j] says that j of those so far are.
func (f *formula) exactly(count int, literals []int) {
	if count > len(literals) {
		f.add()
		return
	}
	always := f.newVariable()
	f.add(always)
	atLeast := slices.Repeat([]int{-always}, count+2)
	atLeast[0] = always
	for i, literal := range literals {
		for j := min(i+1, count+1); j > 0; j-- {
			now := f.newVariable() // atLeast[j], or atLeast[j-1] and the literal
			f.add(-atLeast[j], now)
			f.add(-atLeast[j-1], -literal, now)
			f.add(-now, atLeast[j], literal)
			f.add(-now, atLeast[j-1])
			atLeast[j] = now
		}
	}
	f.add(atLeast[count])
	f.add(-atLeast[count+1])
}

// writeCNF asks a SAT solver "is there a partition?", in DIMACS form.
func writeCNF(w *bufio.Writer, d Document) error {
	q := d.question()
	fmt.Fprintf(w, "c Is there a partition into %s? ", q.Kind())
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
	if q.Districts > 0 {
		centers := f.centers(stars, d.Map.Graph().Len())
		if len(centers)*q.Districts > largestCounter {
			return errors.New("counting so many districts would take too many clauses; write .lp, or leave out -k")
		}
		f.exactly(q.Districts, centers)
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

package export

import (
	"bufio"
	"fmt"

	"districts/maps"
	"districts/solvers/graph"
)

// termsPerLine keeps lines short, since readers of LP files limit their length.
const termsPerLine = 10

// writeLP asks an integer programming solver for the best plan, in CPLEX LP form.
func writeLP(w *bufio.Writer, d Document) error {
	q := d.question()
	stars, holding, err := d.listStars()
	if err != nil {
		return err
	}
	all := make([]int, len(stars))
	for i := range all {
		all[i] = i + 1
	}
	aim := lpAimOf(q)
	fmt.Fprintf(w, "\\ %s. Each variable's units are at the end, center first; x0 is always 0.\n", aim.text)
	writeTerms(w, "Maximize\n "+aim.name+":", all, func(variable int) string {
		if worth := aim.perDistrict + aim.perUnit*(len(stars[variable-1].Leaves)+1); worth != 1 {
			return fmt.Sprint(" + ", worth, " ")
		}
		return " + "
	})
	w.WriteString("\nSubject To\n none: x0 = 0\n")
	plus := func(int) string { return " + " }
	constraints := d.Map.Constraints(d.Size)
	for unit := range graph.Vertices(d.Map.Graph()) {
		writeTerms(w, fmt.Sprintf(" u%d:", unit), holding[unit], plus)
		if mustBePlaced(constraints, unit) {
			w.WriteString(" = 1\n")
		} else {
			w.WriteString(" <= 1\n")
		}
	}
	if q.Districts > 0 {
		writeTerms(w, " number:", all, plus)
		fmt.Fprintf(w, " <= %d\n", q.Districts)
	}
	writeTerms(w, "Binary\n", all, func(int) string { return " " })
	// CBC overflows its stack on a long run of comments, but stops reading here.
	w.WriteString("\nEnd\n")
	d.writeLegend(w, `\ x`, stars)
	return nil
}

// An lpAim is an objective: what a district is worth, and that in words.
type lpAim struct {
	name, text           string
	perDistrict, perUnit int
}

func lpAimOf(q maps.Question) lpAim {
	switch {
	case q.Most() == q.Size:
		return lpAim{name: "districts", text: "The most " + q.Shape() + " districts of " + q.Sizes(), perDistrict: 1}
	case q.Districts == 0:
		return lpAim{name: "units", text: "The most units in " + q.Kind(), perUnit: 1}
	}
	// A unit outweighs all districts, so the best plan has exactly so many if any full one does.
	text := fmt.Sprintf("The most units, and then districts, in up to %s: %d for a unit and 1 for a district",
		q.Kind(), q.Districts+1)
	return lpAim{name: "score", text: text, perDistrict: 1, perUnit: q.Districts + 1}
}

// writeTerms writes variables, each after its joint. x0 keeps the list from being empty.
func writeTerms(w *bufio.Writer, heading string, variables []int, joint func(variable int) string) {
	w.WriteString(heading + " x0")
	for i, variable := range variables {
		fmt.Fprint(w, joint(variable), "x", variable)
		if (i+1)%termsPerLine == 0 || i+1 == len(variables) {
			w.WriteByte('\n')
		}
	}
}

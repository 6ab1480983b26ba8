package editor

import (
	"cmp"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
)

// describeGadget says what the plan means for a gadget's source. The verdict is the heading, which is never cut.
func (e *Editor) describeGadget(s *section) {
	g := e.scene.Gadget()
	if g == nil {
		return
	}
	asked, built := e.Question(), g.Built.Question()
	switch {
	case !g.IsIntact:
		s.heading("Gadget, edited")
		s.text("It no longer stands for its source. Press u to undo.")
	case asked.Size != built.Size || asked.Most() != built.Size || asked.Connected:
		s.heading("Gadget")
		s.text("It stands for its source only with " + built.Kind() + ".")
	case e.leftoverCount() == 0:
		e.describeAnswer(s, g)
	case e.result == nil || e.result.Verdict != solvers.Impossible:
		s.heading("Gadget")
		s.text(g.Built.Asks() + " A partition would show how.")
	case hasRules(asked) && g.WhyNot == "":
		s.heading("Gadget")
		s.text(g.Built.Asks() + " Your rules may be what bars a partition.")
	default:
		s.heading("Source: no answer")
		s.text(g.Built.Asks() + " No: " + cmp.Or(g.WhyNot, "any answer would give a partition, and there is none."))
	}
	if len(g.Vertices) > 0 {
		s.text("Named cells are vertices, and wires are edges.")
	}
}

func (e *Editor) describeAnswer(s *section, g *draw.Gadget) {
	answer, err := g.Built.Answer(e.plan)
	if err != nil {
		s.heading("Gadget")
		s.text("This plan does not decode: " + err.Error() + ".")
		return
	}
	const most = 40 // groups: more than a panel shows
	var groups []string
	for _, group := range answer[:min(len(answer), most)] {
		groups = append(groups, strings.Join(group, " "))
	}
	if len(answer) > most {
		groups = append(groups, "and "+draw.Count(len(answer)-most, "other"))
	}
	s.heading("Source: answered")
	s.text(g.Built.Asks() + " Yes: " + strings.Join(groups, "; ") + ".")
}

// hasRules reports whether a question asks more of districts than their size and shape.
func hasRules(q maps.Question) bool {
	limitsPeople := q.MinPopulation != nil || q.MaxPopulation != nil || q.MaxDeviation != nil
	return limitsPeople || q.Districts > 0 || len(q.Together)+len(q.Apart)+len(q.Centers) > 0
}

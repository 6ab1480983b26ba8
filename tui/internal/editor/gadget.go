package editor

import (
	"cmp"
	"strings"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/core"
	"districts/tui/internal/panel"
)

// describeGadget says what the plan means for a gadget's source. The verdict is the heading, which is never cut.
func (e *Editor) describeGadget(s *panel.Section) {
	g := e.Scene.Gadget()
	if g == nil {
		return
	}
	asked, built := e.Question(), g.Built.Question()
	switch {
	case !g.IsIntact:
		s.Heading("Gadget, edited")
		s.Text("It no longer stands for its source. Press u to undo.")
	case asked.Size != built.Size || asked.Most() != built.Size || asked.Connected:
		s.Heading("Gadget")
		s.Text("It stands for its source only with " + built.Kind() + ".")
	case e.LeftoverCount() == 0:
		e.describeAnswer(s, g)
	case !e.IsImpossible():
		s.Heading("Gadget")
		s.Text(g.Built.Asks() + " A partition would show how.")
	case (hasRules(asked) || len(e.Locks) > 0) && g.WhyNot == "":
		s.Heading("Gadget")
		s.Text(g.Built.Asks() + " Your rules may be what bars a partition.")
	default:
		s.Heading("Source: no answer")
		s.Text(g.Built.Asks() + " No: " + cmp.Or(g.WhyNot, "any answer would give a partition, and there is none."))
	}
	if len(g.Vertices) > 0 {
		s.Text("Named cells are vertices, and wires are edges.")
	}
}

// A decoding is what the panel says of one plan. It is kept from frame to frame, since it costs a pass over the map.
type decoding struct {
	plan          solvers.Plan
	heading, text string
}

func (e *Editor) describeAnswer(s *panel.Section, g *draw.Gadget) {
	gone, added := e.Plan.Changes(e.decoded.plan)
	if len(gone)+len(added) > 0 {
		e.decoded = decode(g, e.Plan)
	}
	s.Heading(e.decoded.heading)
	s.Text(e.decoded.text)
}

func decode(g *draw.Gadget, plan solvers.Plan) decoding {
	answer, err := g.Built.Answer(plan)
	if err != nil {
		return decoding{plan, "Gadget", "This plan does not decode: " + err.Error() + "."}
	}
	const most = 40 // groups: more than a panel shows
	var groups []string
	for _, group := range answer[:min(len(answer), most)] {
		groups = append(groups, strings.Join(group, " "))
	}
	if len(answer) > most {
		groups = append(groups, "and "+draw.Count(len(answer)-most, "other"))
	}
	return decoding{plan, "Source: answered", g.Built.Asks() + " Yes: " + strings.Join(groups, "; ") + "."}
}

// hasRules reports whether a question asks more of districts than their size and shape.
func hasRules(q maps.Question) bool {
	return core.LimitsPopulation(q) || q.Districts > 0 || len(q.Centers)+len(q.Together)+len(q.Apart) > 0
}

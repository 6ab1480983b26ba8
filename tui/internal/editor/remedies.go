package editor

import (
	"context"
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// remedies is what is known of the ways out of a question with no partition.
type remedies struct {
	worker  worker
	trouble trouble // for which they were sought

	proved  []offer // each has a partition
	others  []offer
	isDone  bool
	pressed bool // the user asked for the first before there was one
}

// A trouble is a map, and enough of the reason that it has no partition to tell when a better one is found.
type trouble struct {
	m     *maps.Map
	cause solvers.Cause
	units int
}

// An offer is a remedy that has been tried.
type offer struct {
	deed    string
	verdict solvers.Verdict
	changed func() *maps.Map
}

func (o offer) String() string {
	if o.verdict == solvers.Partition {
		return o.deed
	}
	return o.deed + " (" + o.outlook() + ")"
}

func (o offer) outlook() string {
	switch o.verdict {
	case solvers.Partition:
		return "has a partition"
	case solvers.Impossible:
		return "not enough by itself"
	}
	return "may not be enough"
}

// remedyDelay keeps the search for remedies out of a quick run of edits. Longer would be felt as a wait.
const remedyDelay = 120 * time.Millisecond

// followRemedies runs after every message.
func (e *Editor) followRemedies() tea.Cmd {
	r := &e.remedies
	var now trouble
	if reason := e.reason(); reason != nil {
		now = trouble{e.Map, reason.Cause, len(reason.Units)}
	}
	// Once one is in view it stays, lest y should come to mean another.
	if now == r.trouble || now.m == r.trouble.m && len(r.proved) > 0 {
		return nil
	}
	r.worker.cancel()
	r.pressed = r.pressed && now.m == r.trouble.m
	r.trouble = now
	r.proved = nil
	r.others = nil
	r.isDone = false
	if now.m == nil {
		return nil
	}
	d := e.document
	return r.worker.start(func(ctx context.Context, send func(event)) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(remedyDelay):
		}
		others := d.seekRemedies(ctx, func(found offer) {
			send(func() tea.Cmd {
				r.proved = append(r.proved, found)
				return e.noteRemedies()
			})
		})
		send(func() tea.Cmd {
			r.others = others
			r.isDone = true
			return e.noteRemedies()
		})
	})
}

// noteRemedies follows each that is found.
func (e *Editor) noteRemedies() tea.Cmd {
	offers := e.offers()
	if e.remedies.pressed && e.dialog == nil {
		return e.applyFirstRemedy()
	}
	e.remedies.pressed = false
	if len(offers) > 0 && e.panelColumns() == 0 && e.notice.text == "" {
		return e.say("y: " + offers[0].String())
	}
	return nil
}

// offers returns the remedies that are known, the best first.
func (e *Editor) offers() []offer {
	r := &e.remedies
	if r.trouble.m != e.Map {
		return nil
	}
	if !r.isDone {
		return r.proved
	}
	return slices.Concat(r.proved, e.dropLeftovers(), r.others)
}

// dropLeftovers offers to make the plan a partition as it stands, where that is sure to work.
func (d document) dropLeftovers() []offer {
	q := d.Question()
	isShort := q.Districts > 0 && q.Districts != d.plan.Len()
	if d.plan.Len() == 0 || d.leftoverCount() == 0 || isShort || q.MaxDeviation != nil {
		return nil
	}
	return []offer{{
		deed:    fmt.Sprintf("switch off what is left over (%s)", draw.Count(d.leftoverCount(), "unit")),
		verdict: solvers.Partition,
		changed: func() *maps.Map { return d.Switch(false, d.plan.Leftover(d.Graph())...) },
	}}
}

const nothingToRemedy = "remedies are for when there is known to be no partition"

func (e *Editor) applyFirstRemedy() tea.Cmd {
	offers := e.offers()
	e.remedies.pressed = false
	switch {
	case e.reason() == nil:
		return e.say(nothingToRemedy)
	case len(offers) > 0:
		return e.applyRemedy(offers[0])
	case e.remedies.isDone:
		return e.say("no remedy was found; b adds a border, and , has the sizes and limits")
	}
	e.remedies.pressed = true
	return e.say("looking for a way out…")
}

func (e *Editor) applyRemedy(chosen offer) tea.Cmd {
	outcome := "done: " + chosen.deed
	if e.solver != "" { // remedies are tried with any solver, and this one may not take the new question
		outcome += ", with any solver"
	}
	e.say(outcome + "; u undoes it")
	return e.changeRules(chosen.changed(), func() { e.solver = "" })
}

func (e *Editor) askRemedy() tea.Cmd {
	if e.reason() == nil {
		return e.say(nothingToRemedy)
	}
	cause := e.Explain(e.reason(), e.size()) + "."
	rows := func() (rows []menuRow) {
		for _, offer := range e.offers() {
			apply := func() tea.Cmd { return e.applyRemedy(offer) }
			rows = append(rows, menuRow{name: offer.deed, aside: offer.outlook(), choose: apply})
		}
		if !e.remedies.isDone {
			return append(rows, menuRow{name: "looking for more…"})
		}
		return append(rows, menuRow{name: "change the settings yourself", choose: e.askSettings})
	}
	return e.ask(&menu{
		title: "No partition",
		rows:  rows,
		words: func() notice { return notice{text: cause} },
		hints: style.Hint("enter", "apply") + "  " + style.Hint("esc", "back"),
		leave: dialog.Nothing,
	})
}

package editor

import (
	"fmt"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/style"
)

// noticeShare lets a long notice cover one row of the map in so many.
const noticeShare = 4

// status returns the status line. A message too long for it comes in at most so many rows, to go above it.
func (e *Editor) status(rows int) (line string, above []string) {
	line = e.summary()
	message := e.message()
	text := draw.Safe(message.text)
	if text == "" {
		return line, nil
	}
	if ansi.StringWidth(line+"  "+text) <= e.columns {
		return line + "  " + message.render(text), nil
	}
	wrapped := style.Wrap(text, e.columns-2)
	if len(wrapped) > rows {
		wrapped = wrapped[:rows]
		wrapped[rows-1] += "…"
	}
	for _, row := range wrapped {
		above = append(above, style.Fit(" "+message.render(row), e.columns, "…"))
	}
	return line, above
}

// summary says how the plan stands. Where room is short it says less, since a figure that is cut reads as another.
func (e *Editor) summary() string {
	counts := draw.Count(e.plan.Len(), "district")
	if asked := e.Question().Districts; asked > e.plan.Len() {
		counts = fmt.Sprintf("%d of %s", e.plan.Len(), draw.Count(asked, "district"))
	}
	if leftover := e.leftoverCount(); leftover > 0 {
		counts += fmt.Sprintf(", %d left over", leftover)
	}
	plain := " " + style.Bold.Render(counts) + "  " + e.standing()
	if e.figures.election == nil || e.plan.Len() == 0 {
		return plain
	}
	wordings := []string{plain + "  " + e.figuresInBrief(), plain + "  " + e.seatsInBrief()}
	if e.isPartition(e.plan) {
		wordings = append(wordings, " "+e.standing()+"  "+e.seatsInBrief())
	}
	for _, wording := range wordings {
		if ansi.StringWidth(wording) <= e.columns {
			return wording
		}
	}
	return plain
}

// message is the notice, or else what is under way.
func (e *Editor) message() notice {
	switch {
	case e.notice.text != "":
		return e.notice
	case e.pending != nil:
		return notice{text: e.pending.prompt + e.targets.inWords()}
	case e.stroke != nil && e.stroke.paints:
		return notice{text: "painting"}
	case e.stroke != nil:
		return notice{text: "erasing"}
	case len(e.selection) > 0:
		return notice{text: e.unitsName(e.selection) + " selected" + e.targets.inWords()}
	}
	return notice{}
}

// render styles some of the notice's text.
func (n notice) render(text string) string {
	if n.bad {
		return style.Bad.Render(text)
	}
	return text
}

// standing claims no more than is proved.
func (e *Editor) standing() string {
	switch {
	case e.Graph().Live() == 0:
		return style.Faint.Render("click or press space to paint")
	case e.refusal != "":
		return style.Bad.Render("the solver does not fit")
	case e.isPartition(e.plan):
		return style.Good.Render("✓ partition")
	case e.isProvedBest():
		return style.Good.Render("best possible")
	case e.worker.busy && !e.ended:
		return style.Faint.Render("solving…")
	case e.result == nil:
		return ""
	case e.result.Verdict == solvers.Partition:
		return "s finds a partition"
	case e.Question().IsPlain():
		return fmt.Sprintf("at most %d; s searches on", e.result.Bound)
	case e.result.LeastLeftover > 0:
		return fmt.Sprintf("at least %d left over; s searches on", e.result.LeastLeftover)
	}
	return "s searches on"
}

package editor

import (
	"fmt"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers"
	"districts/tui/internal/dialog"
	"districts/tui/internal/style"
)

// noticeShare lets a long notice cover one row of the map in so many.
const noticeShare = 4

// status returns the status line. A message too long for it comes in at most so many rows, to go above it.
func (e *Editor) status(rows int) (line string, above []string) {
	line = e.summary()
	message := e.message()
	text := draw.Safe(message.Text)
	if text == "" {
		return line, nil
	}
	if ansi.StringWidth(line+"  "+text) <= e.columns {
		return line + "  " + message.Render(text), nil
	}
	wrapped := style.Wrap(text, e.columns-2)
	if len(wrapped) > rows {
		wrapped = wrapped[:rows]
		wrapped[rows-1] += "…"
	}
	for _, row := range wrapped {
		above = append(above, style.Fit(" "+message.Render(row), e.columns, "…"))
	}
	return line, above
}

// summary says how the plan stands. Where room is short it says less, since a figure that is cut reads as another.
func (e *Editor) summary() string {
	counts := draw.Count(e.Plan.Len(), "district")
	if asked := e.Question().Districts; asked > e.Plan.Len() {
		counts = fmt.Sprintf("%d of %s", e.Plan.Len(), draw.Count(asked, "district"))
	}
	if leftover := e.LeftoverCount(); leftover > 0 {
		counts += fmt.Sprintf(", %d left over", leftover)
	}
	plain := " " + style.Bold.Render(counts) + "  " + e.standing()
	if e.figures.Election == nil || e.Plan.Len() == 0 {
		return plain
	}
	wordings := []string{plain + "  " + e.figures.InBrief(e.panelColumns() > 0), plain + "  " + e.figures.SeatsInBrief()}
	if e.IsPartition(e.Plan) {
		wordings = append(wordings, " "+e.standing()+"  "+e.figures.SeatsInBrief())
	}
	for _, wording := range wordings {
		if ansi.StringWidth(wording) <= e.columns {
			return wording
		}
	}
	return plain
}

// message is the notice, or else what is under way.
func (e *Editor) message() dialog.Notice {
	switch {
	case e.Notice.Text != "":
		return e.Notice
	case e.pending != nil:
		return dialog.Notice{Text: e.pending.prompt + e.targets.inWords()}
	case e.stroke != nil && e.stroke.paints:
		return dialog.Notice{Text: "painting"}
	case e.stroke != nil:
		return dialog.Notice{Text: "erasing"}
	case len(e.selection) > 0:
		return dialog.Notice{Text: e.unitsName(e.selection) + " selected" + e.targets.inWords()}
	}
	return dialog.Notice{}
}

// standing claims no more than is proved.
func (e *Editor) standing() string {
	switch {
	case e.Graph().Live() == 0:
		return style.Faint.Render("click or press space to paint")
	case e.Refusal != "":
		return style.Bad.Render("the solver does not fit")
	case e.IsPartition(e.Plan):
		return style.Good.Render("✓ partition")
	case e.IsProvedBest():
		return style.Good.Render("best possible")
	case e.worker.Busy && !e.Ended:
		return style.Faint.Render("solving…")
	case e.Result == nil:
		return ""
	case e.Result.Verdict == solvers.Partition:
		return "s finds a partition"
	case e.Question().IsPlain():
		return fmt.Sprintf("at most %d; s searches on", e.Result.Bound)
	case e.Result.LeastLeftover > 0:
		return fmt.Sprintf("at least %d left over; s searches on", e.Result.LeastLeftover)
	}
	return "s searches on"
}

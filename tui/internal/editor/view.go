package editor

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// The screen is a header, the map beside the panel, the status line and the main keys.
const (
	headerRows = 1
	footerRows = 2
	minColumns = 30
	minRows    = 8
	mapMargin  = 1 // columns on each side of a fitted map
)

// The panel takes a share of the width, within limits. Wider wraps less text, and leaves less for the map.
const (
	columnsForPanel = 70 // a narrower screen has none
	panelShare      = 4  // one column in so many
	narrowestPanel  = 28
	widestPanel     = 42
	ruleColumns     = 2 // between the map and the panel's text
)

func (e *Editor) tooSmall() bool { return e.columns < minColumns || e.rows < minRows }

func (e *Editor) panelColumns() int {
	if e.panelHidden || e.columns < columnsForPanel {
		return 0
	}
	return min(widestPanel, max(narrowestPanel, e.columns/panelShare))
}

func (e *Editor) togglePanel() tea.Cmd {
	e.panelHidden = !e.panelHidden
	e.layOut()
	return nil
}

func (e *Editor) layOut() {
	if e.workspace == nil {
		return
	}
	columns := max(e.columns, minColumns) - e.panelColumns()
	rows := max(e.rows, minRows) - headerRows - footerRows - len(e.legend(columns))
	if !e.roamed {
		e.camera = mapview.Fit(e.scene, columns-2*mapMargin, rows)
	}
	e.camera = e.camera.Resized(columns, rows)
}

// View implements tea.Model.
func (e *Editor) View() string {
	if e.tooSmall() {
		complaint := fmt.Sprintf("Too small: needs %d×%d", minColumns, minRows)
		return strings.Join(style.Wrap(complaint, max(e.columns, 1)), "\n")
	}
	if e.workspace == nil {
		return e.compose(e.startScreen())
	}
	return e.compose(screen{
		header: e.header(),
		body:   e.body(),
		status: e.statusLine(),
		keys:   " " + keyLine(e.columns-1),
	})
}

// A screen is the parts of a frame, from top to bottom.
type screen struct {
	header string
	body   []string
	status string
	keys   string
}

// compose joins the parts, with any dialog over the body.
func (e *Editor) compose(s screen) string {
	if e.dialog != nil {
		dialog.Over(s.body, e.dialog, e.columns)
	}
	fit := func(line string) []string { return []string{style.Fit(line, e.columns, "…")} }
	return strings.Join(slices.Concat(fit(s.header), s.body, fit(s.status), fit(s.keys)), "\n")
}

func (e *Editor) startScreen() screen {
	const motto = "  equal numbers of units, one of which borders all the others"
	hints := []string{style.Hint("o", "open"), style.Hint("q", "quit")}
	if e.dialog != nil {
		hints = []string{style.Hint("↑↓", "choose"), style.Hint("enter", "open"), style.Hint("ctrl+c", "quit")}
	}
	return screen{
		header: style.Title.Render(" districts") + style.Faint.Render(motto),
		body:   make([]string, e.rows-headerRows-footerRows),
		status: e.noticeText(),
		keys:   " " + strings.Join(hints, "  "),
	}
}

func (e *Editor) header() string {
	header := style.Title.Render(" districts") + "  " + style.Bold.Render(draw.Safe(filepath.Base(e.origin)))
	if e.unsaved() {
		header += " (unsaved)"
	}
	kind := e.Question().Kind()
	if e.Question().IsPlain() {
		kind = fmt.Sprint("size ", e.size())
	}
	details := fmt.Sprintf("  %s · %s", draw.Count(e.Graph().Live(), "unit"), kind)
	if e.brush > 1 {
		details += fmt.Sprint(" · brush ", e.brush)
	}
	return header + style.Faint.Render(details)
}

// body is the map, beside the panel if there is one.
func (e *Editor) body() []string {
	lines := e.view.Paint(e.frame()).Lines()
	for _, line := range e.legend(e.camera.Columns) {
		lines = append(lines, style.Fit(line, e.camera.Columns, "…"))
	}
	if e.panelColumns() == 0 {
		return lines
	}
	width := e.panelColumns() - ruleColumns
	panel := e.panel(width, len(lines))
	rule := style.Faint.Render("│") + " "
	for row := range lines {
		lines[row] += rule
		if row < len(panel) {
			lines[row] += style.Fit(panel[row], width, "…")
		}
	}
	return lines
}

func (e *Editor) frame() mapview.Frame {
	w := e.workspace
	frame := mapview.Frame{
		Scene:   w.scene,
		Camera:  w.camera,
		Plan:    w.plan,
		Colours: w.colours,
		Cursor:  w.cursor,
		Lit:     w.lit,
		Blamed:  w.blamed,
		Badges:  w.badges(),
		Number:  w.labelOf,
	}
	if w.cursor == mapview.NoUnit {
		frame.Spot = &w.cell
	}
	e.shade(&frame)
	return frame
}

// fewLeftovers can be marked at any scale without hiding the map.
const fewLeftovers = 40

func (w *workspace) badges() map[int]rune {
	badges := map[int]rune{}
	if len(w.leftover) <= fewLeftovers {
		for _, unit := range w.leftover {
			badges[unit] = mapview.LeftoverMark
		}
	}
	mark := func(pairs []graph.Edge, glyph rune) {
		for _, pair := range pairs {
			badges[pair.A], badges[pair.B] = glyph, glyph
		}
	}
	question := w.Question()
	mark(question.Together, '=')
	mark(w.unfenced(), '≠')
	for _, unit := range question.Centers {
		badges[unit] = '◆'
	}
	for _, star := range w.locks() {
		badges[star.Center] = '■'
	}
	if w.pair != nil {
		badges[w.pair.first] = '?'
	}
	return badges
}

func (e *Editor) statusLine() string {
	counts := draw.Count(e.plan.Len(), "district")
	if asked := e.Question().Districts; asked > e.plan.Len() {
		counts = fmt.Sprintf("%d of %s", e.plan.Len(), draw.Count(asked, "district"))
	}
	if leftover := e.leftoverCount(); leftover > 0 {
		counts += fmt.Sprintf(", %d left over", leftover)
	}
	line := " " + style.Bold.Render(counts) + "  " + e.standing() + " "
	if brief := e.figuresInBrief(); brief != "" {
		line += " " + brief + " "
	}
	switch {
	case e.notice.text != "":
		return line + e.noticeText()
	case e.pair != nil:
		return line + " " + e.pair.prompt + ": pick the other unit, then " + style.Title.Render("enter")
	case e.stroke != nil && e.stroke.paints:
		return line + " painting"
	case e.stroke != nil:
		return line + " erasing"
	}
	return line
}

func (e *Editor) noticeText() string {
	if e.notice.bad {
		return " " + style.Bad.Render(draw.Safe(e.notice.text))
	}
	return " " + draw.Safe(e.notice.text)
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

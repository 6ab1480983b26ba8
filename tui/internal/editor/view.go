package editor

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// The screen is a header, the map beside the panel, the status line and the hints.
const (
	headerRows = 1
	footerRows = 2
	minColumns = 30
	minRows    = 8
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

func (e *Editor) layOut() {
	columns := max(e.columns, minColumns) - e.panelColumns()
	e.Resize(columns, max(e.rows, minRows)-headerRows-footerRows-len(e.figures.Legend(columns, e.rows)))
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
	body := e.body()
	status, above := e.status(len(body) / noticeShare)
	copy(body[len(body)-len(above):], above)
	return e.compose(screen{header: e.header(), body: body, status: status})
}

// A screen is the parts of a frame above the hints, from top to bottom.
type screen struct {
	header string
	body   []string
	status string
}

// compose joins the parts, with any dialog over the body.
func (e *Editor) compose(s screen) string {
	if e.Dialog != nil {
		dialog.Over(s.body, e.Dialog, e.columns)
	}
	fit := func(line string) []string { return []string{style.Fit(line, e.columns, "…")} }
	hints := strings.Repeat(" ", hintsIndent) + e.hints().String()
	return strings.Join(slices.Concat(fit(s.header), s.body, fit(s.status), fit(hints)), "\n")
}

func (e *Editor) startScreen() screen {
	const motto = "  equal numbers of units, one of which borders all the others"
	return screen{
		header: style.Title.Render(" districts") + style.Faint.Render(motto),
		body:   make([]string, e.rows-headerRows-footerRows),
		status: " " + e.Notice.Render(draw.Safe(e.Notice.Text)),
	}
}

// header ends in the tools.
func (e *Editor) header() string {
	tools := e.toolStrip()
	room := e.columns - tools.Width() - 1
	return style.Fit(e.title(room), room, "…") + " " + tools.String()
}

// title says what is open, and what is asked of it. Where room is short it drops the
// program's name, then puts the question as it is typed, and then cuts the file's name.
func (e *Editor) title(room int) string {
	const shortestName = 10 // columns
	name := draw.Safe(filepath.Base(e.Origin))
	inFull, inBrief := e.Question().Kind(), core.FormOf(e.Question()).String()
	if e.Question().IsPlain() {
		inFull = fmt.Sprint("size ", e.LeastSize())
		inBrief = inFull
	}
	title := " " + style.Bold.Render(name) + e.details(inFull)
	for _, fitting := range []string{style.Title.Render(" districts ") + title, title} {
		if ansi.StringWidth(fitting) <= room {
			return fitting
		}
	}
	details := e.details(inBrief)
	name = ansi.Truncate(name, max(shortestName, room-1-ansi.StringWidth(details)), "…")
	return " " + style.Bold.Render(name) + details
}

// details follow the file's name in the title.
func (e *Editor) details(question string) string {
	details := fmt.Sprintf("  %s · %s", draw.Count(e.Graph().Live(), "unit"), question)
	if e.brush > 1 {
		details += fmt.Sprint(" · brush ", e.brush)
	}
	if e.IsUnsaved() {
		return " (unsaved)" + style.Faint.Render(details)
	}
	return style.Faint.Render(details)
}

// body is the map, beside the panel if there is one.
func (e *Editor) body() []string {
	lines := e.Pane.View.Paint(e.frame()).Lines()
	for _, line := range e.figures.Legend(e.Camera.Columns, e.rows) {
		lines = append(lines, style.Fit(line, e.Camera.Columns, "…"))
	}
	if e.panelColumns() == 0 {
		return lines
	}
	width := e.panelColumns() - ruleColumns
	beside, _ := e.panel(width, len(lines))
	rule := style.Faint.Render("│") + " "
	for row := range lines {
		lines[row] += rule
		if row < len(beside) {
			lines[row] += style.Fit(beside[row], width, "…")
		}
	}
	return lines
}

func (e *Editor) frame() mapview.Frame {
	w := e.workspace
	frame := mapview.Frame{
		Scene:   w.Scene,
		Camera:  w.Camera,
		Plan:    w.Plan,
		Colours: w.Colours,
		Cursor:  w.Cursor,
		Lit:     w.lit,
		Blamed:  w.Blamed,
		Badges:  w.badges(),
		Number:  w.LabelOf,
		Shading: w.figures.Shading(),
	}
	frame.Selected = core.TableOf(w.inHand())
	frame.Targets = w.targets.units
	if w.Cursor == mapview.NoUnit {
		frame.Spot = &w.Cell
	}
	return frame
}

// fewLeftovers can be marked at any scale without hiding the map.
const fewLeftovers = 40

func (w *workspace) badges() map[int]rune {
	badges := map[int]rune{}
	if len(w.Leftover) <= fewLeftovers {
		for _, unit := range w.Leftover {
			badges[unit] = mapview.LeftoverMark
		}
	}
	mark := func(pairs []graph.Edge, glyph rune) {
		for _, pair := range pairs {
			badges[pair.A], badges[pair.B] = glyph, glyph
		}
	}
	mark(w.Question().Together, '=')
	mark(w.Question().Apart, '≠')
	for _, unit := range w.Question().Centers {
		badges[unit] = '◆'
	}
	for _, star := range w.Locks {
		badges[star.Center] = '■'
	}
	return badges
}

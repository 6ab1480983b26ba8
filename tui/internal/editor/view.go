package editor

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"districts/maps/draw"
	"districts/solvers/graph"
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
	if e.dialog != nil {
		dialog.Over(s.body, e.dialog, e.columns)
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
		status: " " + e.notice.render(draw.Safe(e.notice.text)),
	}
}

// header ends in the tools.
func (e *Editor) header() string {
	tools := e.toolStrip()
	room := e.columns - tools.width() - 1
	return style.Fit(e.title(room), room, "…") + " " + tools.String()
}

// title says what is open, and what is asked of it. Where room is short it drops the
// program's name, then puts the question as it is typed, and then cuts the file's name.
func (e *Editor) title(room int) string {
	const shortestName = 10 // columns
	name := draw.Safe(filepath.Base(e.origin))
	inFull, inBrief := e.Question().Kind(), formOf(e.Question()).String()
	if e.Question().IsPlain() {
		inFull = fmt.Sprint("size ", e.size())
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
	if e.unsaved() {
		return " (unsaved)" + style.Faint.Render(details)
	}
	return style.Faint.Render(details)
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
	panel, _ := e.panel(width, len(lines))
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
	frame.Selected = tableOf(w.inHand())
	frame.Targets = w.targets.units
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
	free, locks := w.held()
	mark := func(pairs []graph.Edge, glyph rune) {
		for _, pair := range pairs {
			badges[pair.A], badges[pair.B] = glyph, glyph
		}
	}
	mark(free.Question().Together, '=')
	mark(free.Question().Apart, '≠')
	for _, unit := range free.Question().Centers {
		badges[unit] = '◆'
	}
	for _, star := range locks {
		badges[star.Center] = '■'
	}
	return badges
}

func tableOf(units []int) graph.Table[bool] {
	table := graph.Table[bool]{}.Draft()
	for _, unit := range units {
		table.Set(unit, true)
	}
	return table.Done()
}

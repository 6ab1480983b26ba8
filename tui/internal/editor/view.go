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
	headerRows, footerRows = 1, 2
	minColumns, minRows    = 30, 8
	columnsForPanel        = 70
)

func (e *Editor) tooSmall() bool { return e.columns < minColumns || e.rows < minRows }

func (e *Editor) panelColumns() int {
	if e.panelHidden || e.columns < columnsForPanel {
		return 0
	}
	return min(42, max(28, e.columns/4))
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
	columns, rows := max(e.columns, minColumns)-e.panelColumns(), max(e.rows, minRows)-headerRows-footerRows
	if !e.roamed {
		e.camera = mapview.Fit(e.scene, columns-2, rows)
	}
	e.camera = e.camera.Resized(columns, rows)
}

// View implements tea.Model.
func (e *Editor) View() string {
	if e.tooSmall() {
		return strings.Join(style.Wrap(fmt.Sprintf("Too small: needs %d×%d", minColumns, minRows), max(e.columns, 1)), "\n")
	}
	var lines []string
	if e.workspace == nil {
		lines = make([]string, e.rows)
		lines[0] = style.Title.Render(" districts") + style.Faint.Render("  equal numbers of units, one of which borders all the others")
		lines[e.rows-2], lines[e.rows-1] = e.noticeText(), " "+style.Hint("o", "open")+"  "+style.Hint("q", "quit")
		if e.dialog != nil {
			lines[e.rows-1] = " " + style.Hint("↑↓", "choose") + "  " + style.Hint("enter", "open") + "  " + style.Hint("ctrl+c", "quit")
		}
	} else {
		lines = slices.Concat([]string{e.header()}, e.body(), []string{e.statusLine(), " " + keyLine(e.columns-1)})
	}
	for _, at := range []int{0, e.rows - 2, e.rows - 1} {
		lines[at] = style.Fit(lines[at], e.columns, "…")
	}
	if e.dialog != nil {
		dialog.Over(lines[headerRows:e.rows-footerRows], e.dialog, e.columns)
	}
	return strings.Join(lines, "\n")
}

func (e *Editor) header() string {
	header := style.Title.Render(" districts") + "  " + style.Bold.Render(draw.Safe(filepath.Base(e.origin)))
	if e.unsaved() {
		header += " (unsaved)"
	}
	details := fmt.Sprintf("  %s · size %d", draw.Count(e.Graph().Live(), "unit"), e.size)
	if e.brush > 1 {
		details += fmt.Sprint(" · brush ", e.brush)
	}
	return header + style.Faint.Render(details)
}

func (e *Editor) body() []string {
	frame := mapview.Frame{
		Scene: e.scene, Camera: e.camera, Plan: e.plan, Colours: e.colours,
		Cursor: e.cursor, Lit: e.lit, Blamed: e.blamed, Badges: e.badges(),
	}
	if e.cursor == mapview.NoUnit {
		frame.Spot = &e.cell
	}
	lines := e.view.Paint(frame).Lines()
	if width := e.panelColumns(); width > 0 {
		panel, rule := e.panel(width-2, len(lines)), style.Faint.Render("│")+" "
		for row := range lines {
			if lines[row] += rule; row < len(panel) {
				lines[row] += style.Fit(panel[row], width-2, "…")
			}
		}
	}
	return lines
}

// fewLeftovers can be marked at any scale without hiding the map.
const fewLeftovers = 40

func (w *workspace) badges() map[int]rune {
	badges, c := map[int]rune{}, w.constraints()
	for i := 0; i < len(w.leftover) && len(w.leftover) <= fewLeftovers; i++ {
		badges[w.leftover[i]] = mapview.LeftoverMark
	}
	mark := func(pairs []graph.Edge, glyph rune) {
		for _, pair := range pairs {
			badges[pair.A], badges[pair.B] = glyph, glyph
		}
	}
	mark(c.Together, '=')
	mark(c.Apart, '≠')
	for _, unit := range c.Centers {
		if badges[unit] = '◆'; w.size > 1 && w.isLocked(unit) {
			badges[unit] = '■'
		}
	}
	if w.pair != nil {
		badges[w.pair.first] = '?'
	}
	return badges
}

func (e *Editor) statusLine() string {
	counts := draw.Count(e.plan.Len(), "district")
	if leftover := e.leftoverCount(); leftover > 0 {
		counts += fmt.Sprintf(", %d left over", leftover)
	}
	line := " " + style.Bold.Render(counts) + "  " + e.standing() + " "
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
	case e.leftoverCount() == 0:
		return style.Good.Render("✓ partition")
	case e.leftoverCount() < e.size || e.result != nil && e.result.Bound == e.plan.Len():
		return style.Good.Render("best possible")
	case e.worker.busy && !e.ended:
		return style.Faint.Render("solving…")
	case e.result == nil:
		return ""
	case e.result.Verdict == solvers.Partition:
		return "s finds a partition"
	}
	return fmt.Sprintf("at most %d; s searches on", e.result.Bound)
}

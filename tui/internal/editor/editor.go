// Package editor is the Bubble Tea model of the editor.
package editor

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"districts/maps"
	"districts/maps/draw"
	"districts/maps/export"
	"districts/solvers"
	"districts/tui/internal/canvas"
	"districts/tui/internal/mapview"
)

type model struct {
	mapview.Frame
	view   mapview.View
	size   int
	limit  time.Duration
	cancel context.CancelFunc
	notice string
}

type solved struct {
	of     *maps.Map
	result solvers.Result
}

// New returns an editor on a map.
func New(m *maps.Map, size int, limit time.Duration, palette *canvas.Palette) tea.Model {
	return &model{Frame: mapview.Frame{Scene: draw.NewScene(m)}, view: mapview.View{Palette: palette}, size: size, limit: limit, cancel: func() {}}
}

func (e *model) Init() tea.Cmd {
	e.cancel()
	ctx, cancel := context.WithTimeout(context.Background(), e.limit)
	m := e.Scene.Map
	e.cancel = cancel
	return func() tea.Msg {
		result, _ := solvers.Solve(ctx, m.Graph(), e.size, solvers.Options{})
		return solved{m, result}
	}
}

func (e *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.Camera = mapview.Fit(e.Scene, max(msg.Width, 1), max(msg.Height-2, 1))
	case solved:
		if msg.of == e.Scene.Map {
			e.Plan, e.Colours = msg.result.Plan, draw.ColourPlan(msg.of.Graph(), msg.result.Plan)
		}
	case tea.KeyMsg:
		return e, e.press(msg.String())
	}
	return e, nil
}

var directions = map[string][2]float64{
	"left": {-1, 0}, "h": {-1, 0}, "right": {1, 0}, "l": {1, 0}, "up": {0, 1}, "k": {0, 1}, "down": {0, -1}, "j": {0, -1},
}

func (e *model) press(key string) tea.Cmd {
	switch m := e.Scene.Map; key {
	case "q", "ctrl+c":
		return tea.Quit
	case " ":
		e.Scene, e.Plan = e.Scene.For(m.Switch(!m.Graph().Has(e.Cursor), e.Cursor)), e.Plan.With([]int{e.Cursor}, nil)
		return e.Init()
	case "e":
		e.export()
	default:
		if d, ok := directions[key]; ok {
			e.Cursor = mapview.Step(e.Scene, e.Cursor, d[0], d[1])
		}
	}
	return nil
}

// export picks a name that no file has.
func (e *model) export() {
	path := "plan.csv"
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			break
		}
		path = fmt.Sprintf("plan-%d.csv", n)
	}
	e.notice = "wrote " + path
	if err := (export.Document{Map: e.Scene.Map, Size: e.size, Plan: &e.Plan}).Write(path); err != nil {
		e.notice = err.Error()
	}
}

func (e *model) View() string {
	if e.Camera.Columns == 0 {
		return ""
	}
	status := draw.Count(e.Plan.Len(), "district")
	if leftover := e.Scene.Map.Graph().Live() - e.Plan.Len()*e.size; leftover > 0 {
		status += fmt.Sprintf(", %d left over", leftover)
	}
	status = lipgloss.NewStyle().Bold(true).Render(status) + "  " + draw.Safe(e.Scene.Map.Label(e.Cursor)+"  "+e.notice)
	return strings.Join(append(e.view.Paint(e.Frame).Lines(), status, "arrows move · space toggle · e export · q quit"), "\n")
}

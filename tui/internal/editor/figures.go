package editor

import (
	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/mapview"
)

// figures is what is known of the plan's votes, and of its place among all plans.
type figures struct{}

// followFigures runs after every message.
func (e *Editor) followFigures() tea.Cmd { return nil }

func (e *Editor) stopFigures() {}

// shade colours a frame by something other than districts, if the user has asked.
func (e *Editor) shade(*mapview.Frame) {}

// figuresInBrief is for the status line, which is in view even when the panel is not.
func (e *Editor) figuresInBrief() string { return "" }

// legend returns the rows that go under the map.
func (e *Editor) legend(columns int) []string { return nil }

func figureKeys() []binding { return nil }

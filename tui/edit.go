package tui

import (
	"context"
	"errors"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/canvas"
	"districts/tui/internal/editor"
)

// Options say what the editor starts with.
type Options struct {
	// Map is nil for the start screen.
	Map *maps.Map
	// Plan, if not nil, is shown over the map.
	Plan *maps.Assignment
	Size int
	// Time limits the search after each edit.
	Time time.Duration
	Seed uint64
	// Open is how maps opened from inside the editor are read.
	Open maps.Options
}

// ErrInterrupted says that the editor was left by Ctrl-C or because its context
// ended. Unsaved work is then kept, and offered back next time.
var ErrInterrupted = errors.New("interrupted")

// Edit runs the editor until the user quits or ctx ends.
func Edit(ctx context.Context, options Options) error {
	e := editor.New(editor.Config(options), canvas.NewPalette(colourProfile()))
	_, err := tea.NewProgram(e, tea.WithContext(ctx), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler()).Run()
	if closeErr := e.Close(); closeErr != nil {
		return closeErr
	}
	if ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) {
		return ErrInterrupted
	}
	return err
}

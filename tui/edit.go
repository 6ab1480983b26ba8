package tui

import (
	"context"
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"districts/tui/internal/canvas"
	"districts/tui/internal/editor"
)

// Options say what the editor starts with. The fields are:
//
//	Map    *maps.Map        // nil for the start screen
//	Plan   *maps.Assignment // if not nil, is shown over the map
//	Size   int              // of a district; 0, or the least of a range, keeps the map's question
//	Time   time.Duration    // limits the search after each edit
//	Seed   uint64
//	Open   maps.Options     // how maps opened from inside the editor are read
//	Solver string           // is forced on Map or, if that is nil, on each map that is opened
//	Goal   string           // by which the first plan of Map is made best, as maps.Map.Goal names it
//	Audit  *Audit           // may be nil
type Options editor.Options

// ErrInterrupted says that the editor was left by Ctrl-C or because its context
// ended. Unsaved work is then kept, and offered back next time.
var ErrInterrupted = errors.New("interrupted")

// Edit runs the editor until the user quits or ctx ends.
func Edit(ctx context.Context, options Options) error {
	e := editor.New(editor.Options(options), canvas.NewPalette(colourProfile()))
	setup := append(inputOptions(),
		tea.WithContext(ctx),
		tea.WithAltScreen(),
		tea.WithMouseCellMotion(),
		tea.WithoutSignalHandler(),
	)
	_, err := tea.NewProgram(e, setup...).Run()
	if closeErr := e.Close(); closeErr != nil {
		return closeErr
	}
	if ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) {
		return ErrInterrupted
	}
	return err
}

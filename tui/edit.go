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

// Edit runs the editor on a map until the user quits or ctx ends.
func Edit(ctx context.Context, m *maps.Map, size int, limit time.Duration) error {
	model := editor.New(m, size, limit, canvas.NewPalette(colourProfile()))
	_, err := tea.NewProgram(model, tea.WithContext(ctx), tea.WithAltScreen()).Run()
	if errors.Is(err, tea.ErrProgramKilled) && ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// Package tui is the editor, which [Edit] runs, and the painting of plans in a
// terminal, which [Paint] does. Package tui/internal/editor traces the path
// from a key to a frame.
package tui

import (
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"districts/maps"
	"districts/maps/draw"
	"districts/tui/internal/canvas"
	"districts/tui/internal/mapview"
	_ "districts/tui/internal/nowait" // for its init
)

// Paint returns a picture of a plan for the terminal on standard output, at
// most columns by rows.
func Paint(picture draw.PlanPicture, columns, rows int) string {
	view := mapview.View{Palette: canvas.NewPalette(colourProfile())}
	frame := mapview.Frame{
		Scene:   picture.Scene,
		Camera:  mapview.Fit(picture.Scene, columns, rows).Cropped(picture.Scene),
		Plan:    picture.Plan,
		Colours: picture.Colours,
		Hosts:   picture.Hosts,
		Cursor:  mapview.NoUnit,
		Number:  picture.Number,
		Regions: mapview.RegionsOf(picture.Scene.Map),
	}
	if frame.Number == nil && picture.Scene.Map.Question().Connected {
		frame.Number = maps.Numbering{}.Follow(picture.Plan).Of
	}
	return strings.Join(view.Paint(frame).Lines(), "\n") + "\n"
}

func colourProfile() termenv.Profile {
	// Lip Gloss takes CI to mean "no terminal", but callers here have checked for one.
	output := termenv.NewOutput(os.Stdout, termenv.WithTTY(true))
	_, _ = termenv.EnableVirtualTerminalProcessing(output) // for older Windows consoles
	profile := output.EnvColorProfile()
	if profile == termenv.Ascii && !output.EnvNoColor() && hasColour(os.Getenv("TERM")) {
		profile = termenv.ANSI
	}
	lipgloss.SetColorProfile(profile)
	return profile
}

// hasColour reports whether a terminal has the 16 colours, though its name does not say so.
func hasColour(name string) bool {
	family := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
	isMonochrome := strings.HasSuffix(name, "-m") || strings.HasSuffix(name, "-mono")
	families := []string{"screen", "tmux", "xterm", "rxvt", "putty", "konsole", "foot", "cygwin"}
	return !isMonochrome && slices.ContainsFunc(families, family)
}

// Package style is the look of text around the map. It uses only the terminal's
// own colours, so it reads on light and dark backgrounds alike.
package style

import (
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
)

// AccentColour marks titles and keys.
const AccentColour = lipgloss.Color("6")

// The styles.
var (
	Title = lipgloss.NewStyle().Bold(true).Foreground(AccentColour)
	Bold  = lipgloss.NewStyle().Bold(true)
	Faint = lipgloss.NewStyle().Faint(true)
	Good  = lipgloss.NewStyle().Foreground(lipgloss.Color("2"))
	Bad   = lipgloss.NewStyle().Bold(true).Foreground(lipgloss.Color("1"))
)

// Hint shows a key and what it does.
func Hint(key, help string) string { return Title.Render(key) + " " + help }

// Caret shows text in reverse video, which needs no colour.
func Caret(text string) string { return "\x1b[7m" + text + "\x1b[27m" }

// Fit cuts or pads a line to a width.
func Fit(line string, width int, tail string) string {
	length := ansi.StringWidth(line)
	if length > width {
		line = ansi.Truncate(line, width, tail)
		length = ansi.StringWidth(line)
	}
	return line + strings.Repeat(" ", max(0, width-length))
}

// Wrap breaks text into lines of at most a width.
func Wrap(text string, width int) []string { return strings.Split(ansi.Wrap(text, width, ""), "\n") }

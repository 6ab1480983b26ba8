// Package nowait keeps every command from waiting on the terminal at start-up.
//
// Bubble Tea asks for the background colour in its own init, and waits five
// seconds if no answer comes. This package imports only Lip Gloss and sorts
// first, so its init runs earlier and settles the question. The answer is never
// used: our text is in the terminal's own colours.
package nowait

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }

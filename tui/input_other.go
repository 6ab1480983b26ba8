//go:build !unix

package tui

import tea "github.com/charmbracelet/bubbletea"

// inputOptions has none, since the Windows console hands over whole events.
func inputOptions() []tea.ProgramOption { return nil }

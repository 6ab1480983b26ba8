package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/solvers/graph"
)

const needsUnit = "put the cursor on a unit first"

func (d document) isPinned(unit int) bool { return slices.Contains(d.Question().Centers, unit) }

func (e *Editor) togglePin() tea.Cmd {
	if !e.Graph().Has(e.cursor) {
		return e.say(needsUnit)
	}
	return e.edit(e.Pin(!e.isPinned(e.cursor), e.cursor), e.cursor)
}

// A pairing waits for the second of two units.
type pairing struct {
	first  int
	prompt string
	change pairChange
}

// A pairChange is an edit that takes two units.
type pairChange func(m *maps.Map, pair graph.Edge) *maps.Map

func toggleTie(tie maps.Tie) pairChange {
	return func(m *maps.Map, pair graph.Edge) *maps.Map {
		if m.Tied(tie, pair) {
			return m.Tie(maps.Untied, pair)
		}
		return m.Tie(maps.Untied, pair).Tie(tie, pair)
	}
}

func toggleBorder(m *maps.Map, pair graph.Edge) *maps.Map {
	return m.Link(!graph.Adjacent(m.Graph(), pair.A, pair.B), pair)
}

// pairKey marks the first unit on one press, and takes the second on the next.
func pairKey(prompt string, change pairChange) func(*Editor) tea.Cmd {
	return func(e *Editor) tea.Cmd {
		switch {
		case e.pair != nil && e.pair.prompt == prompt:
			return e.finishPair()
		case !e.Graph().Has(e.cursor):
			return e.say(needsUnit)
		}
		e.pair = &pairing{first: e.cursor, prompt: prompt, change: change}
		return nil
	}
}

func (e *Editor) finishPair() tea.Cmd {
	p := e.pair
	if p == nil {
		return nil
	}
	if !e.Graph().Has(e.cursor) || e.cursor == p.first {
		return e.say("move to the other unit, then press enter")
	}
	e.pair = nil
	return e.edit(p.change(e.Map, graph.Edge{A: p.first, B: e.cursor}), p.first, e.cursor)
}

func (e *Editor) dropPairAndPen() tea.Cmd {
	e.pair = nil
	return e.endStroke()
}

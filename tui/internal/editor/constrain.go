package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/lock"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

const needsUnit = "put the cursor on a unit first"

func pinsAndTies(q maps.Question) solvers.Constraints {
	return solvers.Constraints{Centers: q.Centers, Together: q.Together, Apart: q.Apart}
}

func hasPinsOrTies(c solvers.Constraints) bool {
	return len(c.Centers)+len(c.Together)+len(c.Apart) > 0
}

func (e *Editor) togglePin() tea.Cmd {
	if !e.Graph().Has(e.cursor) {
		return e.say(needsUnit)
	}
	free := e.undrawn()
	wasPinned := slices.Contains(free.Question().Centers, e.cursor)
	return e.constrain(free.Pin(!wasPinned, e.cursor), e.cursor)
}

// constrain takes new rules, in a map without locks. The newest wish wins: a lock that they forbid is released.
func (e *Editor) constrain(free *maps.Map, touched ...int) tea.Cmd {
	relocked := lock.Restore(free, e.Map, e.locks()...) // as they were: the repair fits their fences to a new border
	return e.edit(relocked, touched...)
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
func pairKey(verb string, change pairChange) func(*Editor) tea.Cmd {
	finish := func(e *Editor, first []int, second int) tea.Cmd {
		pair := graph.Edge{A: first[0], B: second}
		return e.constrain(change(e.undrawn(), pair), pair.A, pair.B)
	}
	return func(e *Editor) tea.Cmd {
		return e.await(pending{units: []int{e.cursor}, verb: verb, prompt: verb + ": pick the other unit", finish: finish})
	}
}

package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/lock"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

const needsUnit = "put the cursor on a unit first"

func (e *Editor) togglePin() tea.Cmd {
	if !e.Graph().Has(e.Cursor) {
		return e.Say(needsUnit)
	}
	wasPinned := slices.Contains(e.Question().Centers, e.Cursor)
	return e.edit(e.Pin(!wasPinned, e.Cursor), e.Cursor)
}

func (e *Editor) toggleLock() tea.Cmd {
	star := e.Plan.District(e.Cursor)
	switch {
	case !e.Graph().Has(e.Cursor) || star == nil:
		return e.Say("put the cursor on a district first")
	case e.IsLocked(e.Cursor):
		return e.setLocks(lock.Without(e.Locks, star), e.districtName(e.Cursor)+" is released")
	}
	return e.setLocks(append(slices.Clip(e.Locks), star), e.districtName(e.Cursor)+" is locked")
}

func (e *Editor) releaseAll() tea.Cmd {
	if len(e.Locks) == 0 {
		return e.Say("no district is drawn or locked")
	}
	return e.setLocks(nil, "released "+draw.Count(len(e.Locks), "district"))
}

func (e *Editor) setLocks(locks []*graph.Star, outcome string) tea.Cmd {
	e.Say(outcome)
	e.Begin()
	e.Locks = locks
	return e.showChange(e.Repair(e.Map))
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
		return e.edit(change(e.Map, pair), pair.A, pair.B)
	}
	return func(e *Editor) tea.Cmd {
		return e.await(pending{units: []int{e.Cursor}, verb: verb, prompt: verb + ": pick the other unit", finish: finish})
	}
}

package editor

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/lock"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/redraw"
)

func (d document) isLocked(unit int) bool { return lock.Holds(d.Map, d.plan.District(unit)) }
func (d document) locks() []*graph.Star   { return lock.In(d.Map, d.plan) }
func (d document) hasLocks() bool         { return len(d.locks()) > 0 }

// undrawn returns the map whose partitions are all the plans: it has the user's rules, and nothing that was only drawn.
func (d document) undrawn() *maps.Map { return lock.Release(d.Map, d.locks()...) }

// carryLocks takes the locks over to an edited map, and releases any that it forbids.
// Such a district leaves the plan, and its bonds would then pass for the user's own rules.
func (e *Editor) carryLocks(m *maps.Map) *maps.Map {
	if len(m.Question().Centers) == 0 {
		return m
	}
	if m.Graph() != e.Graph() {
		m = lock.Refit(e.Map, m, e.plan)
	}
	broken := redraw.Broken(m, lock.Kept(e.Map, m, e.plan))
	e.tellReleased(len(broken))
	return lock.Release(m, broken...)
}

// tellReleased adds to the notice that an edit has released so many locks.
func (e *Editor) tellReleased(locks int) {
	if locks == 0 {
		return
	}
	if e.notice.text != "" {
		e.notice.text += "; "
	}
	e.notice.text += "that released " + draw.Count(locks, "locked district")
}

func (e *Editor) toggleLock() tea.Cmd {
	star := e.plan.District(e.cursor)
	if !e.Graph().Has(e.cursor) || star == nil {
		return e.say("put the cursor on a district first")
	}
	if !e.isLocked(e.cursor) {
		e.say(e.districtName(e.cursor) + " is locked")
		return e.edit(lock.Add(e.Map, star), e.cursor)
	}
	e.say(e.districtName(e.cursor) + " is released")
	others := slices.DeleteFunc(e.locks(), func(other *graph.Star) bool { return other == star })
	return e.edit(lock.Add(lock.Release(e.Map, append(slices.Clip(others), star)...), others...), e.cursor)
}

func (e *Editor) releaseAll() tea.Cmd {
	locks := e.locks()
	if len(locks) == 0 {
		return e.say("no district is drawn or locked")
	}
	e.say("released " + draw.Count(len(locks), "district"))
	return e.edit(lock.Release(e.Map, locks...))
}

// Package figures shows what a plan comes to: its votes and people, its place among all plans, its table and its shades.
package figures

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/worker"
)

// A Model is brought in step with the document after each change, at the cost of what changed.
type Model struct {
	core.Document
	screen  *dialog.Screen
	palette *canvas.Palette

	party party
	// Election is the party's, with its side first. It is nil if there are no votes.
	Election *audit.Election
	Returns  *audit.Returns // in the plan
	counted  solvers.Plan   // in the returns
	unknown  []int          // the units that are switched on and lack votes
	measures map[*graph.Star]measure

	tallies   tallies
	colouring colouring
	sorter    worker.Worker // for the table of districts
}

// New returns a model that has yet to follow a document.
func New(screen *dialog.Screen, palette *canvas.Palette) *Model {
	return &Model{screen: screen, palette: palette, measures: map[*graph.Star]measure{}}
}

// A party is one side in one election.
type party struct {
	election *audit.Election
	side     int
}

func (p party) name() string { return p.election.Sides()[p.side] }

func (f *Model) parties() (all []party) {
	for _, election := range f.Elections {
		for side := range election.Sides() {
			all = append(all, party{election, side})
		}
	}
	return all
}

// Follow takes the document as it now is.
func (f *Model) Follow(d core.Document) tea.Cmd {
	isNewMap := f.Map != d.Map
	hasChanged := isNewMap || f.Revision != d.Revision
	if isNewMap && d.HasPopulation() { // any change may move the ideal
		clear(f.measures)
	}
	f.Document = d
	if !slices.Contains(d.Elections, f.party.election) && (len(d.Elections) > 0 || f.Election != nil) {
		f.pick(append(f.parties(), party{})[0])
	}
	hasChanged = f.recount() || hasChanged
	if hasChanged && f.Election != nil {
		f.unknown = f.Election.Unknown(d.Map)
	}
	var tallying tea.Cmd
	if hasChanged || f.tallies.current == nil || f.tallies.current.deservesRetry(d.SearchTime) {
		tallying = f.followTally()
	}
	return tea.Batch(tallying, f.followColours(), f.followTable(hasChanged))
}

// recount brings the returns in step with the plan, and reports whether they were out of step.
func (f *Model) recount() bool {
	gone, added := f.Plan.Changes(f.counted)
	f.counted = f.Plan
	for _, star := range gone {
		delete(f.measures, star)
	}
	if f.Election != nil {
		for _, star := range gone {
			f.Returns.Remove(star.Members())
		}
		for _, star := range added {
			f.Returns.Add(star.Members())
		}
	}
	return len(gone)+len(added) > 0
}

// IsBusy reports whether any figure is being worked out.
func (f *Model) IsBusy() bool {
	return f.tallies.worker.Busy || f.colouring.worker.Busy || f.sorter.Busy
}

// Stop ends all background work.
func (f *Model) Stop() {
	f.tallies.worker.Cancel()
	f.colouring.worker.Cancel()
	f.sorter.Cancel()
}

// pick starts the count afresh, for a party or for none.
func (f *Model) pick(p party) {
	f.party, f.Election, f.unknown, f.counted, f.tallies.current = p, nil, nil, solvers.Plan{}, nil
	clear(f.measures)
	if p.election != nil {
		f.Election = p.election.For(p.side)
		f.Returns = f.Election.Returns()
	}
}

const noVotes = "there are no votes yet; press , to set them"

// NextParty turns to the next side, or election.
func (f *Model) NextParty() tea.Cmd {
	if len(f.Elections) == 0 {
		return f.screen.Say(noVotes)
	}
	f.pick(f.nextParty())
	return f.screen.Say("seats and shares are now those of " + f.party.name())
}

func (f *Model) nextParty() party {
	all := f.parties()
	return all[(slices.Index(all, f.party)+1)%len(all)]
}

// A measure is the figures of one district.
type measure struct {
	population, deviation float64
	share                 float64
	hasVotes              bool
	seats                 int
}

// measure takes nil for no election.
func measureOf(d core.Document, star *graph.Star, election *audit.Election) measure {
	members := star.Members()
	m := measure{population: d.Population(members...), deviation: d.Deviation(members, d.LeastSize())}
	if election != nil {
		m.share, m.hasVotes = election.Share(members)
		m.seats = election.Won(members)[0]
	}
	return m
}

// measured keeps a district's figures from frame to frame, since one district may be much of the map.
func (f *Model) measured(star *graph.Star) measure {
	m, isKnown := f.measures[star]
	if !isKnown {
		m = measureOf(f.Document, star, f.Election)
		f.measures[star] = m
	}
	return m
}

func (m measure) shareInWords(election *audit.Election) string {
	switch {
	case !m.hasVotes:
		return "no votes cast"
	case election.SeatsEach() > 1:
		return fmt.Sprintf("%s, wins %d of %d", voteShare(m.share), m.seats, election.SeatsEach())
	case m.seats > 0:
		return voteShare(m.share) + ", won"
	}
	return voteShare(m.share) + ", not won"
}

func voteShare(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func wholeNumber(x float64) string { return draw.Grouped(fmt.Sprintf("%.0f", x)) }

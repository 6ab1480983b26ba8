package editor

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// figures is what is known of the plan's votes, and of its place among all plans.
// None of it is in the document: after each message it is brought in step with that, at the cost of what changed.
type figures struct {
	of   *workspace
	m    *maps.Map
	plan solvers.Plan

	party    party
	election *audit.Election // the party's, with its side first; nil if there are no votes
	returns  *audit.Returns  // in the plan
	unknown  []int           // the units that are switched on and lack votes
	measures map[*graph.Star]measure

	tallies   tallies
	colouring colouring
	sorter    worker // for the table of districts
}

// A party is one side in one election.
type party struct {
	election *audit.Election
	side     int
}

func (p party) name() string { return p.election.Sides()[p.side] }

func (d document) parties() (all []party) {
	for _, election := range d.elections {
		for side := range election.Sides() {
			all = append(all, party{election, side})
		}
	}
	return all
}

func figureKeys() []binding {
	return []binding{
		bind("C", "C", "colour by votes or a field", (*Editor).askColours),
		bind("T", "T", "table of districts", (*Editor).showTable),
		bind("E", "E", "next party or election", (*Editor).nextParty),
	}
}

// followFigures runs after every message.
func (e *Editor) followFigures() tea.Cmd {
	f := &e.figures
	if f.of != e.workspace {
		f.of = e.workspace
		f.m = nil
		f.tallies.forget()
		e.colourBy(nil)
	}
	hasChanged := f.follow(e.document)
	var tallying tea.Cmd
	if hasChanged || f.tallies.current.deservesRetry(e.options.Time) {
		tallying = e.followTally()
	}
	return tea.Batch(tallying, e.followColours(), e.followTable(hasChanged))
}

func (e *Editor) stopFigures() {
	e.figures.tallies.worker.cancel()
	e.figures.colouring.worker.cancel()
	e.figures.sorter.cancel()
}

// follow brings the count in step with a document, and reports whether anything was out of step.
func (f *figures) follow(d document) bool {
	if !slices.Contains(d.elections, f.party.election) {
		f.pickFirst(d)
	}
	gone, added := d.plan.Changes(f.plan)
	if f.m == d.Map && len(gone)+len(added) == 0 {
		return false
	}
	f.dropMeasures(d.Map, gone)
	f.m = d.Map
	f.plan = d.plan
	if f.election == nil {
		return true
	}
	for _, star := range gone {
		f.returns.Remove(star.Members())
	}
	for _, star := range added {
		f.returns.Add(star.Members())
	}
	f.unknown = f.election.Unknown(d.Map)
	return true
}

// dropMeasures forgets those that a change outdates. Any change to a map with a population may move the ideal.
func (f *figures) dropMeasures(m *maps.Map, gone []*graph.Star) {
	switch {
	case f.m == nil:
		f.measures = map[*graph.Star]measure{}
	case f.m != m && m.HasPopulation():
		clear(f.measures)
	}
	for _, star := range gone {
		delete(f.measures, star)
	}
}

func (f *figures) pickFirst(d document) {
	switch {
	case len(d.elections) > 0:
		f.pick(party{election: d.elections[0]})
	case f.election != nil:
		f.pick(party{})
	}
}

// pick starts the count afresh, for a party or for none.
func (f *figures) pick(p party) {
	f.party = p
	f.election = nil
	f.unknown = nil
	f.m = nil
	f.plan = solvers.Plan{}
	if p.election != nil {
		f.election = p.election.For(p.side)
		f.returns = f.election.Returns()
	}
}

const noVotes = "there are no votes yet; press , to set them"

func (e *Editor) nextParty() tea.Cmd {
	all := e.parties()
	if len(all) == 0 {
		return e.say(noVotes)
	}
	e.figures.pick(e.partyAfter(all))
	return e.say("seats and shares are now those of " + e.figures.party.name())
}

func (e *Editor) partyAfter(all []party) party {
	return all[(slices.Index(all, e.figures.party)+1)%len(all)]
}

// A measure is the figures of one district.
type measure struct {
	population, deviation float64
	share                 float64
	hasVotes              bool
	seats                 int
}

// measure takes nil for no election.
func (d document) measure(star *graph.Star, election *audit.Election) measure {
	members := star.Members()
	m := measure{population: d.Population(members...), deviation: d.Deviation(members, d.size())}
	if election != nil {
		m.share, m.hasVotes = election.Share(members)
		m.seats = election.Won(members)[0]
	}
	return m
}

// measured keeps a district's figures from frame to frame, since one district may be much of the map.
func (e *Editor) measured(star *graph.Star) measure {
	m, isKnown := e.figures.measures[star]
	if !isKnown {
		m = e.measure(star, e.figures.election)
		e.figures.measures[star] = m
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

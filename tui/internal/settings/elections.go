package settings

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

// furtherElections are all but the first.
func (s *Model) furtherElections() []*audit.Election { return s.Elections[min(1, len(s.Elections)):] }

func (s *Model) votesSetting() Row {
	replaceFirst := func(first *audit.Election) []*audit.Election {
		return slices.Concat([]*audit.Election{first}, s.furtherElections())
	}
	return Row{
		Name:   "Votes",
		About:  "The fields that hold each side's votes. Seats are told for the first side. The report needs them.",
		Value:  core.Contests(s.Elections[:min(1, len(s.Elections))]),
		Unset:  "none",
		Change: func() tea.Cmd { return s.askElection(replaceFirst) },
		Clear:  func() tea.Cmd { return s.useElections(s.furtherElections()) },
	}
}

func (s *Model) moreVotesSetting() Row {
	add := func(last *audit.Election) []*audit.Election { return append(slices.Clip(s.Elections), last) }
	return Row{
		Name:   "More elections",
		About:  "Enter adds an election to compare with the first. Clearing drops the last.",
		Value:  core.Contests(s.furtherElections()),
		Unset:  "none",
		Change: func() tea.Cmd { return s.askElection(add) },
		Clear:  func() tea.Cmd { return s.useElections(s.Elections[:len(s.Elections)-1]) },
	}
}

func (s *Model) useElections(elections []*audit.Election) tea.Cmd {
	s.Begin()
	s.Elections = elections
	return s.Changed(s.SetFacts(s.Map))
}

// A ballot is an election whose sides are being picked.
type ballot struct {
	fields []fieldChoice
	sides  []string
	// among returns all the elections, once this one is read.
	among func(*audit.Election) []*audit.Election
}

func (s *Model) askElection(among func(*audit.Election) []*audit.Election) tea.Cmd {
	return s.withFields(numericFields, func(fields []fieldChoice) tea.Cmd {
		return s.askSide(ballot{fields: fields, among: among})
	})
}

// askSide takes one side at a time, or all at once with commas between them.
func (s *Model) askSide(b ballot) tea.Cmd {
	with := func(names ...string) ballot {
		next := b
		next.sides = slices.Concat(b.sides, names)
		return next
	}
	free := slices.DeleteFunc(slices.Clone(b.fields), func(f fieldChoice) bool { return slices.Contains(b.sides, f.name) })
	choose := func(name string) tea.Cmd { return s.askSide(with(name)) }
	picker := fieldPicker("Votes of the first side", free, choose)
	picker.Hint = "type to filter, or all sides as A,B; join a table if they are not here"
	picker.Accept = func(text string) tea.Cmd {
		names := strings.Split(text, ",")
		for i, name := range names {
			names[i] = strings.TrimSpace(name)
		}
		if len(names) == 1 {
			return choose(names[0])
		}
		return s.readElection(with(names...))
	}
	if len(b.sides) > 0 {
		picker.Title = "Votes: " + draw.Safe(core.Contest(b.sides)) + " against…"
	}
	if len(b.sides) < 2 {
		return s.Show(picker)
	}
	picker.Title = "Votes: " + draw.Safe(core.Contest(b.sides))
	picker.Hint = "enter if those are all the sides, or pick one more"
	picker.Items = func(text string) []dialog.Item {
		items := fieldItems(free, text, choose)
		if text != "" {
			return items
		}
		done := dialog.Item{Text: "That is all", Do: func() tea.Cmd { return s.readElection(b) }}
		return slices.Insert(items, 0, done)
	}
	return s.Show(picker)
}

func (s *Model) readElection(b ballot) tea.Cmd {
	read := func(d core.Document) (dialog.Action, error) {
		for i, side := range b.sides {
			if slices.Contains(b.sides[:i], side) {
				return nil, fmt.Errorf("%s is named twice; each side needs a field of its own", side)
			}
		}
		election, err := audit.NewElection(d.Map, d.SeatsEach(), b.sides...)
		return func() tea.Cmd { return s.useElections(b.among(election)) }, err
	}
	retry := func() tea.Cmd { return s.askSide(ballot{fields: b.fields, among: b.among}) }
	return s.readSetting("reading the votes", read, retry)
}

// rereadElections returns those elections that another map has the votes for, and the first error of the others.
func rereadElections(m *maps.Map, elections []*audit.Election) (read []*audit.Election, firstErr error) {
	for _, election := range elections {
		again, err := audit.NewElection(m, election.SeatsEach(), election.Sides()...)
		firstErr = cmp.Or(firstErr, err)
		if err == nil {
			read = append(read, again)
		}
	}
	return read, firstErr
}

func (s *Model) seatsSetting() Row {
	ask := prompt{title: "Seats a district", hint: "a whole number", present: strconv.Itoa(s.SeatsEach())}
	change := func() tea.Cmd {
		if len(s.Elections) == 0 {
			return s.Say("choose the votes first")
		}
		return s.askValue(ask, "")
	}
	ask.use = func(text string) (tea.Cmd, error) {
		seats, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil {
			return nil, errors.New("type a whole number of seats, such as 3")
		}
		return s.useSeats(seats, change), nil
	}
	row := Row{
		Name:   "Seats a district",
		About:  "With more than one, a district's seats are shared among the sides by D'Hondt's method.",
		Unset:  "1",
		Change: change,
		Clear:  func() tea.Cmd { return s.useSeats(1, dialog.Nothing) },
	}
	if s.SeatsEach() > 1 {
		row.Value = ask.present
	}
	return row
}

func (s *Model) useSeats(seats int, retry dialog.Action) tea.Cmd {
	read := func(d core.Document) (dialog.Action, error) {
		var elections []*audit.Election
		for _, election := range d.Elections {
			again, err := audit.NewElection(d.Map, seats, election.Sides()...)
			if err != nil {
				return nil, err
			}
			elections = append(elections, again)
		}
		return func() tea.Cmd { return s.useElections(elections) }, nil
	}
	return s.readSetting("reading the votes", read, retry)
}

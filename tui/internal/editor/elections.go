package editor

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
	"districts/tui/internal/dialog"
)

func contest(sides []string) string { return strings.Join(sides, " against ") }

func contests(elections []*audit.Election) string {
	var names []string
	for _, election := range elections {
		names = append(names, contest(election.Sides()))
	}
	return strings.Join(names, "; ")
}

// furtherElections are all but the first.
func (d document) furtherElections() []*audit.Election { return d.elections[min(1, len(d.elections)):] }

func (d document) seatsEach() int {
	if len(d.elections) == 0 {
		return 1
	}
	return d.elections[0].SeatsEach()
}

func (e *Editor) votesSetting() settingRow {
	replaceFirst := func(first *audit.Election) []*audit.Election {
		return slices.Concat([]*audit.Election{first}, e.furtherElections())
	}
	return settingRow{
		name:   "Votes",
		about:  "The fields that hold each side's votes. Seats are told for the first side. The report needs them.",
		value:  contests(e.elections[:min(1, len(e.elections))]),
		unset:  "none",
		change: func() tea.Cmd { return e.askElection(replaceFirst) },
		clear:  func() tea.Cmd { return e.useElections(e.furtherElections()) },
	}
}

func (e *Editor) moreVotesSetting() settingRow {
	add := func(last *audit.Election) []*audit.Election { return append(slices.Clip(e.elections), last) }
	return settingRow{
		name:   "More elections",
		about:  "Enter adds an election to compare with the first. Clearing drops the last.",
		value:  contests(e.furtherElections()),
		unset:  "none",
		change: func() tea.Cmd { return e.askElection(add) },
		clear:  func() tea.Cmd { return e.useElections(e.elections[:len(e.elections)-1]) },
	}
}

func (e *Editor) useElections(elections []*audit.Election) tea.Cmd {
	return e.changeFacts(e.Map, func() { e.elections = elections })
}

// A ballot is an election whose sides are being picked.
type ballot struct {
	fields []fieldChoice
	sides  []string
	// among returns all the elections, once this one is read.
	among func(*audit.Election) []*audit.Election
}

func (e *Editor) askElection(among func(*audit.Election) []*audit.Election) tea.Cmd {
	return e.withFields(numericFields, func(fields []fieldChoice) tea.Cmd {
		return e.askSide(ballot{fields: fields, among: among})
	})
}

// askSide takes one side at a time, or all at once with commas between them.
func (e *Editor) askSide(b ballot) tea.Cmd {
	with := func(names ...string) ballot {
		next := b
		next.sides = slices.Concat(b.sides, names)
		return next
	}
	free := slices.DeleteFunc(slices.Clone(b.fields), func(f fieldChoice) bool { return slices.Contains(b.sides, f.name) })
	choose := func(name string) tea.Cmd { return e.askSide(with(name)) }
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
		return e.readElection(with(names...))
	}
	if len(b.sides) > 0 {
		picker.Title = "Votes: " + draw.Safe(contest(b.sides)) + " against…"
	}
	if len(b.sides) < 2 {
		return e.ask(picker)
	}
	picker.Title = "Votes: " + draw.Safe(contest(b.sides))
	picker.Hint = "enter if those are all the sides, or pick one more"
	picker.Items = func(text string) []dialog.Item {
		items := fieldItems(free, text, choose)
		if text != "" {
			return items
		}
		done := dialog.Item{Text: "That is all", Do: func() tea.Cmd { return e.readElection(b) }}
		return slices.Insert(items, 0, done)
	}
	return e.ask(picker)
}

func (e *Editor) readElection(b ballot) tea.Cmd {
	read := func(d document) (dialog.Action, error) {
		for i, side := range b.sides {
			if slices.Contains(b.sides[:i], side) {
				return nil, fmt.Errorf("%s is named twice; each side needs a field of its own", side)
			}
		}
		election, err := audit.NewElection(d.Map, d.seatsEach(), b.sides...)
		return func() tea.Cmd { return e.useElections(b.among(election)) }, err
	}
	retry := func() tea.Cmd { return e.askSide(ballot{fields: b.fields, among: b.among}) }
	return e.readSetting("reading the votes", read, retry)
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

func (e *Editor) seatsSetting() settingRow {
	ask := prompt{title: "Seats a district", hint: "a whole number", present: strconv.Itoa(e.seatsEach())}
	change := func() tea.Cmd {
		if len(e.elections) == 0 {
			return e.say("choose the votes first")
		}
		return e.askValue(ask, "")
	}
	ask.use = func(text string) (tea.Cmd, error) {
		seats, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil {
			return nil, errors.New("type a whole number of seats, such as 3")
		}
		return e.useSeats(seats, change), nil
	}
	s := settingRow{
		name:   "Seats a district",
		about:  "With more than one, a district's seats are shared among the sides by D'Hondt's method.",
		unset:  "1",
		change: change,
		clear:  func() tea.Cmd { return e.useSeats(1, dialog.Nothing) },
	}
	if e.seatsEach() > 1 {
		s.value = ask.present
	}
	return s
}

func (e *Editor) useSeats(seats int, retry dialog.Action) tea.Cmd {
	read := func(d document) (dialog.Action, error) {
		var elections []*audit.Election
		for _, election := range d.elections {
			again, err := audit.NewElection(d.Map, seats, election.Sides()...)
			if err != nil {
				return nil, err
			}
			elections = append(elections, again)
		}
		return func() tea.Cmd { return e.useElections(elections) }, nil
	}
	return e.readSetting("reading the votes", read, retry)
}

// Package panel lays out the text beside the map.
package panel

import (
	"slices"
	"strings"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// A Section is a heading and its lines, wrapped to the panel. The last lines are the first to go.
type Section struct {
	Width int
	Lines []string
	// Chart, if not nil, fills the rows that the section gets beyond its lines.
	Chart func(rows int) []string

	// factEnds are the numbers of lines after which a fact is whole.
	factEnds []int
	rows     int // that it has been given
	// buttons are the lines that take a click, by their numbers.
	buttons map[int]Buttons
}

// Heading adds one.
func (s *Section) Heading(text string) { s.Add(style.Title.Render(draw.Safe(text))) }

// Add adds lines that are safe and styled already.
func (s *Section) Add(lines ...string) { s.Lines = append(s.Lines, lines...) }

// Text adds a paragraph.
func (s *Section) Text(text string) { s.Add(style.Wrap(draw.Safe(text), s.Width)...) }

// Fact adds a value after its name.
func (s *Section) Fact(name, value string) {
	lines := style.Wrap(name+" "+draw.Safe(value), s.Width)
	if rest, ok := strings.CutPrefix(lines[0], name); ok {
		lines[0] = style.Faint.Render(name) + rest
	}
	s.Add(lines...)
	s.factEnds = append(s.factEnds, len(s.Lines))
}

// Offer adds a line of buttons.
func (s *Section) Offer(row ...Button) {
	s.buttons[len(s.Lines)] = row
	s.Add(Buttons(row).String())
}

// Hint adds a key and what it does, on as many lines as that takes.
func (s *Section) Hint(key, help string) {
	for _, line := range style.Wrap(style.Hint(key, draw.Safe(help)), s.Width) {
		s.Offer(Button{Key: key, Text: line})
	}
}

// LowestChart is two rows of bars, one of numbers, and one that points to the plan.
const LowestChart = 4

// A Panel shares its rows out among sections.
type Panel struct {
	width, free int
	sections    []*Section
}

// New returns a panel with no sections.
func New(width, rows int) *Panel {
	return &Panel{width: width, free: rows + 1} // the last section needs no blank row after it
}

// Add has a section written, below the others. It gets only the rows that are claimed for it.
func (p *Panel) Add(describe func(*Section)) *Section {
	s := &Section{Width: p.width, buttons: map[int]Buttons{}}
	describe(s)
	p.sections = append(p.sections, s)
	return s
}

// Free is the number of rows that one more section could have.
func (p *Panel) Free() int { return p.free - 1 }

// Claim asks that a section have so many rows of text in all. Claims are met in order, for as long as there is room.
func (p *Panel) Claim(s *Section, text int) { p.grant(s, min(text, len(s.Lines))) }

// ClaimChart asks for so many rows for a section's chart, if it has one.
func (p *Panel) ClaimChart(s *Section, rows int) {
	if s.Chart != nil && p.roomFor(s) >= len(s.Lines)+LowestChart {
		p.grant(s, len(s.Lines)+rows)
	}
}

func (p *Panel) roomFor(s *Section) int {
	if s.rows == 0 {
		return p.Free()
	}
	return s.rows + p.free
}

func (p *Panel) grant(s *Section, wanted int) {
	room := p.roomFor(s)
	rows := min(wanted, room)
	isBareHeading := rows == 1 && len(s.Lines) > 1
	if rows > s.rows && !isBareHeading {
		s.rows, p.free = rows, room-rows
	}
}

// Lines also returns those that take a click, by their numbers.
func (p *Panel) Lines() (lines []string, clickable map[int]Buttons) {
	clickable = map[int]Buttons{}
	for _, s := range p.sections {
		for row := range min(s.rows, len(s.Lines)) {
			clickable[len(lines)+row] = s.buttons[row]
		}
		if s.rows > 0 {
			lines = append(append(lines, s.fitted()...), "")
		}
	}
	return lines, clickable
}

// fitted returns as many lines as the section has rows, and marks a cut unless it falls between facts.
func (s *Section) fitted() []string {
	switch {
	case s.rows > len(s.Lines):
		return append(s.Lines, s.Chart(s.rows-len(s.Lines))...)
	case s.rows == len(s.Lines) || slices.Contains(s.factEnds, s.rows):
	case !strings.HasSuffix(s.Lines[s.rows-1], "…"):
		s.Lines[s.rows-1] += "…"
	}
	return s.Lines[:s.rows]
}

// LongestValue is more bytes than a panel shows. Cutting there saves measuring a huge value in every frame.
const LongestValue = 200

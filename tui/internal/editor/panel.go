package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"districts/maps/draw"
	"districts/tui/internal/mapview"
	"districts/tui/internal/style"
)

// A section is a heading and its lines, wrapped to the panel. The last lines are the first to go.
type section struct {
	width int
	lines []string
	// factEnds are the numbers of lines after which a fact is whole.
	factEnds []int
	// chart, if not nil, fills the rows that the section gets beyond its lines.
	chart func(rows int) []string
	rows  int // that it has been given
	// buttons are the lines that take a click, by their numbers.
	buttons map[int]buttons
}

func (s *section) heading(text string) {
	s.lines = append(s.lines, style.Title.Render(draw.Safe(text)))
}

func (s *section) text(text string) {
	s.lines = append(s.lines, style.Wrap(draw.Safe(text), s.width)...)
}

func (s *section) fact(name, value string) {
	lines := style.Wrap(name+" "+draw.Safe(value), s.width)
	if rest, ok := strings.CutPrefix(lines[0], name); ok {
		lines[0] = style.Faint.Render(name) + rest
	}
	s.lines = append(s.lines, lines...)
	s.factEnds = append(s.factEnds, len(s.lines))
}

// offer adds a line of buttons.
func (s *section) offer(row ...button) {
	s.buttons[len(s.lines)] = row
	s.lines = append(s.lines, buttons(row).String())
}

// hint adds a key and what it does, on as many lines as that takes.
func (s *section) hint(key, help string) {
	for _, line := range style.Wrap(style.Hint(key, draw.Safe(help)), s.width) {
		s.offer(button{key: key, text: line})
	}
}

// A claim asks that a section have so many rows of text in all, or so many for its chart.
type claim struct {
	*section
	text, chartRows int
}

// panel shares its rows out among the sections, and gives the properties what is left.
// It also returns the lines that take a click, by their numbers.
func (e *Editor) panel(width, rows int) (lines []string, clickable map[int]buttons) {
	var sections []*section
	add := func(describe func(*section)) *section {
		s := &section{width: width, buttons: map[int]buttons{}}
		describe(s)
		sections = append(sections, s)
		return s
	}
	unit := add(e.describeUnit)
	district := add(e.describeDistrict)
	reason := add(e.describeReason)
	gadget := add(e.describeGadget)
	votes := add(e.describeVotes)
	whole := add(e.describeMap)
	offer := add(e.offerFigures)

	// The claims are met in this order, for as long as there is room.
	all := rows
	free := rows + 1 // the last section needs no blank row after it
	for _, c := range []claim{
		{section: unit, text: 2},
		{section: reason, text: all},
		{section: gadget, text: rows / 3},
		{section: district, text: 3},
		{section: votes, text: all},
		{section: votes, chartRows: lowestChart},
		{section: unit, text: 3},
		{section: district, text: 4},
		{section: votes, chartRows: lowestChart + 1},
		{section: gadget, text: all},
		{section: whole, text: 3},
		{section: offer, text: all},
		{section: district, text: all},
		{section: unit, text: all},
		{section: whole, text: all},
		{section: votes, chartRows: min(tallestChart, rows/4)},
	} {
		free -= c.grant(free)
	}

	clickable = map[int]buttons{}
	for _, s := range sections {
		for row := range min(s.rows, len(s.lines)) {
			clickable[len(lines)+row] = s.buttons[row]
		}
		if s.rows > 0 {
			lines = append(lines, s.fitted()...)
			lines = append(lines, "")
		}
	}
	properties := &section{width: width}
	e.describeProperties(properties, free-1)
	return append(lines, properties.lines...), clickable
}

// grant meets as much of a claim as is of use, and returns how many of the free rows that took.
func (c claim) grant(free int) (taken int) {
	gap := 0
	if c.rows == 0 {
		gap = 1
	}
	room := c.rows + free - gap
	rows := min(c.text, len(c.lines), room)
	if c.chart != nil && c.chartRows > 0 && room >= len(c.lines)+lowestChart {
		rows = min(len(c.lines)+c.chartRows, room)
	}
	isBareHeading := rows == 1 && len(c.lines) > 1
	if rows <= c.rows || isBareHeading {
		return 0
	}
	taken = rows - c.rows + gap
	c.rows = rows
	return taken
}

// fitted returns as many lines as the section has rows, and marks a cut unless it falls between facts.
func (s *section) fitted() []string {
	switch {
	case s.rows > len(s.lines):
		return append(s.lines, s.chart(s.rows-len(s.lines))...)
	case s.rows == len(s.lines) || slices.Contains(s.factEnds, s.rows):
	case !strings.HasSuffix(s.lines[s.rows-1], "…"):
		s.lines[s.rows-1] += "…"
	}
	return s.lines[:s.rows]
}

func (e *Editor) names(units []int) string {
	const most = 12 // more would crowd out the other sections
	names := make([]string, min(len(units), most))
	for i := range names {
		names[i] = e.nameOf(units[i])
	}
	if len(units) > most {
		names[most-1] = fmt.Sprintf("%d more", len(units)-most+1)
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func (e *Editor) describeUnit(s *section) {
	if e.cursor == mapview.NoUnit {
		s.heading(e.cell.String())
		s.text("Empty. Space paints it.")
		return
	}
	s.heading(e.Label(e.cursor))
	if role := e.Role(e.cursor); role != "" {
		s.fact("role", role)
	}
	if !e.Graph().Has(e.cursor) {
		s.text("Switched off. Space brings it back.")
		return
	}
	e.describeShade(s)
	e.describeValues(s)
	s.fact("borders", e.names(e.Graph().Neighbours(e.cursor)))
	if e.isLocked(e.cursor) {
		return
	}
	own := pinsAndTies(e.undrawn().Question())
	if kept := e.ListConstraints(own.Naming([]int{e.cursor})); kept != "" {
		s.fact("keeps", kept)
	}
}

// describeValues gives what the unit would bring to a district.
func (e *Editor) describeValues(s *section) {
	if slices.Contains(e.figures.unknown, e.cursor) {
		s.fact("votes", "no value, so 0")
	} else if election := e.figures.election; election != nil {
		if share, ok := election.Share([]int{e.cursor}); ok {
			s.fact("share", voteShare(share))
		}
	}
	if slices.Contains(e.Unweighed(), e.cursor) {
		s.fact("population", "no value, so 0")
	} else if e.HasPopulation() {
		s.fact("population", wholeNumber(e.Population(e.cursor)))
	}
}

func (e *Editor) describeDistrict(s *section) {
	if !e.Graph().Has(e.cursor) {
		return
	}
	star := e.plan.District(e.cursor)
	if star == nil {
		s.heading("In no district")
		return
	}
	heading := "District " + e.labelOf(e.cursor)
	if e.isLocked(e.cursor) {
		heading += ", locked"
	}
	s.heading(heading)
	measured := e.measured(star)
	if election := e.figures.election; election != nil {
		s.fact("share", measured.shareInWords(election))
	}
	if e.HasPopulation() {
		people := wholeNumber(measured.population)
		if e.Question().HasIdeal() {
			people += " (" + draw.Signed(measured.deviation) + ")"
		}
		s.fact("population", people)
	}
	s.fact("center", e.nameOf(star.Center))
	if !e.hasOneSize() {
		s.fact("size", draw.Count(len(star.Leaves)+1, "unit"))
	}
	if e.Question().Connected {
		s.fact("with", e.names(star.Leaves))
	} else {
		s.fact("leaves", e.names(star.Leaves))
	}
}

func (e *Editor) describeMap(s *section) {
	s.heading("Map")
	_, locks := e.held()
	switch {
	case e.plans == "":
	case len(locks) > 0:
		s.fact("plans", e.plans+" with these locks")
	default:
		s.fact("plans", e.plans)
	}
	if blank := e.Unweighed(); len(blank) > 0 {
		s.fact("no population", draw.Count(len(blank), "unit"))
	}
	if e.classes != nil {
		s.fact("class", cmp.Or(strings.Join(e.classes, ", "), "general"))
	}
	var working []string
	if e.result != nil {
		working = e.result.Solvers
		if working == nil && e.revision > 0 && e.plan.Len() > 0 {
			working = []string{"local repair"}
		}
	}
	s.fact("solver", cmp.Or(e.solver, strings.Join(working, ", "), "automatic"))
}

package editor

import (
	"fmt"
	"strings"

	"districts/maps/draw"
	"districts/tui/internal/style"
)

// seatsWon are those of the side in view.
func (e *Editor) seatsWon() int { return e.figures.returns.Seats()[0] }

// isAmongAll reports whether there is a tally, and the plan is one of those in it.
func (e *Editor) isAmongAll() bool {
	return e.figures.tallies.current.counts != nil && e.isPartition(e.plan)
}

func (e *Editor) describeVotes(s *section) {
	f := &e.figures
	if f.election == nil {
		return
	}
	s.offer(e.votesHeading(s.width)...)

	seats := style.Bold.Render(draw.Count(e.seatsWon(), "seat"))
	seats += " of " + draw.Grouped(fmt.Sprint(e.plan.Len()*f.election.SeatsEach()))
	if !e.isPartition(e.plan) {
		seats += " so far"
	}
	s.lines = append(s.lines, seats)
	if len(f.unknown) > 0 {
		s.lines = append(s.lines, style.Wrap(style.Bad.Render(e.unknownVotes())+", counted as 0", s.width)...)
	}
	if gap, ok := f.returns.EfficiencyGap(); ok {
		e.describeGap(s, gap)
	}
	if sides := f.election.Sides(); len(sides) > 2 {
		var others []string
		for side, won := range f.returns.Seats()[1:] {
			others = append(others, fmt.Sprint(sides[side+1], " ", won))
		}
		s.fact("others", strings.Join(others, ", "))
	}
	e.describeTally(s)
}

// votesHeading names the side in view and, as far as there is room, the key to the next.
func (e *Editor) votesHeading(width int) buttons {
	heading := button{text: style.Title.Render("Votes for " + draw.Safe(e.figures.party.name()))}
	for _, next := range []string{e.partyAfter(e.parties()).name(), "next", "▸"} {
		withKey := buttons{heading, keyHint("E", style.Faint.Render(draw.Safe(next)))}
		if withKey.width() <= width {
			return withKey
		}
	}
	return buttons{heading}
}

// describeGap also says whom the gap favours, if that fits on its line.
func (e *Editor) describeGap(s *section, gap float64) {
	const name = "efficiency gap"
	value := draw.Signed(gap)
	favoured := e.figures.election.Sides()[0]
	if gap < 0 {
		favoured = e.figures.election.Sides()[1]
	}
	inFull := value + ", favours " + favoured
	if value != draw.Signed(0) && len(name+" "+inFull) <= s.width {
		value = inFull
	}
	s.fact(name, value)
}

func (e *Editor) unknownVotes() string {
	return "no votes for " + draw.Count(len(e.figures.unknown), "unit")
}

func (e *Editor) describeTally(s *section) {
	t := e.figures.tallies.current
	histogram := t.histogram
	switch {
	case t.excuse != "":
		s.text(t.excuse)
		return
	case t.counts == nil:
		s.lines = append(s.lines, style.Faint.Render("tallying all plans…"))
		return
	case e.isAmongAll():
		seats := e.seatsWon()
		histogram.Marked = &seats
		s.text(fmt.Sprintf("%s of all plans give as few, %s as many",
			draw.Percent(t.counts.AsFew(seats)), draw.Percent(t.counts.AsMany(seats))))
	default:
		s.text("Not a partition, so not among all plans:")
	}
	s.chart = func(rows int) []string { return barChart(histogram, s.width, rows) }
}

// offerFigures points to the figures that are not in view.
func (e *Editor) offerFigures(s *section) {
	if len(e.elections) == 0 {
		s.hint(",", "set votes, to see seats")
	}
	s.offer(keyHint("C", "colours"), keyHint("T", "table"), keyHint("V", "view"))
}

func (e *Editor) seatsInBrief() string {
	seats := draw.Count(e.seatsWon(), "seat")
	if !e.isPartition(e.plan) {
		seats += " so far"
	}
	return seats
}

// figuresInBrief is for the status line, which is in view even when the panel is not. It needs votes.
func (e *Editor) figuresInBrief() string {
	f := &e.figures
	brief := e.seatsInBrief()
	hasNotice := e.notice.text != "" // which needs the room
	switch {
	case hasNotice && e.panelColumns() > 0:
		return brief
	case len(f.unknown) > 0:
		return brief + " (" + e.unknownVotes() + ")"
	case !e.isAmongAll():
		return brief
	}
	asFew := draw.Percent(f.tallies.current.counts.AsFew(e.seatsWon()))
	if hasNotice {
		return brief + " (" + asFew + ")"
	}
	return brief + ", " + asFew + " of plans give as few"
}

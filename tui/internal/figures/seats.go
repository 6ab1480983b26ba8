package figures

import (
	"fmt"
	"slices"
	"strings"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/panel"
	"districts/tui/internal/style"
)

// seatsWon are those of the side in view.
func (f *Model) seatsWon() int { return f.Returns.Seats()[0] }

// Tally has the seats in all plans. It is nil until they are counted, and needs votes.
func (f *Model) Tally() *audit.Tally { return f.tallies.current.counts }

// isAmongAll reports whether there is a tally, and the plan is one of those in it.
func (f *Model) isAmongAll() bool { return f.Tally() != nil && f.IsPartition(f.Plan) }

// DescribeVotes gives the seats, and their place among all plans.
func (f *Model) DescribeVotes(s *panel.Section) {
	if f.Election == nil {
		return
	}
	s.Offer(f.votesHeading(s.Width)...)

	seats := style.Bold.Render(draw.Count(f.seatsWon(), "seat"))
	seats += " of " + draw.Grouped(fmt.Sprint(f.Plan.Len()*f.Election.SeatsEach()))
	if !f.IsPartition(f.Plan) {
		seats += " so far"
	}
	s.Add(seats)
	if len(f.unknown) > 0 {
		s.Add(style.Wrap(style.Bad.Render(f.unknownVotes())+", counted as 0", s.Width)...)
	}
	if gap, ok := f.Returns.EfficiencyGap(); ok {
		f.describeGap(s, gap)
	}
	if sides := f.Election.Sides(); len(sides) > 2 {
		var others []string
		for side, won := range f.Returns.Seats()[1:] {
			others = append(others, fmt.Sprint(sides[side+1], " ", won))
		}
		s.Fact("others", strings.Join(others, ", "))
	}
	f.describeTally(s)
}

// votesHeading names the side in view and, as far as there is room, the key to the next.
func (f *Model) votesHeading(width int) panel.Buttons {
	heading := panel.Button{Text: style.Title.Render("Votes for " + draw.Safe(f.party.name()))}
	for _, next := range []string{f.nextParty().name(), "next", "▸"} {
		withKey := panel.Buttons{heading, panel.Key("E", style.Faint.Render(draw.Safe(next)))}
		if withKey.Width() <= width {
			return withKey
		}
	}
	return panel.Buttons{heading}
}

// describeGap also says whom the gap favours, if that fits on its line.
func (f *Model) describeGap(s *panel.Section, gap float64) {
	const name = "efficiency gap"
	value := draw.Signed(gap)
	favoured := f.Election.Sides()[0]
	if gap < 0 {
		favoured = f.Election.Sides()[1]
	}
	inFull := value + ", favours " + favoured
	if value != draw.Signed(0) && len(name+" "+inFull) <= s.Width {
		value = inFull
	}
	s.Fact(name, value)
}

func (f *Model) unknownVotes() string {
	return "no votes for " + draw.Count(len(f.unknown), "unit")
}

func (f *Model) describeTally(s *panel.Section) {
	t := f.tallies.current
	histogram := t.histogram
	switch {
	case t.excuse != "":
		s.Text(t.excuse)
		return
	case t.counts == nil:
		s.Add(style.Faint.Render("tallying all plans…"))
		return
	case f.isAmongAll():
		seats := f.seatsWon()
		histogram.Marked = &seats
		s.Text(fmt.Sprintf("%s of all plans give as few, %s as many",
			draw.Percent(t.counts.AsFew(seats)), draw.Percent(t.counts.AsMany(seats))))
	default:
		s.Text("Not a partition, so not among all plans:")
	}
	s.Chart = func(rows int) []string { return barChart(histogram, s.Width, rows) }
}

// Offer points to the figures that are not in view.
func (f *Model) Offer(s *panel.Section) {
	if len(f.Elections) == 0 {
		s.Hint(",", "set votes, to see seats")
	}
	s.Offer(panel.Key("C", "colours"), panel.Key("T", "table"), panel.Key("V", "view"))
}

// SeatsInBrief needs votes.
func (f *Model) SeatsInBrief() string {
	seats := draw.Count(f.seatsWon(), "seat")
	if !f.IsPartition(f.Plan) {
		seats += " so far"
	}
	return seats
}

// InBrief is for the status line, which is in view even when the panel is not. It needs votes.
func (f *Model) InBrief(hasPanel bool) string {
	brief := f.SeatsInBrief()
	hasNotice := f.screen.Notice.Text != "" // which needs the room
	switch {
	case hasNotice && hasPanel:
		return brief
	case len(f.unknown) > 0:
		return brief + " (" + f.unknownVotes() + ")"
	case !f.isAmongAll():
		return brief
	}
	asFew := draw.Percent(f.Tally().AsFew(f.seatsWon()))
	if hasNotice {
		return brief + " (" + asFew + ")"
	}
	return brief + ", " + asFew + " of plans give as few"
}

// DescribeUnit gives the value behind its colour, and what it would bring to a district.
func (f *Model) DescribeUnit(s *panel.Section, unit int) {
	if made := f.colouring.shades; made != nil && made.text != nil {
		s.Fact(draw.Safe(made.scale.Title), made.text(unit))
	}
	if slices.Contains(f.unknown, unit) {
		s.Fact("votes", "no value, so 0")
	} else if election := f.Election; election != nil {
		if share, ok := election.Share([]int{unit}); ok {
			s.Fact("share", voteShare(share))
		}
	}
	if slices.Contains(f.Unweighed(), unit) {
		s.Fact("population", "no value, so 0")
	} else if f.HasPopulation() {
		s.Fact("population", wholeNumber(f.Population(unit)))
	}
}

// DescribeDistrict gives its votes and people.
func (f *Model) DescribeDistrict(s *panel.Section, star *graph.Star) {
	measured := f.measured(star)
	if election := f.Election; election != nil {
		s.Fact("share", measured.shareInWords(election))
	}
	if f.HasPopulation() {
		people := wholeNumber(measured.population)
		if f.Question().HasIdeal() {
			people += " (" + draw.Signed(measured.deviation) + ")"
		}
		s.Fact("population", people)
	}
}

package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"districts/internal/advice"
	"districts/internal/score"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui"
)

// A solution is the answer to a question, ready to print.
type solution struct {
	*maps.Map
	solvers.Result
	size      int
	partial   bool            // leftovers are expected
	numbering *maps.Numbering // of saved work; nil numbers the districts in order
	hosts     map[int]*graph.Star
	objective *objectiveReport
	outside   *outsideReport
	waysOut   []maps.WayOut
}

type objectiveReport struct {
	Name    string  `json:"name"`
	Value   float64 `json:"value"`
	Optimal bool    `json:"optimal"`
}

func (o *objectiveReport) String() string {
	value := fmt.Sprintf("%.8g", o.Value)
	if o.Name == "balance" {
		value = draw.Percent(o.Value)
	}
	standing := "the best found, and not proved"
	if o.Optimal {
		standing = "proved best"
	}
	return fmt.Sprintf("%s: %s, %s.", o.Name, value, standing)
}

// isAcceptedPartial reports whether leftovers were expected, and there is a plan that keeps the constraints.
func (s solution) isAcceptedPartial() bool {
	contradicted := s.Reason != nil && s.Reason.Cause == solvers.Contradiction
	return s.partial && !contradicted && s.unkept() == nil && (s.Plan.Len() > 0 || s.Optimal())
}

// unkept lists the leftovers that are pinned, or tied to another unit.
func (s solution) unkept() (units []int) {
	q := s.Question()
	required := slices.Clone(q.Centers)
	for _, pair := range q.Together {
		if s.Graph().Has(pair.A) && s.Graph().Has(pair.B) {
			required = append(required, pair.A, pair.B)
		}
	}
	slices.Sort(required)
	for _, unit := range slices.Compact(required) {
		if s.Graph().Has(unit) && s.Plan.District(unit) == nil {
			units = append(units, unit)
		}
	}
	return units
}

// absorbed lists the leftovers that each district took in.
func (s solution) absorbed() map[*graph.Star][]int {
	absorbed := map[*graph.Star][]int{}
	for unit, host := range s.hosts {
		absorbed[host] = append(absorbed[host], unit)
	}
	for _, guests := range absorbed {
		slices.Sort(guests)
	}
	return absorbed
}

func (s solution) print(c *console) error {
	if c.json {
		return s.printJSON(c)
	}
	summary := s.summary()
	if s.outside != nil {
		summary = append(summary, s.outside.describe(s.Verdict == solvers.Partition))
	}
	if s.objective != nil {
		summary = append(summary, s.objective.String())
	}
	if columns, rows, ok := c.window(); ok {
		picture := draw.PlanPicture{
			Scene:   draw.NewScene(s.Map),
			Plan:    s.Plan,
			Colours: draw.ColourPlan(s.Graph(), s.Plan),
			Hosts:   s.hosts,
		}
		if s.numbering != nil {
			picture.Number = s.numbering.Of
		}
		const forPrompt, leastRows = 4, 10
		c.out.WriteString(tui.Paint(picture, columns, max(rows-len(summary)-forPrompt, leastRows)) + "\n")
	} else {
		s.printDistricts(c)
	}
	for _, line := range summary {
		c.linef("%s", line)
	}
	return nil
}

func (s solution) districtLabel(number int, star *graph.Star) string {
	if s.numbering == nil {
		return strconv.Itoa(number)
	}
	return s.numbering.Of(star.Center)
}

// printDistricts lists each district, center first.
func (s solution) printDistricts(c *console) {
	width := 0
	for number, star := range s.Plan.Districts() {
		width = max(width, utf8.RuneCountInString(s.districtLabel(number, star)))
	}
	absorbed := s.absorbed()
	for number, star := range s.Plan.Districts() {
		if units := len(star.Leaves) + 1 + len(absorbed[star]); s.Question().Connected && units > mostNamed {
			c.linef("%*s  %s", width, s.districtLabel(number, star), s.inBrief(star, absorbed[star]))
			continue
		}
		leaves := make([]string, len(star.Leaves))
		for i, leaf := range star.Leaves {
			leaves[i] = s.Label(leaf)
		}
		for _, unit := range absorbed[star] {
			leaves = append(leaves, s.Label(unit)+" [absorbed]")
		}
		members := s.Label(star.Center) + ": " + strings.Join(leaves, ", ")
		c.linef("%*s  %s", width, s.districtLabel(number, star), strings.TrimSuffix(members, ": "))
	}
}

// mostNamed is the most units of a connected district that are listed. A file or --json has them all.
const mostNamed = 20

func (s solution) inBrief(star *graph.Star, absorbed []int) string {
	units := append(star.Members(), absorbed...)
	text := fmt.Sprintf("%s around %s", draw.Count(len(units), "unit"), s.Label(star.Center))
	if s.HasPopulation() {
		text += ", population " + words.Number(s.Population(units...))
	}
	if s.HasPopulation() && s.Question().HasIdeal() {
		text += " (" + score.Signed(s.Deviation(units, s.size)) + ")"
	}
	return text
}

func (s solution) summary() []string {
	districts := draw.Count(s.Plan.Len(), "district") + " of " + s.sizes()
	if len(s.Solvers) > 0 {
		districts += " (" + strings.Join(s.Solvers, ", ") + ")"
	}
	if s.Verdict == solvers.Partition {
		return []string{fmt.Sprintf("Partition: %s in %s.", draw.Count(s.Graph().Live(), "unit"), districts)}
	}
	lines := []string{"Undecided: no partition was found, and none is ruled out. More --time may settle it."}
	if s.outside != nil {
		lines[0] = "Undecided: the answer holds no partition, and none is ruled out here."
	}
	if s.Reason != nil {
		lines[0] = "Impossible: " + s.Explain(s.Reason, s.size) + "."
	}
	lines = append(lines, fmt.Sprintf("Best plan found: %s; %s.", districts, s.standing()))
	if leftover := s.Plan.Leftover(s.Graph()); len(leftover) > 0 {
		lines = append(lines, fmt.Sprintf("%d left over: %s.", len(leftover), s.Labels(leftover)))
	}
	if unkept := s.unkept(); unkept != nil && (s.Reason == nil || s.Reason.Cause != solvers.Contradiction) {
		lines = append(lines, "This plan breaks the constraints, since none was found in time that places "+s.Labels(unkept)+".")
	}
	if s.hosts != nil {
		lines = append(lines, s.absorption())
	}
	if s.Reason != nil && !s.partial {
		lines = append(lines, "What may help: "+strings.Join(advice.Flags(s.Map, s.Reason, s.waysOut), "; ")+".")
	}
	return lines
}

func (s solution) absorption() string {
	text := fmt.Sprintf("%d of them absorbed into neighbouring districts", len(s.hosts))
	if rest := s.Graph().Live() - s.Plan.Placed() - len(s.hosts); rest > 0 {
		text += fmt.Sprintf("; %d border none that can take them within the constraints and limits", rest)
	}
	return text + "."
}

// sizes returns those that the plan's districts have, in words.
func (s solution) sizes() string {
	if s.Plan.Len() == 0 {
		return s.Question().Sizes()
	}
	found := maps.Question{Size: maps.AnySize}
	for _, star := range s.Plan.Districts() {
		found.Size = min(found.Size, len(star.Leaves)+1)
		found.MaxSize = max(found.MaxSize, len(star.Leaves)+1)
	}
	return found.Sizes()
}

// standing says what is proved of a plan that is not a partition.
func (s solution) standing() string {
	isPlain := s.Question().IsPlain()
	switch {
	case s.Plan.Placed() == s.Graph().Live():
		return fmt.Sprintf("it places every unit, but not in %d", s.Question().Districts)
	case isPlain && s.Optimal():
		return "no plan has more"
	case isPlain:
		return fmt.Sprintf("no plan has more than %d", s.Bound)
	case s.Optimal():
		return "no plan leaves fewer over"
	case s.LeastLeftover == 0:
		return "it is not proved best"
	}
	return fmt.Sprintf("every plan leaves at least %d over", s.LeastLeftover)
}

package report

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"districts/maps"
	"districts/maps/draw"
)

func grouped(number *big.Int) string { return draw.Grouped(number.String()) }

func people(population float64) string {
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(population, 'f', 2, 64), ".")
	return strings.TrimSuffix(draw.Grouped(whole)+"."+fraction, ".00")
}

func tenths(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// list reads "a, b and c".
func list(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return draw.Safe(strings.Join(words, ""))
	}
	return draw.Safe(strings.Join(words[:last], ", ") + " and " + words[last])
}

// mostProblems is how many faults of a plan are listed.
const mostProblems = 5

// Problems says why the plan is not a partition, if it is not.
func (p *page) Problems() (texts []string) {
	_, problems := p.Map.Check(*p.Plan, p.Map.Question().Size)
	for _, problem := range problems[:min(len(problems), mostProblems)] {
		texts = append(texts, problem.Text)
	}
	if len(problems) > mostProblems {
		texts = append(texts, fmt.Sprintf("and %d more", len(problems)-mostProblems))
	}
	return texts
}

// Rules lists what every counted plan keeps to, beyond its sizes and shape.
func (p *page) Rules() (rules []string) {
	q := p.Map.Question()
	for _, standard := range p.Ensemble.Standards() {
		rules = append(rules, standard.String())
	}
	if q.MaxDeviation != nil {
		within := draw.Percent(*q.MaxDeviation)
		rules = append(rules, fmt.Sprintf("each district within %s of the ideal %s", within, q.Population))
	}
	if q.MinPopulation != nil {
		rules = append(rules, fmt.Sprintf("at least %s of %s in each district", people(*q.MinPopulation), q.Population))
	}
	if q.MaxPopulation != nil {
		rules = append(rules, fmt.Sprintf("at most %s of %s in each district", people(*q.MaxPopulation), q.Population))
	}
	constraints := p.Map.Constraints(q.Size)
	constraints.Weights = nil // told above
	if text := p.Map.ListConstraints(constraints); text != "" {
		rules = append(rules, text)
	}
	return rules
}

// Ignored lists the usual rules of redistricting that the count knows nothing of.
func (p *page) Ignored() (rules []string) {
	var limitsCuts, limitsSplits bool
	for _, standard := range p.Ensemble.Standards() {
		limitsCuts = limitsCuts || standard.Goal == "cut-edges"
		limitsSplits = limitsSplits || standard.Goal != "cut-edges"
	}
	if !limitsCuts {
		rules = append(rules, "compactness")
	}
	if !limitsSplits {
		rules = append(rules, "county and town lines")
	}
	if p.Map.Constraints(p.Map.Question().Size).Weights == nil {
		rules = append(rules, "equal population")
	}
	return append(rules, "voting rights", "communities of interest", "incumbents' homes")
}

// Excluded names the units that are switched off.
func (p *page) Excluded() string {
	var units []int
	for unit := range p.Map.Graph().Len() {
		if !p.Map.Graph().Has(unit) {
			units = append(units, unit)
		}
	}
	if len(units) == 0 {
		return ""
	}
	return p.Map.Labels(units)
}

// Inputs lists each file that was read, once.
func (p *page) Inputs() []maps.Input {
	inputs := p.Map.Inputs()
	if p.Plan == nil {
		return inputs
	}
	for _, input := range p.Plan.Inputs {
		if !slices.Contains(inputs, input) {
			inputs = append(inputs, input)
		}
	}
	return inputs
}

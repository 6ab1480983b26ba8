package report

import (
	"bufio"
	"fmt"
	"strings"

	"districts/internal/measure"
	"districts/internal/score"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

// An Audit is what an audit's report tells.
type Audit struct {
	Ensemble *audit.Ensemble
	Findings audit.Findings
	Plan     *maps.Assignment
}

// A page is an Audit with what several parts of its report share. Its methods are for the template.
type page struct {
	heading
	Audit
	// Lead is the first side of the first election, which the finding and the maps are about.
	Lead     side
	Contests []contest
	// Scored is nil if there is no plan.
	Scored *scored

	scene     *draw.Scene
	elections []*audit.Election
}

// WriteAudit writes the page.
func WriteAudit(w *bufio.Writer, a Audit, origin Origin) error {
	m := a.Ensemble.Map()
	p := &page{heading: newHeading("Audit", m, origin), Audit: a, scene: draw.NewTrueScene(m)}
	for _, tallies := range a.Findings.Tallies {
		p.Contests = append(p.Contests, newContest(tallies, a.Plan))
		p.elections = append(p.elections, tallies[0].Election())
	}
	p.Lead = p.Contests[0].Sides[0]
	if a.Plan != nil {
		p.heading = newHeading("Audit", m, origin, *a.Plan)
		p.Scored = newScored(score.New(m, "this plan", *a.Plan, p.elections), p.scene)
	}
	return write(w, "audit.html", p)
}

// Rules lists what every plan of the map keeps to, beyond its sizes and shape.
func (h heading) Rules() (rules []string) {
	q := h.Map.Question()
	if q.MaxDeviation != nil {
		within := draw.Percent(*q.MaxDeviation)
		rules = append(rules, fmt.Sprintf("each district within %s of the ideal %s", within, q.Population))
	}
	if q.MinPopulation != nil {
		rules = append(rules, fmt.Sprintf("at least %s of %s in each district", words.Number(*q.MinPopulation), q.Population))
	}
	if q.MaxPopulation != nil {
		rules = append(rules, fmt.Sprintf("at most %s of %s in each district", words.Number(*q.MaxPopulation), q.Population))
	}
	constraints := h.Map.Constraints(q.Size)
	constraints.Weights = nil // told above
	if text := h.Map.ListConstraints(constraints); text != "" {
		rules = append(rules, text)
	}
	return rules
}

// Ignored lists the usual rules of redistricting that the count knows nothing of.
func (p *page) Ignored() (rules []string) {
	limited := map[string]bool{}
	for _, limit := range p.Map.Constraints(p.Map.Question().Size).Limits {
		limited[limit.Key] = true
	}
	for _, standard := range p.Ensemble.Standards() {
		key, _, _ := strings.Cut(standard.Goal, ":")
		limited[key] = true
	}
	if !limited[measure.CutEdges] && !limited[measure.Perimeter] && !limited[measure.PolsbyPopper] {
		rules = append(rules, "compactness")
	}
	if !limited[measure.Splits] {
		rules = append(rules, "county and town lines")
	}
	if p.Map.Constraints(p.Map.Question().Size).Weights == nil && !limited[measure.Balance] {
		rules = append(rules, "equal population")
	}
	return append(rules, "voting rights", "communities of interest", "incumbents' homes")
}

// Excluded names the units that are switched off.
func (p heading) Excluded() string {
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

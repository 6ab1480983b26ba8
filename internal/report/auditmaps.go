package report

import (
	"math"
	"slices"

	"districts/internal/score"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers"
)

// PlanMaps returns the plan shaded by vote, and the details that it needs.
func (p *page) PlanMaps() []draw.ShadedMap {
	return p.Scored.shaded("share:"+p.Lead.Side(), math.MaxInt)
}

// ExtremeMap returns a plan that was found, shaded by vote. Its districts have no numbers worth showing.
func (p *page) ExtremeMap(title string, plan *solvers.Plan) (draw.ShadedMap, error) {
	card := score.New(p.Map, title, maps.Assignment{Groups: maps.Groups(*plan)}, p.elections)
	picture := card.Picture(p.scene)
	for i := range picture.Areas {
		picture.Areas[i].Label = ""
	}
	return card.Shaded(picture, "share:"+p.Lead.Side())
}

// withDetail adds a closer view of a map where the districts of another are crowded.
func withDetail(whole, districts draw.ShadedMap) []draw.ShadedMap {
	detail := whole
	detail.Title += ", in detail"
	detail.Window = districts.Detail()
	if detail.Window == nil {
		return []draw.ShadedMap{whole}
	}
	whole.Frame = detail.Window
	return []draw.ShadedMap{whole, detail}
}

// rarestNamed is how many of the plan's rarest pairs get a letter.
const rarestNamed = 5

// A rarePair is two neighbours that the plan keeps together.
type rarePair struct {
	audit.Pair
	Letter, Names string
}

// Rarest returns the plan's pairs that the fewest plans keep together.
func (p *page) Rarest() (pairs []rarePair) {
	if p.Plan == nil {
		return nil
	}
	rarest := p.Findings.Rarest(*p.Plan)
	for i, pair := range rarest[:min(len(rarest), rarestNamed)] {
		pairs = append(pairs, rarePair{pair, string(rune('A' + i)), p.names(pair)})
	}
	return pairs
}

func (p *page) names(pair audit.Pair) string {
	return words.List([]string{p.Map.UnitName(pair.A), p.Map.UnitName(pair.B)})
}

// PairMaps returns the map of how often neighbours go together, and a detail if it needs one.
func (p *page) PairMaps() []draw.ShadedMap {
	picture := draw.ShadedMap{
		Scene: p.scene,
		Title: "How often neighbours share a district",
		Scale: draw.RisingScale("Plans that keep the two together", 0, 1, true),
	}
	rarest := p.Rarest()
	for _, pair := range p.Findings.Pairs {
		title := p.names(pair) + score.LineBreak + "together in " + draw.Percent(pair.Share) + " of plans"
		link := draw.Link{Edge: pair.Edge, Share: pair.Share, Title: title}
		if at := slices.IndexFunc(rarest, func(rare rarePair) bool { return rare.Edge == pair.Edge }); at >= 0 {
			link.Label = rarest[at].Letter
		}
		picture.Links = append(picture.Links, link)
	}
	if p.Scored != nil {
		for _, area := range p.Scored.Views[0].Areas {
			picture.Areas = append(picture.Areas, draw.Area{Units: area.Units, Title: area.Title})
		}
	}
	sized := picture
	if p.Plan == nil { // any plan shows where districts are small
		for _, group := range maps.Groups(*p.Findings.Least) {
			sized.Areas = append(sized.Areas, draw.Area{Units: group.Units})
		}
	}
	return withDetail(picture, sized)
}

package cover

import "districts/solvers/internal/rules"

// Form returns what the stars are, and how many a plan has.
func (p *Problem) Form() rules.Form {
	return rules.Form{Least: p.Size, Most: p.Most, Connected: p.Connected, Districts: p.Quota}
}

// Score ranks a plan: see [rules.Form.Score].
func (p *Problem) Score(plan []int32) int { return p.Form().Score(p.Units, p.Placed(plan), len(plan)) }

// Perfect returns the score of a partition.
func (p *Problem) Perfect() int { return p.Form().Perfect(p.Units) }

// RoundDown returns the highest score, up to a given one, that arithmetic allows a plan.
func (p *Problem) RoundDown(score int) int { return p.Form().RoundDown(p.Units, score) }

// HasRoom reports whether a plan may have so many stars.
func (p *Problem) HasRoom(stars int) bool { return p.Quota == 0 || stars <= p.Quota }

// Narrow sets Size and Most to the sizes that the stars do have, which sharpens all arithmetic.
func (p *Problem) Narrow() {
	if p.Stars() == 0 {
		return
	}
	least := p.Most
	most := p.Size
	for star := range int32(p.Stars()) {
		least = min(least, len(p.Members(star)))
		most = max(most, len(p.Members(star)))
	}
	p.Size = least
	p.Most = most
}

// Live returns the stars that are not dead, and their units, as one part.
func (p *Problem) Live(dead []bool) Sub {
	var units, stars []int32
	for star, isDead := range dead {
		if !isDead {
			stars = append(stars, int32(star))
		}
	}
	piece, _ := p.group(dead)
	for u, at := range piece {
		if at != None {
			units = append(units, int32(u))
		}
	}
	return p.sub(units, stars)
}

// Package heirs shares out labels among districts, so that as many units as
// possible keep the label that they had.
//
// This is a matching of greatest weight, by shortest augmenting paths (Jonker and
// Volgenant, 1987). Each label has a price, and each district so far holds the one
// that is worth most to it at those prices. A new district starts the chain of
// exchanges that loses least. A chain ends at a free label, or with a district that goes without.
package heirs

import "slices"

// None is the label of a district that inherits none.
const None = 0

// A Claim says how much of a district had a label.
type Claim struct {
	Label  int
	Weight float64
}

// Match returns a different label for each district, from among its claims, or None.
// A chain displaces at most so many, so a match among no more districts than that is the best.
func Match(claims [][]Claim, mostDisplaced int) []int {
	m := matcher{claims: claims, mostDisplaced: mostDisplaced, held: make([]Claim, len(claims)), lots: make(map[int]lot, len(claims))}
	for district := range claims {
		m.add(district)
	}
	labels := make([]int, len(claims))
	for district, claim := range m.held {
		labels[district] = claim.Label
	}
	return labels
}

type matcher struct {
	claims        [][]Claim
	mostDisplaced int
	held          []Claim     // by district
	lots          map[int]lot // by label, for those that are held

	open, settled []step // of the present search
}

type lot struct {
	holder int
	price  float64
	search int // one more than the last district whose search settled it
}

// A step of a chain has a district take up a claim.
type step struct {
	district int
	claim    Claim
	loss     float64 // of the chain up to here
	previous int     // among the settled steps, or start
}

const start = -1

func (m *matcher) add(district int) {
	m.open, m.settled = m.open[:0], m.settled[:0]
	end := m.branch(step{district: district, previous: start}, step{district: district, previous: start})
	for len(m.settled) < m.mostDisplaced {
		next, found := m.takeCheapest(end.loss)
		if !found {
			break
		}
		wanted := m.lots[next.claim.Label]
		if wanted.search == district+1 {
			continue
		}
		wanted.search = district + 1
		m.lots[next.claim.Label] = wanted
		m.settled = append(m.settled, next)
		worth := m.held[wanted.holder].Weight - wanted.price
		end = m.branch(step{district: wanted.holder, loss: next.loss + worth, previous: len(m.settled) - 1}, end)
	}
	m.raisePrices(end.loss)
	m.exchange(end)
}

// branch tries each claim of a district that has no label, and returns the best end of a chain so far.
func (m *matcher) branch(without, end step) step {
	if without.loss < end.loss {
		end = without
	}
	for _, claim := range m.claims[without.district] {
		wanted, isHeld := m.lots[claim.Label]
		next := without
		next.claim = claim
		next.loss += wanted.price - claim.Weight
		switch {
		case next.loss >= end.loss:
		case isHeld:
			m.open = append(m.open, next)
		default:
			end = next
		}
	}
	return end
}

// takeCheapest removes the open step of least loss, if that is below a limit.
func (m *matcher) takeCheapest(limit float64) (cheapest step, found bool) {
	at := 0
	for i, s := range m.open {
		if s.loss < limit {
			at = i
			limit = s.loss
			found = true
		}
	}
	if found {
		cheapest = m.open[at]
		m.open = slices.Delete(m.open, at, at+1)
	}
	return cheapest, found
}

func (m *matcher) raisePrices(loss float64) {
	for _, s := range m.settled {
		contested := m.lots[s.claim.Label]
		contested.price += max(loss-s.loss, 0)
		m.lots[s.claim.Label] = contested
	}
}

// exchange carries out the chain that ends with a step.
func (m *matcher) exchange(s step) {
	for {
		m.held[s.district] = s.claim
		if s.claim.Label != None {
			m.lots[s.claim.Label] = lot{holder: s.district, price: m.lots[s.claim.Label].price}
		}
		if s.previous == start {
			return
		}
		s = m.settled[s.previous]
	}
}

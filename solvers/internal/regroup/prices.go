package regroup

// Give each unit a price, so that no district costs less than its members' prices
// together. What it costs beyond them is its waste. Every partition then costs the
// sum of all prices, which is a bound, plus its districts' waste.
//
// The best prices are the dual of the linear relaxation. They are approached by
// iterative scaling: each district is used to the degree exp(-waste/heat), each
// unit in turn is priced so that it is used once in all, and the heat is lowered.

import (
	"math"

	"districts/solvers/internal/cover"
	"districts/solvers/internal/work"
)

// Slower cooling and a lower last heat give a better bound, later.
const (
	firstHeat      = 0.1
	lastHeat       = 0.001
	cooling        = 0.85
	passesEachHeat = 8
)

// Steps charged for an entry in a pass of scaling, and for an exponential.
const (
	scaleSteps = 3
	powerSteps = 20
)

// leastUse keeps a logarithm finite when all of a unit's districts have faded.
const leastUse = 1e-100

type pricer struct {
	*cover.Problem
	cost   float64 // of every district
	prices []float64
	heat   float64
}

func newPricer(p *cover.Problem, aim Aim) *pricer {
	c := &pricer{Problem: p, cost: float64(aim), prices: make([]float64, p.Units), heat: firstHeat}
	c.prices, _ = c.settle()
	return c
}

func (c *pricer) isDone() bool { return c.heat < lastHeat }

func (c *pricer) wastes(prices []float64) []float64 {
	wastes := make([]float64, c.Stars())
	for star := range wastes {
		wastes[star] = c.cost
		for _, u := range c.Members(int32(star)) {
			wastes[star] -= prices[u]
		}
	}
	return wastes
}

// cool improves the prices at one heat, and lowers it.
func (c *pricer) cool(meter *work.Meter) {
	use := c.wastes(c.prices)
	for star, waste := range use {
		use[star] = math.Exp(-waste / c.heat)
	}
	meter.Spend(powerSteps * len(use))
	for pass := 0; pass < passesEachHeat && meter.Spend(scaleSteps*c.Entries()); pass++ {
		for u := range int32(c.Units) {
			total := leastUse
			for _, star := range c.Holding(u) {
				total += use[star]
			}
			scale := 1 / total
			for _, star := range c.Holding(u) {
				use[star] *= scale
			}
			c.prices[u] -= c.heat * math.Log(total)
		}
	}
	c.heat *= cooling
}

// settle returns prices near the present ones under which no waste is below 0, and none can rise; and the wastes.
func (c *pricer) settle() (prices, wastes []float64) {
	// A unit takes the least of its even shares of its districts' waste, so no district gives more than it has.
	wastes = c.wastes(c.prices)
	prices = make([]float64, c.Units)
	for u := range int32(c.Units) {
		share := math.Inf(1)
		for _, star := range c.Holding(u) {
			share = min(share, wastes[star]/float64(len(c.Members(star))))
		}
		prices[u] = c.prices[u] + share
	}
	// Then each takes all that is left.
	wastes = c.wastes(prices)
	for u := range int32(c.Units) {
		left := math.Inf(1)
		for _, star := range c.Holding(u) {
			left = min(left, wastes[star])
		}
		prices[u] += left
		for _, star := range c.Holding(u) {
			wastes[star] -= left
		}
	}
	return prices, wastes
}

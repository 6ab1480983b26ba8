package solvers

import (
	"fmt"
	"slices"

	"districts/solvers/graph"
	"districts/solvers/internal/rules"
)

// Constraints limit the plans allowed, partial ones too: a pinned center or a
// pair kept together is never left over, unless no plan can place them all.
// Those that name a unit which is not in the graph are ignored.
type Constraints struct {
	Together, Apart []graph.Edge
	Centers         []int
	// Weights, by unit, is nil, or each district's sum must lie from MinWeight to MaxWeight.
	Weights              []float64
	MinWeight, MaxWeight float64
}

// compile returns nil if nothing is constrained.
func (c Constraints) compile(g graph.View) *rules.Rules {
	r := &rules.Rules{Weights: c.Weights, Least: c.MinWeight, Most: c.MaxWeight}
	none := c.Weights == nil
	both := func(pairs []graph.Edge, add func(unit, partner int)) {
		for _, pair := range pairs {
			if g.Has(pair.A) && g.Has(pair.B) {
				add(pair.A, pair.B)
				add(pair.B, pair.A)
				none = false
			}
		}
	}
	both(c.Together, r.Join)
	both(c.Apart, r.Part)
	for _, unit := range c.Centers {
		if g.Has(unit) {
			r.Pin(unit)
			none = false
		}
	}
	if none {
		return nil
	}
	return r
}

// Naming returns the constraints that name any of these units, and the weights.
func (c Constraints) Naming(units []int) Constraints {
	other := func(unit int) bool { return !slices.Contains(units, unit) }
	others := func(pair graph.Edge) bool { return other(pair.A) && other(pair.B) }
	return Constraints{
		Weights:   c.Weights,
		MinWeight: c.MinWeight,
		MaxWeight: c.MaxWeight,
		Together:  slices.DeleteFunc(slices.Clone(c.Together), others),
		Apart:     slices.DeleteFunc(slices.Clone(c.Apart), others),
		Centers:   slices.DeleteFunc(slices.Clone(c.Centers), other),
	}
}

// maxSize is as many units as a map may have.
const maxSize = 10_000_000

// checkQuestion refuses what no solver can be asked.
func checkQuestion(g graph.View, size int, c Constraints) error {
	switch {
	case size < 1:
		return fmt.Errorf("size %d is too small: a district has at least one unit", size)
	case size > maxSize:
		return fmt.Errorf("size %d is past the limit of %d", size, maxSize)
	case c.Weights != nil && len(c.Weights) != g.Len():
		return fmt.Errorf("there are %d weights for %d units", len(c.Weights), g.Len())
	}
	return nil
}

// checkPlan is the last gate before a plan leaves this package.
func checkPlan(g graph.View, size int, r *rules.Rules, stars []graph.Star) error {
	err := Verify(g, size, stars)
	if at := slices.IndexFunc(stars, func(star graph.Star) bool { return !r.AllowsStar(star) }); at >= 0 {
		err = fmt.Errorf("the district around unit %d breaks a constraint", stars[at].Center)
	}
	if err != nil {
		return fmt.Errorf("internal fault, the plan was withheld: %w", err)
	}
	return nil
}

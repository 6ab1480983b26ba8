package solvers

import (
	"errors"
	"fmt"
	"slices"

	"districts/internal/measure"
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

	// MaxSize, if above the size that is asked for, lets a district have any number of units between the two.
	MaxSize int
	// Connected lets a district be any connected set. Its center is then a pinned
	// unit, or else one that is fewest steps from the farthest; its leaves are the rest.
	Connected bool
	// Districts, if not 0, is how many a partition has. A partial plan has at most as many.
	Districts int

	// Limits bound measures of a whole partition. A maps.Map makes them from its question.
	Limits []measure.Limit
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

// Naming returns the constraints that name any of these units, and those that name none.
func (c Constraints) Naming(units []int) Constraints {
	other := func(unit int) bool { return !slices.Contains(units, unit) }
	others := func(pair graph.Edge) bool { return other(pair.A) && other(pair.B) }
	c.Together = slices.DeleteFunc(slices.Clone(c.Together), others)
	c.Apart = slices.DeleteFunc(slices.Clone(c.Apart), others)
	c.Centers = slices.DeleteFunc(slices.Clone(c.Centers), other)
	return c
}

func (c Constraints) lacksWeights(g graph.View) bool {
	return c.Weights != nil && len(c.Weights) != g.Len()
}

// maxSize is as many units as a map may have.
const maxSize = 10_000_000

// checkQuestion refuses what no solver can be asked.
func checkQuestion(g graph.View, size int, c Constraints) error {
	switch {
	case g == nil:
		return errors.New("there is no graph")
	case size < 1:
		return fmt.Errorf("size %d is too small: a district has at least one unit", size)
	case max(size, c.MaxSize) > maxSize:
		return fmt.Errorf("size %d is past the limit of %d", max(size, c.MaxSize), maxSize)
	case c.MaxSize != 0 && c.MaxSize < size:
		return fmt.Errorf("the sizes %d to %d run backwards", size, c.MaxSize)
	case c.Districts < 0 || c.Districts > maxSize:
		return fmt.Errorf("a plan cannot have %d districts", c.Districts)
	case c.lacksWeights(g):
		return fmt.Errorf("there are %d weights for %d units", len(c.Weights), g.Len())
	case slices.ContainsFunc(c.Weights, func(weight float64) bool { return weight < 0 }) && !c.form(size).IsPlain():
		return errors.New("with a range, a shape or a number of districts, no weight may be below 0")
	}
	return nil
}

// checkPlan is the last gate before a plan leaves this package.
func checkPlan(g graph.View, form rules.Form, r *rules.Rules, stars []graph.Star) error {
	err := verify(g, form, stars)
	if at := slices.IndexFunc(stars, func(star graph.Star) bool { return !r.AllowsStar(star) }); at >= 0 {
		err = fmt.Errorf("the district around unit %d breaks a constraint", stars[at].Center)
	}
	if err != nil {
		return fmt.Errorf("internal fault, the plan was withheld: %w", err)
	}
	return nil
}

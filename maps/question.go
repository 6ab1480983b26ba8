package maps

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"districts/solvers"
	"districts/solvers/graph"
)

// defaultSize is that of a map which is meant for no other.
const defaultSize = 3

// A Question is what is asked of a map: the rules that its districts must keep.
// The command line, the editor and saved work all hold this one value.
type Question struct {
	// Size is the number of units in a district.
	Size int

	// Population is the field that weighs units, if any.
	Population string
	// MaxDeviation, if not nil, is how far a district may be from the ideal population, as a share of it.
	MaxDeviation *float64

	// Together and Apart are pairs that must, and must not, share a district.
	Together, Apart []graph.Edge
	// Centers must each be the center of a district.
	Centers []int
}

// Question returns what is asked of the map: at first, what its file was saved
// with, or else districts of three. Do not change its lists.
func (m *Map) Question() Question { return m.question }

// Ask returns the map with another question. It fails if the question is not
// well formed; one that no plan can meet is for the solvers to refute.
func (m *Map) Ask(q Question) (*Map, error) {
	if err := q.check(m.graph.Len()); err != nil {
		return nil, err
	}
	next := *m
	next.question = q
	if q.Population == m.question.Population {
		return &next, nil
	}
	if err := next.weigh(); err != nil {
		return nil, err
	}
	return &next, nil
}

func (q Question) check(units int) error {
	if q.Size < 1 {
		return fmt.Errorf("size %d is too small: a district has at least one unit, so give --size 1 or more", q.Size)
	}
	if q.MaxDeviation != nil && q.Population == "" {
		return errors.New("a limit on deviation needs --population FIELD")
	}
	named := slices.Clone(q.Centers)
	for _, pair := range slices.Concat(q.Together, q.Apart) {
		named = append(named, pair.A, pair.B)
	}
	for _, unit := range named {
		if unit < 0 || unit >= units {
			return fmt.Errorf("a constraint names unit %d, and the map has %d", unit, units)
		}
	}
	return nil
}

// Size returns the size of district that saved work or a gadget is meant for.
func (m *Map) Size() (size int, ok bool) { return m.src.Size, m.src.Size > 0 }

// WithPopulation returns the map with a field as the weight of its units.
func (m *Map) WithPopulation(field string) (*Map, error) {
	if _, err := resolveField(m.src, field); err != nil {
		return nil, fmt.Errorf("%s: %w", m.name, err)
	}
	next := *m
	next.question.Population = field
	if err := next.weigh(); err != nil {
		return nil, err
	}
	return &next, nil
}

// WithMaxDeviation returns the map with districts allowed only within a share of the ideal population.
func (m *Map) WithMaxDeviation(share float64) (*Map, error) {
	q := m.question
	q.MaxDeviation = &share
	return m.Ask(q)
}

// Constraints returns the question as the solvers take it, for districts of a size. Do not change its lists.
func (m *Map) Constraints(size int) solvers.Constraints {
	q := m.question
	c := solvers.Constraints{Together: q.Together, Apart: q.Apart, Centers: q.Centers}
	if q.MaxDeviation == nil {
		return c
	}
	const roundOff = 1e-12 // so that a district right at the limit is within it
	slack := *q.MaxDeviation + roundOff
	ideal := m.idealPopulation(size)
	c.Weights = m.weightOfEveryUnit()
	c.MinWeight = ideal * (1 - slack)
	c.MaxWeight = ideal * (1 + slack)
	return c
}

// ListConstraints puts constraints in a phrase.
func (m *Map) ListConstraints(c solvers.Constraints) string {
	var phrases []string
	for _, unit := range c.Centers {
		phrases = append(phrases, m.Label(unit)+" as a center")
	}
	for _, pair := range c.Together {
		phrases = append(phrases, m.Labels([]int{pair.A, pair.B})+" together")
	}
	for _, pair := range c.Apart {
		phrases = append(phrases, m.Labels([]int{pair.A, pair.B})+" apart")
	}
	if c.Weights != nil {
		phrases = append(phrases, "the limit on population")
	}
	return strings.Join(phrases, "; ")
}

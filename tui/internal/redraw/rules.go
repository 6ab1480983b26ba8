package redraw

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"districts/maps"
	"districts/maps/draw"
	"districts/solvers/graph"
)

// A shapeError says that units are no star, or not connected.
type shapeError struct{ error }

// district makes some units a district, or says which rule they break.
func district(m *maps.Map, units []int) (graph.Star, error) {
	units = slices.Sorted(slices.Values(units))
	q := m.Question()
	if len(units) < q.Size || len(units) > q.Most() {
		return graph.Star{}, fmt.Errorf("that makes %s, and a district has %s", draw.Count(len(units), "unit"), q.Sizes())
	}
	if err := checkTies(m, units); err != nil {
		return graph.Star{}, err
	}
	if err := checkPopulation(m, units); err != nil {
		return graph.Star{}, err
	}
	star, ok := m.District(units)
	switch {
	case ok:
		return star, checkPins(m, star.Center, units)
	case q.Connected:
		return star, shapeError{apartError(m, units)}
	}
	return star, shapeError{fmt.Errorf("%s are no star, as none of them borders all the others", m.Labels(units))}
}

// apartError names the smallest piece of some units that are not connected.
func apartError(m *maps.Map, units []int) error {
	whole := graph.Induced(m.Graph(), units)
	smallest := slices.MinFunc(graph.Components(whole), func(a, b graph.Piece) int { return a.Len() - b.Len() })
	return fmt.Errorf("%s would not be connected to the rest of the district", m.Labels(whole.Lift(smallest.Origin)))
}

func checkTies(m *maps.Map, sorted []int) error {
	for _, pair := range m.Question().Together {
		if m.Graph().Has(pair.A) && m.Graph().Has(pair.B) && has(sorted, pair.A) != has(sorted, pair.B) {
			return fmt.Errorf("%s are kept together; t unties them", m.Labels([]int{pair.A, pair.B}))
		}
	}
	for _, pair := range m.Question().Apart {
		if has(sorted, pair.A) && has(sorted, pair.B) {
			return fmt.Errorf("%s are kept apart; a lets them meet", m.Labels([]int{pair.A, pair.B}))
		}
	}
	return nil
}

func checkPins(m *maps.Map, center int, sorted []int) error {
	for _, pin := range m.Question().Centers {
		if pin != center && has(sorted, pin) {
			return fmt.Errorf("%s is pinned as a center, and would not be one; c unpins it", m.Label(pin))
		}
	}
	return nil
}

func checkPopulation(m *maps.Map, units []int) error {
	c := m.Constraints(m.Question().Size)
	if c.Weights == nil {
		return nil
	}
	people := m.Population(units...)
	switch {
	case people > c.MaxWeight:
		return fmt.Errorf("the district would have %s people, and the most is %s", inWords(people), inWords(c.MaxWeight))
	case people < c.MinWeight:
		return fmt.Errorf("the district would have %s people, and the least is %s", inWords(people), inWords(c.MinWeight))
	}
	return nil
}

// inWords writes a population with no more than two decimals.
func inWords(people float64) string {
	return strconv.FormatFloat(math.Round(people*100)/100, 'f', -1, 64)
}

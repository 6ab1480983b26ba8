package gadgets

import (
	"errors"
	"fmt"
	"slices"
)

// maxClique keeps a gadget's clique to about fifty million borders.
const maxClique = 10_000

var errTooLarge = fmt.Errorf("the gadget would need a clique of more than %d units", maxClique)

// A family is sets of one length over the elements 0 to elements-1.
type family struct {
	sets     [][]int
	elements int
	numbers  map[string]int // by key
}

func key(set []int) string { return fmt.Sprint(slices.Sorted(slices.Values(set))) }

func newFamily(sets [][]int) (family, error) {
	f := family{sets: sets, numbers: map[string]int{}}
	if len(sets) == 0 {
		return f, errors.New("there are no sets")
	}
	for number, set := range sets {
		distinct := slices.Compact(slices.Sorted(slices.Values(set)))
		if len(set) == 0 || len(set) != len(sets[0]) || len(distinct) != len(set) || distinct[0] < 0 {
			return f, fmt.Errorf("set %d must hold %d different elements, numbered from 0", number, len(sets[0]))
		}
		f.numbers[key(set)] = number
		f.elements = max(f.elements, slices.Max(set)+1)
	}
	return f, nil
}

func (f family) has(set []int) bool {
	_, ok := f.numbers[key(set)]
	return ok
}

// chosen marks the sets of an answer.
func (f family) chosen(answer Answer) []bool {
	chosen := make([]bool, len(f.sets))
	for _, set := range answer {
		chosen[f.numbers[key(set)]] = true
	}
	return chosen
}

// answer lists the sets that pass a test.
func (f family) answer(isChosen func(number int) bool) (answer Answer) {
	for number, set := range f.sets {
		if isChosen(number) {
			answer = append(answer, slices.Clone(set))
		}
	}
	return answer
}

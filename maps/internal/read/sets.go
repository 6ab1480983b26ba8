package read

import (
	"errors"
	"fmt"
	"slices"

	"districts/maps/internal/text"
)

// Sets reads a set of names from each line, and numbers the names. In triples,
// the same name in another column is another element.
func Sets(data []byte, triples bool) (sets [][]int, names []string, err error) {
	type element struct {
		name   string
		column int
	}
	numbers := map[element]int{}
	data, _ = text.Decode(data)
	for line, content := range text.Lines(string(data)) {
		words, err := text.AppendWords(nil, content)
		switch {
		case err != nil:
			return nil, nil, fmt.Errorf("line %d: %w", line, err)
		case len(words) == 0:
			continue
		case triples && len(words) != 3:
			return nil, nil, fmt.Errorf("line %d has %d names; a triple has 3", line, len(words))
		case len(words) < 3:
			return nil, nil, fmt.Errorf("line %d has %d names; a set needs at least 3", line, len(words))
		case sets != nil && len(words) != len(sets[0]):
			return nil, nil, fmt.Errorf("line %d has %d names; every set needs %d, as the first has",
				line, len(words), len(sets[0]))
		}
		var set []int
		for column, name := range words {
			key := element{name: name}
			if triples {
				key.column = column
			}
			number, known := numbers[key]
			if !known {
				number = len(names)
				numbers[key] = number
				names = append(names, name)
			}
			if known && slices.Contains(set, number) {
				return nil, nil, fmt.Errorf("line %d names %q twice", line, name)
			}
			set = append(set, number)
		}
		sets = append(sets, set)
	}
	if sets == nil {
		return nil, nil, errors.New("the file is empty; give a triple or a set on each line")
	}
	return sets, names, nil
}

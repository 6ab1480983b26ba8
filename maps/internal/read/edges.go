package read

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

func readEdges(file File) (*source.Source, error) {
	if namesTooMany(file.Data) {
		return nil, source.ErrTooManyUnits
	}
	var list edgeList
	var names []string
	for number, line := range text.Lines(string(file.Data)) {
		var err error
		names, err = text.AppendWords(names[:0], line)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		switch {
		case len(names) == 1:
			list.unit(names[0])
		case len(names) == 2, len(names) > 2 && strings.HasPrefix(names[2], "{"): // networkx adds {attributes}
			list.border(names[0], names[1])
		case len(names) > 2:
			return nil, fmt.Errorf("line %d has %d names; an edge list has two a line, "+
				"or one for a unit with no neighbour, and a name with blanks goes in double quotes",
				number, len(names))
		}
	}
	return list.source()
}

// namesTooMany counts the names of a very long list by their hashes, in a tenth of the time and memory of reading it.
func namesTooMany(data []byte) bool {
	const namesPerLine = 2
	lines := bytes.Count(data, []byte("\n")) + 1
	if namesPerLine*lines <= source.MaxUnits {
		return false
	}
	seed := maphash.MakeSeed()
	hashes := make([]uint64, 0, lines)
	var names []string
	for _, line := range text.Lines(string(data)) {
		names, _ = text.AppendWords(names[:0], line) // a fault is reported when the list is read
		for _, name := range names[:min(len(names), namesPerLine)] {
			hashes = append(hashes, maphash.String(seed, name))
		}
	}
	slices.Sort(hashes)
	return len(slices.Compact(hashes)) > source.MaxUnits
}

// An edgeList numbers units in the order that they are first named.
type edgeList struct {
	ids     []string
	numbers map[string]int
	edges   []graph.Edge
	loops   int
}

func (l *edgeList) unit(id string) int {
	number, known := l.numbers[id]
	if !known {
		if l.numbers == nil {
			l.numbers = map[string]int{}
		}
		number = len(l.ids)
		l.numbers[id] = number
		l.ids = append(l.ids, id)
	}
	return number
}

func (l *edgeList) border(a, b string) {
	if a == b {
		l.loops++
	}
	l.edges = append(l.edges, graph.Edge{A: l.unit(a), B: l.unit(b)})
}

func (l *edgeList) source() (*source.Source, error) {
	switch {
	case len(l.ids) == 0:
		return nil, errors.New("the file names no units")
	case len(l.ids) > source.MaxUnits:
		return nil, source.ErrTooManyUnits
	}
	src := &source.Source{Len: len(l.ids), IDs: l.ids, Graph: graph.New(len(l.ids), l.edges)}
	if l.loops > 0 {
		src.Notef("borders from a unit to itself were ignored (%d)", l.loops)
	}
	return src, nil
}

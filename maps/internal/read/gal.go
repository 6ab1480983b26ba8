package read

import (
	"fmt"
	"strconv"

	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// looksLikeGAL must be strict, since a GAL file's first lines read as an edge list too.
func looksLikeGAL(data []byte) bool {
	if len(data) == 0 || data[0] < '0' || data[0] > '9' {
		return false
	}
	src, err := readGAL(File{Data: data})
	return err == nil && src.Graph.EdgeCount() > 0
}

// A galFile is a GAL file being read: a header, then for each unit a line with
// its id and count, and its neighbours' ids on any number of lines.
type galFile struct {
	units   int // as the header gives them; 0 before it
	entries []galEntry
	due     int // the neighbours that the last entry has yet to list
}

type galEntry struct {
	id         string
	line       int
	neighbours []string
}

func readGAL(file File) (*source.Source, error) {
	var gal galFile
	for number, line := range text.Lines(string(file.Data)) {
		words, err := text.AppendWords(nil, line)
		switch {
		case err != nil:
			err = fmt.Errorf("line %d: %w", number, err)
		case len(words) == 0:
		case gal.units == 0:
			err = gal.readHeader(number, words)
		case gal.due > 0:
			err = gal.readNeighbours(number, words)
		default:
			err = gal.readEntry(number, words)
		}
		if err != nil {
			return nil, err
		}
	}
	return gal.source()
}

func (g *galFile) readHeader(line int, words []string) error {
	count := words[0]
	if len(words) > 1 {
		count = words[1]
	}
	units, err := strconv.Atoi(count)
	if err != nil || units < 1 || len(words) > 1 && words[0] != "0" {
		return fmt.Errorf("line %d: a GAL file starts with the number of units, or with 0 and then that number", line)
	}
	g.units = units
	return nil
}

func (g *galFile) readEntry(line int, words []string) error {
	count, err := strconv.Atoi(words[len(words)-1])
	if err != nil || count < 0 || len(words) != 2 {
		return fmt.Errorf("line %d should be an id and its number of neighbours", line)
	}
	g.entries = append(g.entries, galEntry{id: words[0], line: line})
	g.due = count
	return nil
}

func (g *galFile) readNeighbours(line int, words []string) error {
	last := &g.entries[len(g.entries)-1]
	if len(words) > g.due {
		return fmt.Errorf("line %d lists more neighbours for %s than line %d gives it", line, last.id, last.line)
	}
	last.neighbours = append(last.neighbours, words...)
	g.due -= len(words)
	return nil
}

func (g *galFile) source() (*source.Source, error) {
	if g.due > 0 || g.units == 0 || len(g.entries) != g.units {
		return nil, fmt.Errorf("the header gives %d units, but the file has %d, or ends within the last; "+
			"it may be cut off", g.units, len(g.entries))
	}
	var list edgeList
	for i, e := range g.entries {
		number := list.unit(e.id)
		if number != i {
			return nil, fmt.Errorf("line %d: the id %s has a second entry", e.line, e.id)
		}
	}
	for _, e := range g.entries {
		for _, neighbour := range e.neighbours {
			list.border(e.id, neighbour)
			if len(list.ids) > g.units {
				return nil, fmt.Errorf("line %d: the neighbour %s of %s has no entry of its own",
					e.line+1, neighbour, e.id)
			}
		}
	}
	return list.source()
}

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

// readGAL reads a header, then for each unit its id and count, and its neighbours' ids.
func readGAL(file File) (*source.Source, error) {
	type entry struct {
		id   string
		line int
		near []string
	}
	var entries []entry
	units, due := -1, 0
	for number, line := range text.Lines(string(file.Data)) {
		words, err := text.AppendWords(nil, line)
		switch {
		case err != nil:
			return nil, fmt.Errorf("line %d: %w", number, err)
		case len(words) == 0:
		case units < 0:
			if units, err = strconv.Atoi(words[min(1, len(words)-1)]); err != nil || units < 1 || len(words) > 1 && words[0] != "0" {
				return nil, fmt.Errorf("line %d: a GAL file starts with the number of units, or with 0 and then that number", number)
			}
		case due > 0:
			last := &entries[len(entries)-1]
			if last.near, due = append(last.near, words...), due-len(words); due < 0 {
				return nil, fmt.Errorf("line %d lists more neighbours for %s than line %d gives it", number, last.id, last.line)
			}
		default:
			if due, err = strconv.Atoi(words[len(words)-1]); err != nil || due < 0 || len(words) != 2 {
				return nil, fmt.Errorf("line %d should be an id and its number of neighbours", number)
			}
			entries = append(entries, entry{id: words[0], line: number})
		}
	}
	if due > 0 || len(entries) != units {
		return nil, fmt.Errorf("the header gives %d units, but the file has %d, or ends within the last; it may be cut off", max(units, 0), len(entries))
	}
	var list edgeList
	for i, e := range entries {
		if list.unit(e.id) != i {
			return nil, fmt.Errorf("line %d: the id %s has a second entry", e.line, e.id)
		}
	}
	for _, e := range entries {
		for _, neighbour := range e.near {
			if list.border(e.id, neighbour); len(list.ids) > units {
				return nil, fmt.Errorf("line %d: the neighbour %s of %s has no entry of its own", e.line+1, neighbour, e.id)
			}
		}
	}
	return list.source()
}

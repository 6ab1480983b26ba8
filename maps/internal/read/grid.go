package read

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"districts/grid"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

func looksLikeGrid(data []byte) bool { return len(bytes.Trim(data, "#. \t\r\n\x1a")) == 0 }

func readGrid(file File) (*source.Source, error) {
	count := bytes.Count(file.Data, []byte{'#'})
	if count > source.MaxUnits {
		return nil, source.ErrTooManyUnits
	}
	cells := make([]grid.Cell, 0, count)
	for number, line := range text.Lines(string(file.Data)) {
		column := 0
		for _, mark := range strings.TrimRight(line, " \t") {
			switch mark {
			case '#':
				cells = append(cells, grid.Cell{Row: number - 1, Column: column})
			case '.', ' ', '\u00a0':
			default:
				return nil, fmt.Errorf("line %d, column %d: found %q; "+
					"a grid has # for a cell, and . or a blank for none", number, column+1, mark)
			}
			column++
		}
	}
	if len(cells) == 0 {
		return nil, errors.New("the grid has no cells; mark each one with #")
	}
	return &source.Source{Len: len(cells), Cells: grid.New(grid.Square, cells)}, nil
}

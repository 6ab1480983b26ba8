package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"

	"districts/internal/setting"
	"districts/maps"
	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// question returns the map's question at the document's size.
func (d Document) question() maps.Question {
	q := d.Map.Question()
	q.Size = d.Size
	q.MaxSize = d.Map.Constraints(d.Size).MaxSize
	return q
}

// listStars returns every possible district and, numbering them from 1, those that hold each unit.
func (d Document) listStars() (stars []graph.Star, holding [][]int, err error) {
	stars, err = solvers.Stars(context.Background(), d.Map.Graph(), d.Size, d.Map.Constraints(d.Size))
	if errors.Is(err, solvers.ErrTooManyStars) {
		return nil, nil, setting.Say("the formula needs a variable for each district, and %s; "+
			"a smaller %s has fewer, and `districts solve` needs no list", err, setting.Size)
	}
	holding = make([][]int, d.Map.Graph().Len())
	for i, star := range stars {
		for _, unit := range star.Members() {
			holding[unit] = append(holding[unit], i+1)
		}
	}
	return stars, holding, err
}

// writeLegend writes a comment for each variable, with its units, center first.
func (d Document) writeLegend(w *bufio.Writer, prefix string, stars []graph.Star) {
	for i, star := range stars {
		fmt.Fprintf(w, "%s%d: %s", prefix, i+1, text.Word(d.Map.ID(star.Center)))
		for _, leaf := range star.Leaves {
			w.WriteString(" " + text.Word(d.Map.ID(leaf)))
		}
		w.WriteByte('\n')
	}
}

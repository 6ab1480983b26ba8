package export

import (
	"bufio"
	"context"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"districts/internal/parallel"
	"districts/internal/whole"
	"districts/internal/words"
	"districts/maps"
	"districts/solvers"
	"districts/solvers/graph"
)

// CheckSamples reports early whether [WriteSamples] could write the paths.
func CheckSamples(paths ...string) error { return whole.Check(paths, []string{".csv"}) }

// maxLabels is how many labels are held at once. More takes memory, and fewer repeats the draws more often.
const maxLabels = 64 << 20

// WriteSamples writes a CSV with a row for each unit and a column for each of
// count draws. Rows are written a block at a time, and the same draws are made
// again for each block, so memory does not grow with the file.
func WriteSamples(ctx context.Context, path string, m *maps.Map, sampler *solvers.Sampler, count int) error {
	return whole.Write(whole.File{Path: path, Write: sampleWriter(ctx, m, sampler, count)})
}

// SampleFiles returns an output for each path, as [WriteSamples] writes it. All have the same draws.
func SampleFiles(ctx context.Context, m *maps.Map, sampler *solvers.Sampler, count int, paths ...string) []File {
	write := sampleWriter(ctx, m, sampler, count)
	return files(paths, []string{".csv"}, func(w *bufio.Writer, _ string) error { return write(w) })
}

func sampleWriter(ctx context.Context, m *maps.Map, sampler *solvers.Sampler, count int) func(*bufio.Writer) error {
	return func(w *bufio.Writer) error {
		w.WriteString(cell(m.IDField()))
		for number := range count {
			w.WriteString(",plan" + strconv.Itoa(number+1))
		}
		w.WriteByte('\n')
		all := slices.Collect(graph.Vertices(m.Graph()))
		blockRows := max(1, maxLabels/count)
		for units := range slices.Chunk(all, blockRows) {
			labels, err := drawLabels(ctx, m, sampler, units, count)
			if err != nil {
				return err
			}
			for row, unit := range units {
				w.WriteString(cell(m.ID(unit)))
				for _, label := range labels[row*count : (row+1)*count] {
					field := append(w.AvailableBuffer(), ',')
					w.Write(strconv.AppendInt(field, int64(label), 10))
				}
				w.WriteByte('\n')
			}
		}
		return nil
	}
}

// cell returns text as a field of a CSV file.
func cell(value string) string {
	var line strings.Builder
	table := csv.NewWriter(&line)
	table.WriteAll([][]string{{words.Guard(value)}}) // a Builder never fails
	return strings.TrimSuffix(line.String(), "\n")
}

// drawLabels returns a row of count labels for each of these units.
func drawLabels(ctx context.Context, m *maps.Map, sampler *solvers.Sampler, units []int, count int) ([]int32, error) {
	labels := make([]int32, len(units)*count)
	var fault atomic.Pointer[error]
	parallel.Spans(count, func(first, end int) {
		starOf := make([]int, m.Graph().Len())
		for number := first; number < end && ctx.Err() == nil; number++ {
			stars, err := sampler.Draw(number)
			if err != nil {
				fault.Store(new(err))
				return
			}
			labelOf := labelStars(stars, starOf)
			for row, unit := range units {
				labels[row*count+number] = labelOf[starOf[unit]]
			}
		}
	})
	if err := fault.Load(); err != nil {
		return nil, *err
	}
	return labels, ctx.Err()
}

// labelStars notes in starOf each unit's star, counted from 1, and returns each
// star's label. Labels go in order of first unit, as in every plan.
func labelStars(stars []graph.Star, starOf []int) []int32 {
	for i, star := range stars {
		starOf[star.Center] = i + 1
		for _, leaf := range star.Leaves {
			starOf[leaf] = i + 1
		}
	}
	labelOf := make([]int32, len(stars)+1)
	var labelled int32
	for _, star := range starOf {
		if star > 0 && labelOf[star] == 0 {
			labelled++
			labelOf[star] = labelled
		}
	}
	return labelOf
}

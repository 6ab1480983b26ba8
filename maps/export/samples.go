package export

import (
	"bufio"
	"context"
	"encoding/csv"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"districts/maps"
	"districts/maps/export/internal/whole"
	"districts/maps/internal/text"
	"districts/solvers"
	"districts/solvers/graph"
)

// CheckSamples reports early whether [WriteSamples] could write the paths.
func CheckSamples(paths ...string) error { return check(paths, []string{".csv"}) }

// maxLabels is how many labels are held at once.
const maxLabels = 64 << 20

// WriteSamples writes a CSV with a row for each unit and a column for each of
// count draws. Rows are written a block at a time, and the same draws are made
// again for each block, so memory does not grow with the file.
func WriteSamples(ctx context.Context, path string, m *maps.Map, sampler *solvers.Sampler, count int) error {
	return whole.Write(whole.File{Path: path, Write: func(w *bufio.Writer) error {
		w.WriteString(cell(m.IDField()))
		for number := range count {
			w.WriteString(",plan" + strconv.Itoa(number+1))
		}
		w.WriteByte('\n')
		for units := range slices.Chunk(slices.Collect(graph.Vertices(m.Graph())), max(1, maxLabels/count)) {
			labels, err := drawLabels(ctx, m, sampler, units, count)
			if err != nil {
				return err
			}
			for row, unit := range units {
				w.WriteString(cell(m.ID(unit)))
				for _, label := range labels[row*count : (row+1)*count] {
					w.Write(strconv.AppendInt(append(w.AvailableBuffer(), ','), int64(label), 10))
				}
				w.WriteByte('\n')
			}
		}
		return nil
	}})
}

func cell(value string) string {
	var line strings.Builder
	table := csv.NewWriter(&line)
	table.WriteAll([][]string{{text.Guard(value)}}) // a Builder never fails
	return strings.TrimSuffix(line.String(), "\n")
}

// drawLabels returns a row for each of these units. Districts are numbered by their first unit, as in every plan.
func drawLabels(ctx context.Context, m *maps.Map, sampler *solvers.Sampler, units []int, count int) ([]int32, error) {
	labels, workers := make([]int32, len(units)*count), runtime.GOMAXPROCS(0)
	var group errgroup.Group
	for worker := range workers {
		group.Go(func() error {
			district := make([]int, m.Graph().Len())
			for number := worker * count / workers; number < (worker+1)*count/workers && ctx.Err() == nil; number++ {
				stars, err := sampler.Draw(number)
				if err != nil {
					return err
				}
				for i, star := range stars {
					district[star.Center] = i + 1
					for _, leaf := range star.Leaves {
						district[leaf] = i + 1
					}
				}
				label, labelled := make([]int32, len(stars)+1), int32(0)
				for _, i := range district {
					if i > 0 && label[i] == 0 {
						labelled++
						label[i] = labelled
					}
				}
				for row, unit := range units {
					labels[row*count+number] = label[district[unit]]
				}
			}
			return ctx.Err()
		})
	}
	return labels, group.Wait()
}

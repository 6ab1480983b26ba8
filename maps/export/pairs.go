package export

import (
	"bufio"
	"encoding/csv"
	"strconv"

	"districts/internal/whole"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/audit"
)

var pairExtensions = []string{".csv"}

// CheckPairs reports early whether [PairFiles] could be written to the paths.
func CheckPairs(paths ...string) error { return whole.Check(paths, pairExtensions) }

// PairFiles returns an output for each path: a CSV with a row for each
// border, and the number and share of the plans that keep its two units together.
func PairFiles(m *maps.Map, pairs []audit.Pair, paths ...string) []File {
	return files(paths, pairExtensions, func(w *bufio.Writer, _ string) error {
		table := csv.NewWriter(w)
		table.Write([]string{"a", "b", "plans", "share"})
		for _, pair := range pairs {
			share := strconv.FormatFloat(pair.Share, 'g', -1, 64)
			table.Write([]string{words.Guard(m.ID(pair.A)), words.Guard(m.ID(pair.B)), pair.Plans.String(), share})
		}
		table.Flush()
		return table.Error()
	})
}

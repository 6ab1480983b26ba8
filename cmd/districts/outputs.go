package main

import (
	"fmt"
	"os"
	"slices"
)

// checkOutputs finds what would stop the outputs being written, before any long
// work. No output may be one of the sources, or a file that is joined to them.
func (in *input) checkOutputs(check func(...string) error, outputs []string, sources ...string) error {
	for _, path := range outputs {
		written, err := os.Stat(path)
		if err != nil {
			continue
		}
		for _, source := range slices.Concat(sources, in.joins) {
			if read, err := os.Stat(source); err == nil && os.SameFile(read, written) {
				return fmt.Errorf("cannot write %s: it is a file being read; give the output another name", path)
			}
		}
	}
	return check(outputs...)
}

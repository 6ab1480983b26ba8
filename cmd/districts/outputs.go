package main

import (
	"fmt"
	"os"
)

// protect refuses to write over a file that is being read.
func protect(source string, outputs []string) error {
	read, err := os.Stat(source)
	for _, path := range outputs {
		if written, missing := os.Stat(path); err == nil && missing == nil && os.SameFile(read, written) {
			return fmt.Errorf("cannot write %s: it is the file being read; give -o another name", path)
		}
	}
	return nil
}

// checkOutputs finds what would stop the outputs being written, before any long work.
func checkOutputs(check func(...string) error, source string, outputs []string) error {
	if err := protect(source, outputs); err != nil {
		return err
	}
	return check(outputs...)
}

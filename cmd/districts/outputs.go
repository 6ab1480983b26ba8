package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"districts/maps"
	"districts/maps/export"
	"districts/solvers"
)

// checkOutputs finds what would stop the outputs being written, before any long
// work. No output may be one of the sources, or a file that is joined to them.
func (in *input) checkOutputs(check func(...string) error, outputs []string, sources ...string) error {
	for _, path := range outputs {
		written, err := os.Stat(path)
		if err != nil {
			continue
		}
		for _, source := range slices.Concat(sources, in.joins.paths(), []string{in.blocks}) {
			if isSource(written, source) {
				return fmt.Errorf("cannot write %s: it is a file being read; give the output another name", path)
			}
		}
	}
	return check(outputs...)
}

// isSource reports whether a file is the one that a path, or FILE#SHEET, names.
func isSource(file os.FileInfo, source string) bool {
	if read, err := os.Stat(source); err == nil {
		return os.SameFile(read, file)
	}
	at := strings.LastIndex(source, "#")
	return at > 0 && isSource(file, source[:at])
}

// document returns a map ready to write, with a plan if that is not nil.
func document(m *maps.Map, plan *solvers.Plan) export.Document {
	return export.Document{Map: m, Size: m.Question().Size, Plan: plan}
}

func withExtension(paths []string, extensions ...string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		return !slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
	})
}

func addShadeFlag(cmd *cobra.Command, shade *string) {
	cmd.Flags().StringVar(shade, "shade", "", "shade .svg and .png by a `MEASURE`, such as deviation, polsby-popper or a group")
}

func checkShade(shade string, outputs []string) error {
	if shade != "" && len(withExtension(outputs, ".svg", ".png")) == 0 {
		return errors.New("--shade is for a picture, and there is none; add one, such as -o plan.svg")
	}
	return nil
}

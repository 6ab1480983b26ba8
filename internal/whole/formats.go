package whole

import (
	"bufio"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Extension returns that of a path, if it is known.
func Extension(path string, known []string) (string, error) {
	extension := strings.ToLower(filepath.Ext(path))
	if !slices.Contains(known, extension) {
		return "", fmt.Errorf("the extension names the format, and must be one of %s", strings.Join(known, " "))
	}
	return extension, nil
}

// Check reports early, before long work, whether paths could be written in the formats of some extensions.
func Check(paths, extensions []string) error {
	for _, path := range paths {
		if _, err := Extension(path, extensions); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
		if err := Probe(path); err != nil {
			return err
		}
	}
	return CheckDistinct(paths)
}

// Files returns an output for each path, which fails unless the path has one of the extensions.
func Files(paths, extensions []string, write func(w *bufio.Writer, extension string) error) []File {
	var outputs []File
	for _, path := range paths {
		fill := func(w *bufio.Writer) error {
			extension, err := Extension(path, extensions)
			if err != nil {
				return err
			}
			return write(w, extension)
		}
		outputs = append(outputs, File{Path: path, Write: fill})
	}
	return outputs
}

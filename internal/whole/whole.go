// Package whole writes files whole or not at all.
package whole

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A File is a path and what to write there. Write need not check each call to
// its buffer, which keeps the first error.
type File struct {
	Path  string
	Write func(*bufio.Writer) error
}

// Write writes each file under a temporary name beside its path, and renames
// them once all are complete and on disk. A path that is a symbolic link stays
// one, and a file that is replaced keeps its owner and mode.
func Write(files ...File) error {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path)
	}
	if err := CheckDistinct(paths); err != nil {
		return err
	}
	// What goes down a pipe cannot be taken back, so pipes come after the files that may yet fail.
	files = slices.Clone(files)
	slices.SortStableFunc(files, func(a, b File) int { return trueLast(leadsToStream(a.Path), leadsToStream(b.Path)) })
	var staged []*draft
	defer func() {
		for _, d := range staged {
			d.discard()
		}
	}()
	for _, file := range files {
		d, err := open(file.Path)
		if err == nil {
			staged = append(staged, d)
			err = d.fill(file.Write)
		}
		if err != nil {
			return describe(file.Path, err)
		}
	}
	// A copy can fail halfway, and a rename hardly at all.
	for _, copies := range []bool{true, false} {
		for i, d := range staged {
			if d.foreign != copies {
				continue
			}
			if err := d.commit(); err != nil {
				return describe(files[i].Path, err)
			}
		}
	}
	return nil
}

func trueLast(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func leadsToStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && isStream(info)
}

// CheckDistinct refuses two names for one file, of which one output would be lost.
func CheckDistinct(paths []string) error {
	for i, a := range paths {
		for _, b := range paths[:i] {
			if a != b && isOneFile(a, b) {
				return fmt.Errorf("cannot write both %s and %s, which are one file; give each output a name of its own", b, a)
			}
		}
	}
	return nil
}

// isOneFile also knows two ways to a file that is yet to be made.
func isOneFile(a, b string) bool {
	a, b = followLinks(a), followLinks(b)
	if _, err := os.Stat(a); err != nil && filepath.Base(a) == filepath.Base(b) {
		a, b = folderOf(a)+".", folderOf(b)+"."
	}
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && !isStream(first) && os.SameFile(first, second)
}

// Probe reports early, before long work, whether a file could be written.
func Probe(path string) error {
	if leadsToStream(path) {
		return nil
	}
	d, err := open(path)
	if err != nil {
		return describe(path, err)
	}
	d.discard()
	return nil
}

// describe names the user's path, not the temporary one.
func describe(path string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	} else if fault, ok := errors.AsType[*os.LinkError](err); ok {
		err = fault.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = describeFolder(filepath.Dir(followLinks(path)))
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// describeFolder says why no file could be made in a folder.
func describeFolder(folder string) error {
	if _, err := os.Stat(folder); err != nil {
		return fmt.Errorf("there is no folder %s", folder)
	}
	return errors.New("the folder takes no new files")
}

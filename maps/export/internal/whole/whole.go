// Package whole writes files whole or not at all.
package whole

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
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
	for i, d := range staged {
		if err := d.commit(); err != nil {
			return describe(files[i].Path, err)
		}
	}
	return nil
}

// Probe reports early, before long work, whether a file could be written.
func Probe(path string) error {
	if info, err := os.Stat(path); err == nil && isStream(info) {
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

// Package whole writes files whole or not at all.
package whole

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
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
// them once all are complete and on disk.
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

type draft struct {
	file   *os.File
	target string // empty once there is nothing to rename or remove
}

func isStream(info fs.FileInfo) bool { return !info.Mode().IsRegular() && !info.IsDir() }

func open(path string) (*draft, error) {
	old, err := os.Stat(path)
	switch {
	case err != nil:
	case old.IsDir():
		return nil, errors.New("it is a folder")
	case isStream(old): // a pipe or device cannot be replaced
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &draft{file: file}, err
	case old.Mode().Perm()&0o222 == 0:
		return nil, errors.New("it is read-only")
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".districts-%x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	return &draft{file, path}, err
}

func (d *draft) fill(write func(*bufio.Writer) error) error {
	buffer := bufio.NewWriterSize(d.file, 1<<16)
	err := write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil && d.target != "" {
		err = d.file.Sync()
	}
	if err == nil {
		err = d.file.Close()
	}
	return err
}

func (d *draft) commit() (err error) {
	if d.target != "" {
		if err = os.Rename(d.file.Name(), d.target); err == nil {
			d.target = ""
		}
	}
	return err
}

func (d *draft) discard() {
	d.file.Close()
	if d.target != "" {
		os.Remove(d.file.Name())
	}
}

// describe names the user's path, not the temporary one.
func describe(path string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	} else if fault, ok := errors.AsType[*os.LinkError](err); ok {
		err = fault.Err
	}
	if _, missing := os.Stat(filepath.Dir(path)); errors.Is(err, fs.ErrNotExist) && missing == nil {
		err = errors.New("the folder takes no new files")
	} else if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("there is no folder %s", filepath.Dir(path))
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

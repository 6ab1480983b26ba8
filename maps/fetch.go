package maps

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"districts/maps/internal/read"
	"districts/maps/internal/source"
)

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}

// fetch returns the bytes of a file, a sample or standard input.
func fetch(name string) (read.File, error) {
	if sample, ok := findSample(name); ok {
		return sample.fetch()
	}
	if name == "-" {
		return slurp(read.StandardInput, os.Stdin)
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return read.File{}, fmt.Errorf("%s: no such file or sample; "+
			"check the path, or run `districts samples` for the list", name)
	}
	if err != nil {
		return read.File{}, fileError(name, err)
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return read.File{}, fmt.Errorf("%s: %w", name, read.RefuseFolder(name))
	}
	fetched, err := slurp(name, file)
	fetched.Beside = beside(name)
	return fetched, err
}

func slurp(name string, r io.Reader) (read.File, error) {
	data, err := readAll(r)
	if err != nil {
		return read.File{}, fileError(name, err)
	}
	return read.File{Name: name, Data: data}, nil
}

// beside reads a shapefile's other parts, whatever the case of their extensions, and a database's journals.
func beside(path string) func(string) ([]byte, error) {
	return func(ending string) ([]byte, error) {
		names := []string{read.SiblingName(path, ending), read.SiblingName(path, strings.ToUpper(ending))}
		if target, err := filepath.EvalSymlinks(path); err == nil && read.IsJournal(ending) {
			names = []string{read.SiblingName(target, ending)} // where SQLite keeps them
		}
		if at := slices.IndexFunc(names, isFile); at >= 0 {
			file, err := fetch(names[at])
			return file.Data, err
		}
		return nil, nil
	}
}

// cutSheet splits FILE#SHEET, unless a file has that whole name.
func cutSheet(name string) (path, sheet string) {
	for at, c := range name {
		if c == '#' && !isFile(name) && isFile(name[:at]) {
			return name[:at], name[at+1:]
		}
	}
	return name, ""
}

// fetchSheet is fetch for FILE or FILE#SHEET, and notes what is read.
func (w *witness) fetchSheet(name string) (read.File, error) {
	path, sheet := cutSheet(name)
	file, err := fetch(path)
	file.Layer = sheet
	w.watch(&file)
	return file, err
}

func fileError(name string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		err = fault.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d GiB; split it, or simplify its shapes",
	source.MaxBytes>>30)

// readAll allocates once where the size is known.
func readAll(r io.Reader) ([]byte, error) {
	expected := sizeOf(r)
	if expected > source.MaxBytes {
		return nil, errTooLarge
	}
	var buffer bytes.Buffer
	buffer.Grow(int(expected) + bytes.MinRead)
	size, err := buffer.ReadFrom(io.LimitReader(r, source.MaxBytes+1))
	if size > source.MaxBytes {
		return nil, errTooLarge
	}
	return buffer.Bytes(), err
}

// sizeOf returns the size of a file, or 0 if that is not known.
func sizeOf(r io.Reader) int64 {
	file, ok := r.(fs.File)
	if !ok {
		return 0
	}
	info, err := file.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

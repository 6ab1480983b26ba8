package whole

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A draft is a file being written, which is yet to take its target's place.
type draft struct {
	file   *os.File
	target string // empty once there is nothing to rename or remove
	// foreign says that the draft could not be given the target's owner.
	foreign bool
}

func isStream(info fs.FileInfo) bool { return !info.Mode().IsRegular() && !info.IsDir() }

func open(path string) (*draft, error) {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return draftBeside(followLinks(path), 0o666)
	case err != nil:
		return nil, err
	case old.IsDir():
		return nil, errors.New("it is a folder")
	case isStream(old): // a pipe or device cannot be replaced
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &draft{file: file}, err
	case isReadOnly(path, old):
		return nil, errors.New("it is read-only; make it writable, or give another name")
	}
	d, err := draftBeside(followLinks(path), 0o600) // private until it has the old file's mode
	if err != nil {
		return nil, err
	}
	d.foreign = !takeOwner(d.file, old)
	if !d.foreign {
		_ = d.file.Chmod(old.Mode()) // some file systems have no modes
	}
	return d, nil
}

// isReadOnly reports whether this user may not write a file, which a rename
// would not ask. One that nobody may write is read-only for root too.
func isReadOnly(path string, info fs.FileInfo) bool {
	if info.Mode().Perm()&0o222 == 0 {
		return true
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return errors.Is(err, fs.ErrPermission)
	}
	file.Close()
	return false
}

// followLinks returns the path that symbolic links lead to, whether or not a
// file is there. It cleans no path, since ".." after a linked folder is not
// the folder that its spelling suggests.
func followLinks(path string) string {
	const mostLinks = 255 // more than any system follows
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			next = folderOf(path) + next
		}
		path = next
	}
	return path
}

// folderOf returns all of a path but its last element: nothing, or text that ends in a separator.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder
}

func draftBeside(target string, mode fs.FileMode) (*draft, error) {
	temporary := fmt.Sprintf("%s.districts-%x.tmp", folderOf(target), rand.Uint64())
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return &draft{file: file, target: target}, err
}

// bufferBytes trades a little memory for fewer calls to the system.
const bufferBytes = 1 << 16

func (d *draft) fill(write func(*bufio.Writer) error) error {
	buffer := bufio.NewWriterSize(d.file, bufferBytes)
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

func (d *draft) commit() error {
	if d.target == "" {
		return nil
	}
	if d.foreign {
		return d.copyOver()
	}
	if err := os.Rename(d.file.Name(), d.target); err != nil {
		return err
	}
	folder := cmp.Or(folderOf(d.target), ".")
	d.target = ""
	if err := syncFolder(folder); err != nil {
		return fmt.Errorf("it is in place, but may not outlast a crash: %v", err)
	}
	return nil
}

// copyOver writes into the target itself, which is the only way to keep another
// user's file theirs. If that fails halfway, the draft is left as the whole copy.
func (d *draft) copyOver() error {
	from, err := os.Open(d.file.Name())
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(d.target, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	if err := cmp.Or(err, to.Sync(), to.Close()); err != nil {
		d.target = ""
		return fmt.Errorf("%v; the whole of the new file is in %s", err, from.Name())
	}
	return nil
}

func (d *draft) discard() {
	d.file.Close()
	if d.target != "" {
		os.Remove(d.file.Name())
	}
}

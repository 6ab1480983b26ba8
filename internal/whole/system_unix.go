//go:build unix

package whole

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// takeOwner gives a file the user and group of another, and reports whether it could.
func takeOwner(file *os.File, of fs.FileInfo) bool {
	want := of.Sys().(*syscall.Stat_t)
	if info, err := file.Stat(); err == nil {
		have := info.Sys().(*syscall.Stat_t)
		if have.Uid == want.Uid && have.Gid == want.Gid {
			return true // some file systems refuse even a change to the same
		}
	}
	return file.Chown(int(want.Uid), int(want.Gid)) == nil
}

// syncFolder puts a rename on disk, where the folder can be read and its file system can do so.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer folder.Close()
	err = folder.Sync()
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.EBADF) {
		return nil
	}
	return err
}

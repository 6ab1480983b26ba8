//go:build !unix

package whole

import (
	"io/fs"
	"os"
)

// takeOwner does nothing: on Windows a new file takes its rights from its folder.
func takeOwner(*os.File, fs.FileInfo) bool { return true }

// syncFolder does nothing: Windows cannot sync a folder that is open for reading.
func syncFolder(string) error { return nil }

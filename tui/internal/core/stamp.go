package core

import (
	"io/fs"
	"os"
)

// A fileStamp tells one state of a file from another. That of a missing file is the zero value.
type fileStamp struct{ info fs.FileInfo }

func stampOf(path string) fileStamp {
	info, err := os.Stat(path)
	if err != nil {
		return fileStamp{}
	}
	os.SameFile(info, info) // Windows learns which file it is only when first asked
	return fileStamp{info}
}

func (s fileStamp) isMissing() bool { return s.info == nil }

// matches reports whether two stamps are of one file, not written in between.
func (s fileStamp) matches(other fileStamp) bool {
	if s.isMissing() || other.isMissing() {
		return false
	}
	isUnwritten := s.info.Size() == other.info.Size() && s.info.ModTime().Equal(other.info.ModTime())
	return isUnwritten && os.SameFile(s.info, other.info)
}

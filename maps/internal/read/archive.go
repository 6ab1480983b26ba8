package read

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"sync"

	"districts/maps/internal/source"
)

// Real maps unpack to at most some thirty times their size. The limit turns a
// bomb away before it fills the memory.
const (
	maxExpansion = 100
	anyExpansion = 64 << 20 // bytes, below which no ratio is refused
	maxWrappers  = 3
)

func unpackLimit(packed int) int { return min(source.MaxBytes, max(anyExpansion, maxExpansion*packed)) }

var (
	errUnpacksTooLarge = fmt.Errorf(
		"it unpacks past the limit of %d times its size or %d GiB; if it is real data, unpack it first",
		maxExpansion, source.MaxBytes>>30)
	errWrappedTooDeep = fmt.Errorf("archives are nested deeper than the limit of %d; unpack it first", maxWrappers)
)

// An allowance is how many more bytes may be unpacked from a file. Archives
// within archives draw on that of the outermost, so nesting does not multiply it.
type allowance struct{ bytes int }

// unpack reads r whole, and takes its size off the allowance.
func (a *allowance) unpack(r io.Reader, expected uint64) ([]byte, error) {
	var data bytes.Buffer
	data.Grow(int(min(expected, uint64(a.bytes))) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(r, int64(a.bytes)+1)); err != nil {
		return nil, damaged(err)
	}
	if data.Len() > a.bytes {
		a.bytes = 0
		return nil, errUnpacksTooLarge
	}
	a.bytes -= data.Len()
	return data.Bytes(), nil
}

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or cut off (%w); fetch it again", err)
}

// inside returns an empty file one archive deeper than outer.
func inside(outer File) (File, error) {
	if outer.wrappers == maxWrappers {
		return File{}, errWrappedTooDeep
	}
	inner := File{wrappers: outer.wrappers + 1, allowance: outer.allowance, Decimal: outer.Decimal, Queen: outer.Queen}
	if inner.allowance == nil {
		inner.allowance = &allowance{unpackLimit(len(outer.Data))}
	}
	return inner, nil
}

// gunzip returns the file that a gzip holds, named without the .gz.
func gunzip(file File) (File, error) {
	inner, err := inside(file)
	if err != nil {
		return File{}, err
	}
	inner.Name = file.Name
	inner.Layer = file.Layer
	inner.Beside = file.Beside
	inner.packedPath = "/vsigzip/" + file.path()
	if extension(file.Name) == ".gz" {
		inner.Name = file.Name[:len(file.Name)-len(".gz")]
	}
	r, err := gzip.NewReader(bytes.NewReader(file.Data))
	if err != nil {
		return File{}, damaged(err)
	}
	statedSize := binary.LittleEndian.Uint32(file.Data[len(file.Data)-4:])
	inner.Data, err = inner.allowance.unpack(r, uint64(statedSize))
	return inner, err
}

func readGzip(file File) (*source.Source, error) {
	inner, err := gunzip(file)
	if err != nil {
		return nil, err
	}
	return Read(inner)
}

// A zipEntry is a file in a zip. It is unpacked when it is first opened.
type zipEntry struct {
	name string
	open func() (File, error)
}

func isLitter(name string) bool {
	return strings.Contains(name, "__MACOSX") || strings.HasPrefix(path.Base(name), ".") || strings.HasSuffix(name, "/")
}

// zipEntries lists the files in a zip, without folders and what macOS leaves there.
func zipEntries(file File) ([]zipEntry, error) {
	blank, err := inside(file)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written out
		return nil, damaged(err)
	}
	var entries []zipEntry
	byName := map[string]zipEntry{}
	for _, packed := range archive.File {
		if isLitter(packed.Name) {
			continue
		}
		inner := blank
		inner.Name = packed.Name
		inner.packedPath = pathInZip(file, packed.Name)
		inner.Beside = func(other string) ([]byte, error) {
			sibling, ok := byName[strings.ToLower(SiblingName(packed.Name, other))]
			if !ok {
				return nil, nil
			}
			opened, err := sibling.open()
			return opened.Data, err
		}
		entry := zipEntry{packed.Name, sync.OnceValues(func() (File, error) { return unzip(packed, inner) })}
		entries = append(entries, entry)
		byName[strings.ToLower(entry.name)] = entry
	}
	return entries, nil
}

// unzip fills a file with an entry's bytes.
func unzip(packed *zip.File, file File) (File, error) {
	r, err := packed.Open()
	if err != nil {
		return File{}, damaged(err)
	}
	defer r.Close()
	file.Data, err = file.allowance.unpack(r, packed.UncompressedSize64)
	return file, err
}

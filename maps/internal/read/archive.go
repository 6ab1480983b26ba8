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
	"slices"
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

// unpack reads at most room bytes, and takes them off it.
func unpack(r io.Reader, expected uint64, room *int) ([]byte, error) {
	tooLarge := fmt.Errorf("it unpacks past the limit of %d times its size or %d GiB; if it is a real map, unpack it first", maxExpansion, source.MaxBytes>>30)
	var data bytes.Buffer
	data.Grow(int(min(expected, uint64(*room))) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(r, int64(*room)+1)); err != nil {
		return nil, damaged(err)
	}
	if *room -= data.Len(); *room < 0 {
		*room = 0
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or cut off (%w); fetch it again", err)
}

func readInner(outer, inner File) (*source.Source, error) {
	if inner.wrappers = outer.wrappers + 1; inner.wrappers > maxWrappers {
		return nil, fmt.Errorf("archives are nested deeper than the limit of %d", maxWrappers)
	}
	return Read(inner)
}

func readGzip(file File) (*source.Source, error) {
	r, err := gzip.NewReader(bytes.NewReader(file.Data))
	if err != nil {
		return nil, damaged(err)
	}
	inner, room := file, unpackLimit(len(file.Data))
	if inner.Data, err = unpack(r, uint64(binary.LittleEndian.Uint32(file.Data[len(file.Data)-4:])), &room); err != nil {
		return nil, err
	}
	if extension(file.Name) == ".gz" {
		inner.Name = file.Name[:len(file.Name)-len(".gz")]
	}
	return readInner(file, inner)
}

func isLitter(name string) bool {
	return strings.Contains(name, "__MACOSX") || strings.HasPrefix(path.Base(name), ".") || strings.HasSuffix(name, "/")
}

func readZip(file File) (*source.Source, error) {
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written out
		return nil, damaged(err)
	}
	room := unpackLimit(len(file.Data))
	open := func(name string) ([]byte, error) {
		at := slices.IndexFunc(archive.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
		if at < 0 {
			return nil, nil
		}
		r, err := archive.File[at].Open()
		if err != nil {
			return nil, damaged(err)
		}
		defer r.Close()
		return unpack(r, archive.File[at].UncompressedSize64, &room)
	}
	var layers []layer
	for _, entry := range archive.File {
		if isLitter(entry.Name) || !slices.Contains(Extensions(), extension(entry.Name)) {
			continue
		}
		read := sync.OnceValues(func() (*source.Source, error) {
			data, err := open(entry.Name)
			if err != nil {
				return nil, err
			}
			return readInner(file, File{Name: entry.Name, Data: data, Beside: func(other string) ([]byte, error) {
				return open(strings.TrimSuffix(entry.Name, path.Ext(entry.Name)) + other)
			}})
		})
		layers = append(layers, layer{entry.Name, func() int {
			if src, err := read(); err == nil {
				return 1 + len(src.Shapes)
			}
			return 0
		}, read})
	}
	return readLayer(layers, file.Layer)
}

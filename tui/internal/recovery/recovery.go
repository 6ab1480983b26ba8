// Package recovery keeps unsaved work in the user's state folder.
//
// Each map has a folder, named by a hash of where it came from. That holds the
// origin in full, and a saved file from each editor that has unsaved work on it.
package recovery

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"
)

const originFile = "origin.txt"

func root() (string, error) {
	if state := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(state) {
		return filepath.Join(state, "districts"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		base, err := os.UserConfigDir()
		return filepath.Join(base, "districts"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "districts"), err
}

// Origin names a map the same from any folder.
func Origin(name string) string {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		if path, err := filepath.Abs(name); err == nil {
			return path
		}
	}
	return name
}

// A Kept file is work that an editor left unsaved.
type Kept struct {
	Origin, Path string
	When         time.Time
}

// List returns all kept work, the newest first.
func List() (all []Kept) {
	base, _ := root()
	folders, _ := os.ReadDir(base) // no folder is no work
	for _, folder := range folders {
		all = append(all, keptIn(filepath.Join(base, folder.Name()))...)
	}
	slices.SortFunc(all, func(a, b Kept) int { return b.When.Compare(a.When) })
	return all
}

// keptIn returns the work kept in one map's folder.
func keptIn(folder string) (kept []Kept) {
	origin, _ := os.ReadFile(filepath.Join(folder, originFile))
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		info, err := file.Info()
		if err != nil || filepath.Ext(file.Name()) != ".geojson" {
			continue
		}
		kept = append(kept, Kept{
			Origin: cmp.Or(string(origin), "a map"),
			Path:   filepath.Join(folder, file.Name()),
			When:   info.ModTime(),
		})
	}
	return kept
}

// Discard deletes kept work, and its folder if that was the last.
func (k Kept) Discard() {
	folder := filepath.Dir(k.Path)
	os.Remove(k.Path)
	rest, _ := os.ReadDir(folder)
	if len(rest) == 1 && rest[0].Name() == originFile {
		os.RemoveAll(folder)
	}
}

// A Slot is one editor's file. Its methods may be called from any goroutine, and
// one with a lower turn than an earlier call does nothing.
type Slot struct {
	Kept
	lock sync.Mutex
	turn int
}

// NewSlot returns a slot that no other editor uses.
func NewSlot(origin string) *Slot { return &Slot{Kept: Kept{Origin: origin}} }

// Keep has save write the work to the slot's path.
func (s *Slot) Keep(turn int, save func(path string) error) error {
	s.lock.Lock()
	defer s.lock.Unlock()
	if turn < s.turn {
		return nil
	}
	s.turn = turn
	if s.Path == "" {
		base, err := root()
		if err != nil {
			return err
		}
		hash := fnv.New64a()
		hash.Write([]byte(s.Origin))
		folder := fmt.Sprintf("%016x", hash.Sum64())
		s.Path = filepath.Join(base, folder, fmt.Sprintf("%x.geojson", rand.Uint32()))
	}
	if err := os.MkdirAll(filepath.Dir(s.Path), 0o700); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(filepath.Dir(s.Path), originFile), []byte(s.Origin), 0o600); err != nil {
		return err
	}
	return save(s.Path)
}

// Clear deletes the slot's file.
func (s *Slot) Clear(turn int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if turn < s.turn {
		return
	}
	s.turn = turn
	if s.Path != "" {
		s.Discard()
	}
}

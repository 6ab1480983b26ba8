package recovery

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"
)

// A Slot is one editor's file. Its methods may be called from any goroutine, and
// one with a lower turn than an earlier call does nothing.
type Slot struct {
	origin string
	calls  sync.Mutex
	turn   int
	path   string // empty while there is no file
	lock   *flock.Flock
}

// NewSlot returns a slot that no other editor uses.
func NewSlot(origin string) *Slot { return &Slot{origin: origin} }

// TakeOver returns the slot that holds kept work, or a new one if another editor was quicker.
func (k Kept) TakeOver() *Slot {
	s := NewSlot(k.Origin)
	s.lock = hold(k.Path)
	if s.lock != nil {
		s.path = k.Path
	}
	return s
}

// Keep has save write the work to the slot's path.
func (s *Slot) Keep(turn int, save func(path string) error) error {
	s.calls.Lock()
	defer s.calls.Unlock()
	if turn < s.turn {
		return nil
	}
	s.turn = turn
	if s.path == "" {
		path, err := newPath(s.origin)
		if err != nil {
			return err
		}
		s.path = path
	}
	folder := filepath.Dir(s.path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	if s.lock == nil {
		s.lock = hold(s.path)
	}
	if err := os.WriteFile(filepath.Join(folder, originFile), []byte(s.origin), 0o600); err != nil {
		return err
	}
	return save(s.path)
}

func newPath(origin string) (string, error) {
	base, err := root()
	hash := fnv.New64a()
	hash.Write([]byte(origin))
	return filepath.Join(base, fmt.Sprintf("%016x", hash.Sum64()), fmt.Sprintf("%x.geojson", rand.Uint64())), err
}

// Clear deletes the slot's file, and its folder if that was the last.
func (s *Slot) Clear(turn int) {
	s.calls.Lock()
	defer s.calls.Unlock()
	if turn < s.turn {
		return
	}
	s.turn = turn
	path := s.path
	if path == "" {
		return
	}
	os.Remove(path)
	s.letGo() // Windows deletes no file that is open
	os.Remove(lockPath(path))
	folder := filepath.Dir(path)
	rest, _ := os.ReadDir(folder)
	if len(rest) == 1 && rest[0].Name() == originFile {
		os.Remove(filepath.Join(folder, originFile))
		os.Remove(folder)
	}
}

// Release leaves the slot's file for any editor to offer, as the end of the process would.
func (s *Slot) Release() {
	s.calls.Lock()
	defer s.calls.Unlock()
	s.letGo()
}

func (s *Slot) letGo() {
	if s.lock != nil {
		s.lock.Close()
	}
	s.lock = nil
	s.path = ""
}

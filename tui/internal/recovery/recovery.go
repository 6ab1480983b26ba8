// Package recovery keeps unsaved work in the user's state folder.
//
// Each map has a folder, named by a hash of where it came from. That holds the
// origin in full, and a saved file from each editor that has unsaved work on it.
// Beside each file is a lock, which its editor holds for as long as it runs.
package recovery

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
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

// List returns the kept work that no running editor holds, the newest first.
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
		work := Kept{
			Origin: cmp.Or(string(origin), "a map"),
			Path:   filepath.Join(folder, file.Name()),
			When:   info.ModTime(),
		}
		if work.IsAbandoned() {
			kept = append(kept, work)
		}
	}
	return kept
}

// Discard deletes kept work, unless an editor has taken it up since it was listed.
func (k Kept) Discard() { k.TakeOver().Clear(0) }

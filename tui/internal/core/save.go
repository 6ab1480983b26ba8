package core

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"districts/maps"
	"districts/maps/export"
	"districts/tui/internal/recovery"
)

// A file is where work is saved, and where it is kept until then.
type file struct {
	// Origin is where the map came from.
	Origin string
	onDisk Receipt
	slot   *recovery.Slot
	turn   int // orders writes to the slot
}

// A Receipt says what was saved, and where.
type Receipt struct {
	path     string
	stamp    fileStamp
	revision int
	placed   int // units, by the plan
}

// HasExtension reports whether a path has one of some extensions, in any case.
func HasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// Exportable returns the document as it is written.
func (d Document) Exportable() export.Document {
	return export.Document{Map: d.Map, Size: d.LeastSize(), Plan: &d.Plan, Colours: &d.Colours, Numbering: &d.Numbering}
}

// Save writes the document whole, or not at all.
func (d Document) Save(path string) (Receipt, error) {
	work := maps.Work{Solver: d.Solver, PlanFields: d.imported.all}
	for _, election := range d.Elections {
		work.Elections = append(work.Elections, maps.SavedElection{Sides: election.Sides(), Seats: election.SeatsEach()})
	}
	whole := d.Exportable()
	whole.Map = d.Held()
	err := whole.SaveWork(path, work)
	return Receipt{path: path, stamp: stampOf(path), revision: d.Revision, placed: d.Plan.Placed()}, err
}

// NoteSaved takes the receipt of a save that succeeded.
func (w *Work) NoteSaved(r Receipt) { w.onDisk = r }

// GiveUp has the work count as saved, so that it is not kept.
func (w *Work) GiveUp() { w.onDisk = Receipt{revision: w.Revision} }

// SavePath is empty until the user has picked one.
func (w *Work) SavePath() string { return w.onDisk.path }

// IsUnsaved also counts a search that has bettered the plan on disk, though that is no revision.
func (w *Work) IsUnsaved() bool {
	return w.Revision != w.onDisk.revision || 0 < w.onDisk.placed && w.onDisk.placed < w.Plan.Placed()
}

// Tampering says what has happened to the saved file since it was opened or saved.
func (w *Work) Tampering() (isChanged, isMissing bool) {
	now := stampOf(w.SavePath())
	return !now.matches(w.onDisk.stamp), now.isMissing()
}

// KeepAs has unsaved work kept under another origin, from now on.
func (w *Work) KeepAs(origin string) { w.Origin, w.slot = origin, recovery.NewSlot(origin) }

// Recovered marks the work as opened from what another editor kept, and so never saved.
func (w *Work) Recovered(kept recovery.Kept) {
	w.Origin, w.slot, w.onDisk = kept.Origin, kept.TakeOver(), Receipt{revision: -1}
}

// Keeper returns the call that brings the recovery file up to date. Any goroutine may make it.
func (w *Work) Keeper() func() error {
	w.turn++
	turn, slot, snapshot, isUnsaved := w.turn, w.slot, w.Document, w.IsUnsaved()
	return func() error {
		if !isUnsaved {
			slot.Clear(turn)
			return nil
		}
		err := slot.Keep(turn, func(path string) error {
			_, err := snapshot.Save(path)
			return err
		})
		if err != nil {
			return fmt.Errorf("unsaved work could not be kept: %w", err)
		}
		return nil
	}
}

// Clearer returns the call that deletes the recovery file.
func (w *Work) Clearer() func() {
	w.turn++
	turn, slot := w.turn, w.slot
	return func() { slot.Clear(turn) }
}

// Close leaves any unsaved work for another editor to offer.
func (w *Work) Close() error {
	defer w.slot.Release()
	return w.Keeper()()
}

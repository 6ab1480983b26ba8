// Package editor is the Bubble Tea model of the editor.
//
// # From a key to a frame
//
//  1. [Editor.Update] hands a key to press (keys.go), and the mouse to point (mouse.go). An open dialog
//     takes either. Otherwise the table of bindings names a method, or the tool in hand (tools.go) says
//     what a click does. A click on a hint (hints.go) presses its key.
//  2. An edit makes a new map, since maps never change. The old document (document.go) goes on the stack
//     for undo (workspace.go).
//  3. The plan is mended near the edit at once, so it is valid in every frame. After a change to the map
//     or its rules (paint.go, constrain.go), repair.go does that. Districts drawn by hand (drawing.go) go
//     through package redraw, and are then held by locks (lock.go, locking.go).
//  4. solve (solve.go) gives a copy of the document to a worker (worker.go), which looks for a better
//     plan off the UI loop. What it finds comes back to Update as events. The next edit cancels it, and
//     its late events are dropped. Figures (figures.go), remedies (remedies.go) and the places where the
//     selection can go (targets.go) follow the document in the background too.
//  5. [Editor.View] (view.go) lays out the header, the map that package mapview paints, the panel
//     (panel.go), the status line (status.go), the hints and any dialog.
//
// Only the UI loop changes an Editor. Other goroutines work on a copy of the
// document, and send an event.
//
// Files are read in open.go and written in save.go, and keep.go keeps unsaved
// work for next time.
package editor

// Package editor is the Bubble Tea model of the editor.
//
// # From a key to a frame
//
//  1. [Editor.Update] hands a key to press (keys.go), and the mouse to point (mouse.go).
//     An open dialog takes the key. Otherwise the table of bindings names a method.
//  2. A method that edits (paint.go, constrain.go) makes a new map, since maps never
//     change. The old document (document.go) goes on the stack for undo (workspace.go).
//  3. repair (repair.go) mends the plan near the edit at once, so it is valid in every frame.
//  4. solve (solve.go) gives a copy of the document to the worker (worker.go), which
//     looks for a better plan off the UI loop. What it finds comes back to Update as
//     events. The next edit cancels it, and its late events are dropped.
//  5. [Editor.View] (view.go) lays out the header, the map that package mapview
//     paints, the panel (panel.go), the status line and any dialog.
//
// Only the UI loop changes an Editor. Other goroutines work on a copy of the
// document, and send an event.
//
// Files are read in open.go and written in save.go, and keep.go keeps unsaved
// work for next time.
package editor

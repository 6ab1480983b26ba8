// Package editor is the Bubble Tea model of the editor. It joins the [core.Work] to the models that show it.
//
// # From a key to a frame
//
//  1. [Editor.Update] hands a key to press (keys.go), and the mouse to point (mouse.go). An open dialog
//     takes either. Otherwise the table of bindings names an action, or the tool in hand (tools.go) says
//     what a click does. A click on a hint (hints.go) presses its key.
//  2. An action begins a step of the work and edits it. The core mends the plan near the edit at once,
//     and returns a [core.Change], which showChange (workspace.go) follows.
//  3. A worker (plans.go) looks for a better plan on a copy of the document, off the UI loop. What it finds
//     comes back to Update as events. The next edit cancels it, and its late events are dropped.
//  4. The figures, the remedies (remedies.go) and the places where the selection can go (targets.go)
//     are handed the document, and follow it in the background too.
//  5. [Editor.View] (view.go) lays out the header, the map, the panel (panel.go), the status line
//     (status.go), the hints and any dialog.
//
// Only the UI loop changes an Editor. Files are read in open.go and written in save.go, and keep.go keeps
// unsaved work for next time.
package editor

package editor

import "districts/maps"

// A desk is the tool in hand, and what it holds.
type desk struct {
	brush  int
	stroke *stroke     // nil while the pen is up
	pair   *pairing    // nil unless a second unit is awaited
	grip   *screenCell // where the map is being dragged from
}

// putDown drops whatever was under way.
func (d *desk) putDown() {
	d.stroke = nil
	d.pair = nil
}

// undrawn returns the map whose partitions are all the plans: it has the user's rules, and nothing that was only drawn.
func (d document) undrawn() *maps.Map { return d.withoutLocks() }

package maps

import "districts/solvers/graph"

// Unedited returns the units and borders as they were read, all switched on.
func (m *Map) Unedited() *graph.Graph { return m.base }

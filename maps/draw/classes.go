package draw

import "districts/maps"

// classViews lists all the views of a graph with no geometry, that of [NewScene] first. It is empty for other maps.
func classViews(*maps.Map) []View { return nil }

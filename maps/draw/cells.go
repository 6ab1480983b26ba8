package draw

import "districts/maps"

// placed lays out a map whose units have positions, and reports whether it could.
func placed(*Scene) bool { return false }

func placeViews(*maps.Map) []View { return nil }

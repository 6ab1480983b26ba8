package draw

import (
	"slices"

	"districts/maps"
)

// A View is one way to lay a map out.
type View struct {
	Name string
	// Scene does the laying out, which can take a while.
	Scene func() *Scene
}

// Views lists the ways to lay a map out. The first is that of [NewScene].
func Views(m *maps.Map) []View {
	usual := View{"map", func() *Scene { return NewScene(m) }}
	if classes := classViews(m); len(classes) > 0 {
		return classes
	}
	return slices.Concat([]View{usual}, placeViews(m))
}

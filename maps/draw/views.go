package draw

// A View is one way to lay a map out.
type View struct {
	Name string
	// Scene does the laying out, which can take a while.
	Scene func() *Scene
}

// Views lists the ways to lay a map out, given its usual scene, which is the first.
func Views(usual *Scene) []View {
	m := usual.Map
	same := View{"map", func() *Scene { return usual }}
	if usual.Kind != Polygons {
		if classes := classViews(m); len(classes) > 0 {
			return classes
		}
		return []View{same}
	}
	views := []View{same}
	if m.Graph().Len() <= mostEvened {
		views = append(views, View{"equal room", usual.equalRoom})
	}
	if !m.HasShapes() {
		views[0].Name = "cells"
		views = append(views, View{"network", func() *Scene { return networkScene(m, positions(m)) }})
	}
	return views
}

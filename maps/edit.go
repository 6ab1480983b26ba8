package maps

// Switch returns the map with these units included or left out.
func (m *Map) Switch(on bool, units ...int) *Map {
	next := *m
	next.graph = m.graph.Switch(on, units...)
	return &next
}

package main

import "districts/maps"

// formReport is the part of each command's JSON that says what a district is.
type formReport struct {
	Size    int    `json:"size"`
	MaxSize int    `json:"max_size"`
	Shape   string `json:"shape"`

	question maps.Question
}

// formOf gives a district of any size the map's units as its most.
func formOf(m *maps.Map) formReport {
	q := m.Question()
	most := q.Most()
	if most == maps.AnySize {
		most = max(q.Size, m.Graph().Live())
	}
	return formReport{Size: q.Size, MaxSize: most, Shape: q.Shape(), question: q}
}

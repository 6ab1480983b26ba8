package read

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"

	"districts/maps/internal/jsonscan"
	"districts/maps/internal/text"
)

// isDistrictrPlan reports whether JSON is an object whose assignment gives districts by id.
func isDistrictrPlan(data []byte) bool {
	return bytes.Contains(data, []byte(`"assignment"`)) &&
		json.Valid(data) &&
		jsonscan.Value(data).Get("assignment").IsObject()
}

// districtrSheet lays out a plan that Districtr exported as JSON.
func districtrSheet(data []byte) ([]Sheet, error) {
	plan := jsonscan.Value(data)
	idField := cmp.Or(plan.Get("idColumn").Get("key").Text(), "id")
	rows := []text.Row{{Cells: []string{idField, "district"}}}
	add := func(id string, district jsonscan.Value) {
		rows = append(rows, text.Row{Line: len(rows), Cells: []string{id, district.Text()}})
	}
	for id, districts := range plan.Get("assignment").Members() {
		if districts.IsObject() {
			return nil, errors.New("the assignment of " + id + " is not a district")
		}
		if !districts.IsArray() {
			add(id, districts)
		}
		for _, district := range districts.Elements() {
			add(id, district)
		}
	}
	return []Sheet{{Rows: rows, Headed: true}}, nil
}

package read

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"strings"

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

// isListOfRows reports whether JSON is a table as the Census API gives one, or a list of flat objects.
func isListOfRows(data []byte) bool {
	s := jsonscan.New(data)
	if s.Peek() != '[' {
		return false
	}
	for range s.Elements() {
		first := s.Raw()
		for _, value := range first.Members() {
			if value.IsObject() || value.IsArray() {
				return false
			}
		}
		isRow := first.IsArray() || first.IsObject() && first.Get("geometry") == nil
		return isRow && json.Valid(data)
	}
	return false
}

func listedSheet(data []byte) Sheet {
	sheet := Sheet{Headed: true}
	var records []jsonscan.Value
	for line, element := range jsonscan.Value(bytes.TrimSpace(data)).Elements() {
		row := text.Row{Line: line + 1}
		for column, cell := range element.Elements() {
			row.Set(column, strings.TrimSpace(cell.Text()), nil)
		}
		sheet.Rows = append(sheet.Rows, row)
		records = append(records, element)
	}
	if records[0].IsObject() {
		sheet = RecordSheet(records)
	}
	// The API sends its numbers as text, so only true numbers keep their type.
	for _, row := range sheet.Rows {
		for column, typed := range row.Typed {
			if typed.IsText() {
				row.Typed[column] = nil
			}
		}
	}
	return sheet
}

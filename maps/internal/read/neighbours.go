package read

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"districts/internal/setting"
	"districts/maps/internal/jsonscan"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
)

// This file reads lists of neighbours as they are published.

// outOfState is the node by which Dave's Redistricting marks the units on the state's edge.
const outOfState = "OUT_OF_STATE"

// isNeighbourLists reports whether JSON is an object with a list of ids for each id.
func isNeighbourLists(data []byte) bool {
	found := false
	for _, list := range jsonscan.Value(bytes.TrimSpace(data)).Members() {
		if !list.IsArray() {
			return false
		}
		for _, id := range list.Elements() {
			if id.IsArray() || id.IsObject() || id.Text() == "" {
				return false
			}
			found = true
		}
	}
	return found
}

func readNeighbourLists(data []byte) (*source.Source, error) {
	lists := jsonscan.Value(bytes.TrimSpace(data))
	var list edgeList
	for id := range lists.Members() {
		if id != outOfState {
			list.unit(id)
		}
	}
	for id, neighbours := range lists.Members() {
		for _, value := range neighbours.Elements() {
			neighbour := value.Text()
			if id == outOfState || neighbour == outOfState {
				continue
			}
			if _, known := list.numbers[neighbour]; !known {
				return nil, fmt.Errorf("%q has the neighbour %q, which has no list of its own", id, neighbour)
			}
			list.border(id, neighbour)
		}
	}
	return list.source()
}

// The Census's county adjacency file has a row for each county and neighbour. Since 2023 it has a header
// and bars. In 2010 it had tabs, and named each county only on the first of its rows.
const (
	countyNameAt = iota
	countyIDAt
	neighbourNameAt
	neighbourIDAt
	lengthAt
)

func isCountyID(cell string) bool { return len(cell) == 5 && strings.Trim(cell, "0123456789") == "" }

// countyRows returns the rows of such a file from its header on, or nil.
func countyRows(rows []text.Row) []text.Row {
	at := slices.IndexFunc(rows[:min(len(rows), maxTitleRows)], func(row text.Row) bool {
		isData := isCountyID(row.Cell(countyIDAt)) && isCountyID(row.Cell(neighbourIDAt))
		return isAdjacencyHeader(row) || isData && strings.Contains(row.Cell(countyNameAt), ", ")
	})
	if at < 0 || at > 0 && !isAdjacencyHeader(rows[at]) { // other headings may mean other columns
		return nil
	}
	return rows[at:]
}

func isAdjacencyHeader(row text.Row) bool {
	return strings.EqualFold(row.Cell(neighbourIDAt), "Neighbor GEOID")
}

func looksLikeCountyAdjacency(data []byte) bool { return countyRows(firstRows(data)) != nil }

func readCountyAdjacency(file File) (*source.Source, error) {
	rows, err := text.Table(string(file.Data))
	if err != nil {
		return nil, err
	}
	rows = countyRows(rows)
	var list edgeList
	names := map[string]string{}
	county, corners := "", 0
	for _, row := range rows {
		neighbour := row.Cell(neighbourIDAt)
		if isAdjacencyHeader(row) {
			continue
		}
		if row.Cell(countyIDAt) != "" {
			county = row.Cell(countyIDAt)
			names[county] = row.Cell(countyNameAt)
		}
		if !isCountyID(county) || neighbour != "" && !isCountyID(neighbour) {
			return nil, fmt.Errorf("line %d: a county's GEOID has five digits; fetch the file again", row.Line)
		}
		list.unit(county)
		length, err := strconv.ParseFloat(row.Cell(lengthAt), 64)
		switch {
		case neighbour == "" || neighbour == county:
		case err == nil && length == 0 && !file.Queen:
			corners++
		default:
			list.border(county, neighbour)
			names[neighbour] = row.Cell(neighbourNameAt)
		}
	}
	src, err := list.source()
	if err != nil {
		return nil, err
	}
	for _, id := range src.IDs {
		record := jsonscan.Value{}.With("GEOID", jsonscan.Quote(id)).With("NAME", jsonscan.Quote(names[id]))
		src.Records = append(src.Records, record)
	}
	src.IDField = "GEOID"
	src.KnowsCorners = rows[0].Cell(lengthAt) != ""
	if corners > 0 {
		src.Notef("rows for counties that meet only at a point were left out (%d); %s keeps them", corners, setting.Adjacency.To("queen"))
	} else if !src.KnowsCorners {
		src.Notef("this list counts counties that meet only at a point as neighbours")
	}
	return src, nil
}

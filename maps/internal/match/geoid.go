package match

import (
	"slices"
	"strings"

	"districts/maps/internal/text"
)

// A censusPart is a piece of a GEOID, and the headings that the Census and others give it.
type censusPart struct {
	width    int
	headings []string
}

var (
	statePart = censusPart{2, []string{"state", "st"}}
	// The parts that may follow the state, each within the one before.
	censusHierarchies = [][]censusPart{
		{countyPart, tractPart, {4, []string{"block", "tabblock"}}},
		{countyPart, tractPart, {1, []string{"blockgroup", "blkgrp", "bg"}}},
		{countyPart, tractPart},
		{countyPart, {6, []string{"vtd", "votingdistrict"}}},
		{countyPart, {5, []string{"countysubdivision", "cousub"}}},
		{countyPart},
		{{5, []string{"place"}}},
		{{3, []string{"sldl", "statelegislativedistrictlowerchamber"}}},
		{{3, []string{"sldu", "statelegislativedistrictupperchamber"}}},
	}
	countyPart = censusPart{3, []string{"county", "cnty"}}
	tractPart  = censusPart{6, []string{"tract", "censustract"}}
)

// isCalled allows for endings such as those of STATEFP20, TRACTCE, VTDST and NHGIS's COUNTYA.
func (p censusPart) isCalled(heading string) bool {
	name := strings.Join(text.HeadingWords(heading), "")
	return slices.ContainsFunc(p.headings, func(stem string) bool {
		ending, ok := strings.CutPrefix(name, stem)
		return ok && slices.Contains([]string{"", "fp", "fips", "fipscode", "code", "ce", "st", "a"}, ending)
	})
}

// IsCensusPart reports whether a heading may be that of a piece of a GEOID.
func IsCensusPart(heading string) bool {
	parts := slices.Concat(censusHierarchies...)
	return slices.ContainsFunc(append(parts, statePart), func(p censusPart) bool { return p.isCalled(heading) })
}

// in returns the column that holds the part as a code, and not as a name, or -1.
func (p censusPart) in(columns []Column) int {
	return slices.IndexFunc(columns, func(c Column) bool {
		if len(c.Values) == 0 || !p.isCalled(c.Name) {
			return false
		}
		middle := c.Values[len(c.Values)/2]
		return len(middle) <= p.width && strings.ContainsAny(middle, "0123456789")
	})
}

// GEOID returns the finest GEOID whose parts the columns hold. If they lack the state, it is that of an example.
func GEOID(columns []Column, example string) (geoid Column, found bool) {
	for _, hierarchy := range censusHierarchies {
		start := ""
		if statePart.in(columns) >= 0 {
			hierarchy = slices.Concat([]censusPart{statePart}, hierarchy)
		} else if len(example) > statePart.width && isDigits(example[:statePart.width]) {
			start = example[:statePart.width]
		} else {
			break
		}
		if !slices.ContainsFunc(hierarchy, func(p censusPart) bool { return p.in(columns) < 0 }) {
			return assembled(columns, start, hierarchy), true
		}
	}
	return Column{}, false
}

func assembled(columns []Column, start string, parts []censusPart) (geoid Column) {
	geoid.Values = slices.Repeat([]string{start}, len(columns[0].Values))
	var names []string
	for _, part := range parts {
		at := part.in(columns)
		geoid.Parts = append(geoid.Parts, at)
		names = append(names, columns[at].Name)
		for row, value := range columns[at].Values {
			geoid.Values[row] += Padded(value, part.width)
		}
	}
	geoid.Name = strings.Join(names, "+")
	return geoid
}

// Padded gives a code back the leading zeros that a spreadsheet took.
func Padded(code string, width int) string {
	return strings.Repeat("0", max(0, width-len(code))) + code
}

// Package export writes maps and plans to files, in the format that each
// extension names. A file is written whole or not at all.
package export

import (
	"bufio"
	"slices"
	"strconv"

	"districts/internal/whole"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
)

// A Document is a map, with or without a plan.
type Document struct {
	Map  *maps.Map
	Size int
	// Plan is nil to write the map alone.
	Plan *solvers.Plan
	// Colours are chosen afresh if nil.
	Colours *draw.Colours
	// Numbering labels the districts. If it is nil, they are numbered in order.
	Numbering *maps.Numbering
	// Hosts gives the district of each absorbed leftover.
	Hosts map[int]*graph.Star
	// Dissolve gives .geojson files a feature for each district, not each unit. [Document.Save] is not affected.
	Dissolve bool
	// Centers gives .csv files a column with the center of each unit's district.
	Centers bool
}

// A format is one kind of file. To add one, add a row to formats.
type format struct {
	extension string
	forPlan   bool // it can hold a map with a plan
	forMap    bool // it can hold a map alone
	write     func(*bufio.Writer, Document) error
}

var formats = []format{
	{extension: ".csv", write: writeAssignment, forPlan: true},
	{extension: ".geojson", write: writeGeoJSON, forPlan: true, forMap: true},
	{extension: ".svg", write: writeSVG, forPlan: true, forMap: true},
	{extension: ".png", write: writePNG, forPlan: true, forMap: true},
	{extension: ".json", write: writeDualGraph, forMap: true},
	{extension: ".gal", write: writeGAL, forMap: true},
	{extension: ".edges", write: writeEdges, forMap: true},
	{extension: ".grid", write: writeGrid, forMap: true},
	{extension: ".cnf", write: writeCNF, forMap: true},
	{extension: ".lp", write: writeLP, forMap: true},
}

// Extensions lists the formats that can hold the document.
func (d Document) Extensions() (extensions []string) {
	for _, f := range formats {
		if d.Plan != nil && f.forPlan || d.Plan == nil && f.forMap {
			extensions = append(extensions, f.extension)
		}
	}
	return extensions
}

// Check reports early, before long work, whether the paths could be written.
func (d Document) Check(paths ...string) error {
	if err := d.checkDissolve(paths); err != nil {
		return err
	}
	return whole.Check(paths, d.Extensions())
}

// A File is an output ready to be written.
type File struct{ file whole.File }

// Write writes files. If one fails, all are left as they were.
func Write(files ...File) error {
	all := make([]whole.File, len(files))
	for i, f := range files {
		all[i] = f.file
	}
	return whole.Write(all...)
}

func files(paths, extensions []string, write func(w *bufio.Writer, extension string) error) (outputs []File) {
	for _, file := range whole.Files(paths, extensions, write) {
		outputs = append(outputs, File{file})
	}
	return outputs
}

// Files returns the document as an output for each path.
func (d Document) Files(paths ...string) []File {
	return files(paths, d.Extensions(), func(w *bufio.Writer, extension string) error {
		at := slices.IndexFunc(formats, func(f format) bool { return f.extension == extension })
		return formats[at].write(w, d)
	})
}

// Write writes the document to every path. If one fails, all are left as they were.
func (d Document) Write(paths ...string) error { return Write(d.Files(paths...)...) }

// numbers returns each unit's district number, or 0. An absorbed unit has its host's.
func (d Document) numbers() []int {
	numbers := make([]int, d.Map.Graph().Len())
	for number, star := range d.Plan.Districts() {
		numbers[star.Center] = number
		for _, leaf := range star.Leaves {
			numbers[leaf] = number
		}
	}
	for unit, host := range d.Hosts {
		numbers[unit] = numbers[host.Center]
	}
	return numbers
}

// labels returns each district's label by its number. That of 0 is empty.
func (d Document) labels() []string { return d.spell(maps.Numbering.Of, "") }

// jsonLabels is labels, as JSON values.
func (d Document) jsonLabels() []string { return d.spell(maps.Numbering.JSON, "null") }

func (d Document) spell(labelOf func(maps.Numbering, int) string, none string) []string {
	labels := append(make([]string, 0, d.Plan.Len()+1), none)
	if d.Numbering == nil {
		for number := range d.Plan.Len() {
			labels = append(labels, strconv.Itoa(number+1))
		}
		return labels
	}
	numbering := d.Numbering.Follow(*d.Plan)
	for _, star := range d.Plan.Districts() {
		labels = append(labels, labelOf(numbering, star.Center))
	}
	return labels
}

func (d Document) colours() draw.Colours {
	if d.Colours != nil {
		return *d.Colours
	}
	return draw.ColourPlan(d.Map.Graph(), *d.Plan)
}

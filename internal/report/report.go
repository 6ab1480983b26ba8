// Package report writes an audit as one web page, which needs no network and no script.
//
// The page's words are in page.html. The rest of the package turns findings into
// the figures and pictures that it names. Users' text reaches the page only
// through html/template or the SVG painter, and both escape it.
package report

import (
	"bufio"
	_ "embed"
	"html/template"
	"path/filepath"
	"strings"

	"districts/internal/svg"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
)

// Contents are what a report tells.
type Contents struct {
	Ensemble *audit.Ensemble
	Findings audit.Findings
	Plan     *maps.Assignment
	Command  string
	Version  string
	Notes    []string
}

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	styleText string
	//go:embed page.js
	scriptText string
)

// A page is the Contents with what several parts of the report share. Its methods are for the template.
type page struct {
	Contents
	Map *maps.Map
	// Lead is the first side of the first election, which the finding and the maps are about.
	Lead     side
	Contests []contest
	// Districts are the plan's, if there is one.
	Districts table

	scene    *draw.Scene
	election *audit.Election
}

// Write writes the page.
func Write(w *bufio.Writer, contents Contents) error {
	m := contents.Ensemble.Map()
	p := &page{Contents: contents, Map: m, scene: draw.NewTrueScene(m)}
	for _, tallies := range contents.Findings.Tallies {
		p.Contests = append(p.Contests, newContest(tallies, contents.Plan))
	}
	p.Lead = p.Contests[0].Sides[0]
	p.election = p.Lead.Election()
	if p.Plan != nil {
		p.Districts = p.tabulate(p.Plan.Groups)
	}
	layout, err := template.New("page").Funcs(functions).Parse(pageText)
	if err != nil {
		return err
	}
	return layout.Execute(w, p)
}

var functions = template.FuncMap{
	"base":    filepath.Base,
	"count":   draw.Count,
	"grouped": grouped,
	"list":    list,
	"percent": draw.Percent,
	"safe":    draw.Safe,
	"signed":  draw.Signed,
	"style":   func() template.CSS { return template.CSS(styleText) },
	"script":  func() template.JS { return template.JS(scriptText) },
	"hatch":   func() template.HTML { return svg.Hatch },
	"svg":     inline,
}

func inline(picture draw.Picture) (template.HTML, error) {
	var text strings.Builder
	w := bufio.NewWriter(&text)
	err := svg.WriteInline(w, picture)
	w.Flush() // a Builder never fails
	return template.HTML(text.String()), err
}

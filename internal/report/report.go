// Package report writes findings as one web page, which needs no network and no script.
//
// A page's words are in its template, and parts.html has what pages share. The rest of the
// package makes the figures and pictures that they name. Users' text reaches a page only
// through html/template or the SVG painter, and both escape it.
package report

import (
	"bufio"
	"embed"
	"html/template"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"districts/internal/svg"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/draw"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed page.css
	styleText string
	//go:embed page.js
	scriptText string
)

// An Origin says how to repeat a report.
type Origin struct {
	Command, Version string
	// Notes say how the files were read.
	Notes []string
}

// A heading is what every page has.
type heading struct {
	Origin
	Title  string
	Map    *maps.Map
	Inputs []maps.Input
}

func newHeading(kind string, m *maps.Map, origin Origin, plans ...maps.Assignment) heading {
	h := heading{origin, kind + " of " + filepath.Base(m.Name()), m, m.Inputs()}
	for _, plan := range plans {
		for _, input := range plan.Inputs {
			if !slices.Contains(h.Inputs, input) {
				h.Inputs = append(h.Inputs, input)
			}
		}
	}
	return h
}

func write[Page any](w *bufio.Writer, name string, page Page) error {
	layout, err := template.New(name).Funcs(functions).ParseFS(templates, name, "parts.html")
	if err != nil {
		return err
	}
	return layout.Execute(w, page)
}

var functions = template.FuncMap{
	"count":   draw.Count,
	"grouped": func(number *big.Int) string { return words.Grouped(number.String()) },
	"list":    func(names []string) string { return draw.Safe(words.List(names)) },
	"percent": words.Percent,
	"tenths":  words.Tenths,
	"safe":    draw.Safe,
	"totals":  sideBySide,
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

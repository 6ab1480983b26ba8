package read

import (
	"strings"

	"golang.org/x/net/html"
)

// describedData returns the fields of a description that is an HTML table, as
// ArcGIS writes them: each innermost row of two cells is a name and its value.
func describedData(description string) (data []kmlDatum) {
	var cells []string // of the latest row to open
	tokens := html.NewTokenizer(strings.NewReader(description))
	endRow := func() {
		if len(cells) == 2 {
			field := strings.TrimSuffix(strings.TrimSpace(cells[0]), ":")
			if field != "" && !strings.EqualFold(field, "Field Name") {
				data = append(data, kmlDatum{field, strings.TrimSpace(cells[1])})
			}
		}
		cells = nil
	}
	for {
		kind := tokens.Next()
		if kind == html.TextToken && cells != nil {
			cells[len(cells)-1] += strings.ReplaceAll(string(tokens.Text()), "\n", " ")
		}
		tag, _ := tokens.TagName()
		opens := kind == html.StartTagToken
		switch name := string(tag); {
		case kind == html.ErrorToken:
			return data
		case opens && (name == "td" || name == "th"):
			cells = append(cells, "")
		case opens && name == "table":
			cells = nil
		case name == "tr" || name == "table":
			endRow()
		}
	}
}

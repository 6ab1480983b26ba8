package report

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"districts/internal/png"
	"districts/internal/score"
	"districts/internal/svg"
	"districts/internal/whole"
	"districts/internal/words"
	"districts/maps"
	"districts/maps/draw"
)

// ScoreExtensions are the formats of [ScoreFiles].
var ScoreExtensions = []string{".html", ".csv", ".svg", ".png", ".geojson"}

// ScoreFiles returns some plans as an output for each path. A picture is of the last, shaded by something if that
// is not empty, and else by what changed.
func ScoreFiles(cards []*score.Card, origin Origin, shade string, paths ...string) []whole.File {
	last := cards[len(cards)-1]
	sheet := sync.OnceValues(func() (draw.Picture, error) {
		picture := last.Picture(draw.NewTrueScene(last.Map))
		var err error
		switch {
		case shade != "":
			picture, err = last.Shaded(picture, shade)
		case last.Change != nil:
			picture = last.Changes(picture)
		}
		return picture.Sheet(), err
	})
	return whole.Files(paths, ScoreExtensions, func(w *bufio.Writer, extension string) error {
		switch extension {
		case ".html":
			return WriteScore(w, cards, origin)
		case ".csv":
			return writeTable(w, cards)
		case ".geojson":
			return writeOutlines(w, cards)
		}
		picture, err := sheet()
		if err != nil {
			return err
		}
		return writePicture(w, picture, extension)
	})
}

func writePicture(w *bufio.Writer, picture draw.Picture, extension string) error {
	if extension == ".png" {
		return png.Write(w, picture)
	}
	return svg.Write(w, picture)
}

// number is empty for no value.
func number(value float64) string {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// writeTable has a row for each district of each plan.
func writeTable(w *bufio.Writer, cards []*score.Card) error {
	headings := []string{"plan", "district"}
	var rows []map[string]string
	for _, card := range cards {
		columns := card.Columns()
		for _, column := range columns {
			if !slices.Contains(headings, column.Key) {
				headings = append(headings, column.Key)
			}
		}
		for at, group := range card.Plan.Groups {
			row := map[string]string{"plan": card.Name, "district": group.Label}
			for _, column := range columns {
				row[column.Key] = number(column.Values[at])
			}
			rows = append(rows, row)
		}
	}
	if len(cards) == 1 {
		headings = headings[1:]
	}
	table := csv.NewWriter(w)
	table.Write(headings)
	for _, row := range rows {
		var cells []string
		for _, heading := range headings {
			cells = append(cells, words.Guard(row[heading]))
		}
		table.Write(cells)
	}
	table.Flush()
	return table.Error()
}

// writeOutlines has a feature for each district of each plan.
func writeOutlines(w *bufio.Writer, cards []*score.Card) error {
	if !cards[0].Map.HasShapes() {
		return fmt.Errorf("%s has no shapes, so its districts have no outlines", cards[0].Map.Name())
	}
	quoted := func(name, text string) maps.Property {
		value, _ := json.Marshal(text) // text always encodes
		return maps.Property{Name: name, JSON: string(value)}
	}
	var regions []maps.Region
	for _, card := range cards {
		columns, colours := card.Columns(), card.Colours()
		for at, group := range card.Plan.Groups {
			region := maps.Region{ID: group.Label, Units: group.Units}
			region.Properties = []maps.Property{quoted("district", group.Label), quoted("fill", draw.Hex(colours[at]))}
			if len(cards) > 1 {
				region.ID = card.Name + " " + group.Label
				region.Properties = append(region.Properties, quoted("plan", card.Name))
			}
			for _, column := range columns {
				name := strings.ReplaceAll(column.Key, "polsby-popper", "polsby_popper") // as solve writes it
				region.Properties = append(region.Properties, maps.Property{Name: name, JSON: cmp.Or(number(column.Values[at]), "null")})
			}
			regions = append(regions, region)
		}
	}
	return cards[0].Map.WriteRegions(w, regions)
}

package export

import (
	"bufio"
	"fmt"
	"math"
	"path/filepath"

	"districts/internal/png"
	"districts/internal/svg"
	"districts/internal/whole"
	"districts/maps"
	"districts/maps/draw"
)

var pictureExtensions = []string{".svg", ".png"}

// CheckPicture reports early whether a picture could be written to the paths.
func CheckPicture(paths ...string) error { return whole.Check(paths, pictureExtensions) }

// PictureFiles returns a picture as an output for each path, in SVG or PNG.
func PictureFiles(picture draw.Picture, paths ...string) []File {
	return files(paths, pictureExtensions, func(w *bufio.Writer, extension string) error {
		if extension == ".png" {
			return png.Write(w, picture)
		}
		return svg.Write(w, picture)
	})
}

func writeSVG(w *bufio.Writer, d Document) error { return svg.Write(w, d.picture()) }

func writePNG(w *bufio.Writer, d Document) error { return png.Write(w, d.picture()) }

func (d Document) picture() draw.Picture {
	picture := draw.PlanPicture{
		Scene:   draw.NewTrueScene(d.Map),
		Caption: filepath.Base(d.Map.Name()),
		Bare:    d.Plan == nil,
	}
	if d.Plan == nil {
		return picture
	}
	picture.Plan = *d.Plan
	picture.Colours = d.colours()
	if d.Numbering != nil {
		picture.Number = d.Numbering.Follow(*d.Plan).Of
	}
	picture.Hosts = d.Hosts
	picture.Caption += ": " + d.kind()
	leftover := d.Map.Graph().Live() - d.Plan.Placed()
	if leftover > 0 {
		picture.Caption += fmt.Sprintf(", %d left over (hatched)", leftover)
	}
	return picture
}

// kind says what the plan's districts are, and not what they were allowed to be.
func (d Document) kind() string {
	q := d.question()
	found := maps.Question{Size: maps.AnySize}
	worst := 0.0
	for _, star := range d.Plan.Districts() {
		found.Size, found.MaxSize = min(found.Size, len(star.Leaves)+1), max(found.MaxSize, len(star.Leaves)+1)
		worst = max(worst, math.Abs(d.Map.Deviation(star.Members(), d.Size)))
	}
	text := draw.Count(d.Plan.Len(), "district")
	switch {
	case d.Plan.Len() == 0:
		return text
	case q.Most() < maps.AnySize:
		text += " of " + found.Sizes()
	}
	if d.Map.HasPopulation() && q.HasIdeal() && d.Hosts == nil {
		text += ", within " + draw.Percent(worst) + " of the ideal population"
	}
	return text
}

package read

import (
	"errors"
	"fmt"
	"strings"

	"districts/maps/internal/source"
)

// A layer is one of several maps in a file.
type layer struct {
	name     string
	polygons func() int
	read     func() (*source.Source, error)
}

// readLayer reads the layer of a name or, with none given, that with most polygons.
func readLayer(layers []layer, wanted string) (*source.Source, error) {
	var names []string
	best, most := -1, -1
	for i, l := range layers {
		names = append(names, l.name)
		if wanted == "" && len(layers) > 1 {
			if polygons := l.polygons(); polygons > most {
				best, most = i, polygons
			}
		} else if wanted == "" || strings.EqualFold(l.name, wanted) || strings.EqualFold(stem(l.name), stem(wanted)) && best < 0 {
			best = i
		}
	}
	switch {
	case len(layers) == 0:
		return nil, errors.New("it holds no map")
	case best < 0:
		return nil, fmt.Errorf("there is no layer %q; the layers are %s", wanted, strings.Join(names, ", "))
	}
	src, err := layers[best].read()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", layers[best].name, err)
	}
	if src.Layered = true; wanted == "" && len(layers) > 1 {
		src.Notef("reading the layer %s, which has most polygons; choose among %s with --layer", layers[best].name, strings.Join(names, ", "))
	}
	return src, nil
}

// stem drops a name's folder and extension.
func stem(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	return name[:len(name)-len(extension(name))]
}

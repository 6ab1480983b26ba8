package read

import (
	"errors"
	"fmt"
	"path"
	"strings"

	"districts/internal/setting"
	"districts/internal/words"
	"districts/maps/internal/source"
)

// A layer is one of several maps in a file.
type layer struct {
	name     string
	polygons func() int
	read     func() (*source.Source, error)
}

// A noLayerError says that --layer names none.
type noLayerError struct {
	wanted string
	layers []layer
}

func (e *noLayerError) Error() string {
	return fmt.Sprintf("there is no layer %q; the layers are %s", e.wanted, layerNames(e.layers))
}

// A layerError is a fault in a layer that was found.
type layerError struct {
	name  string
	cause error
}

func (e *layerError) Error() string { return e.name + ": " + e.cause.Error() }
func (e *layerError) Unwrap() error { return e.cause }

// readLayer reads the layer of a name or, with none given, that with most polygons.
func readLayer(layers []layer, wanted string) (*source.Source, error) {
	if len(layers) == 0 {
		return nil, errors.New("it holds no map")
	}
	candidates := layers
	if wanted != "" {
		candidates = layersCalled(layers, wanted)
	}
	if len(candidates) == 0 {
		return nil, &noLayerError{wanted, layers}
	}
	chosen := fullestLayer(candidates)
	src, err := chosen.read()
	if err != nil {
		return nil, &layerError{chosen.name, err}
	}
	src.Layered = true
	if len(candidates) > 1 {
		src.Notef("reading the layer %s, which has most polygons; choose among %s with %s",
			chosen.name, layerNames(candidates), setting.Layer)
	}
	return src, nil
}

// layersCalled returns the layers that fit a name most closely. The name may leave
// out a layer's folder and extension, but what follows a dot in it must match.
func layersCalled(layers []layer, wanted string) (found []layer) {
	for _, fits := range []func(name string) bool{
		func(name string) bool { return name == wanted },
		func(name string) bool { return strings.EqualFold(name, wanted) },
		func(name string) bool { return strings.EqualFold(withoutExtension(name), wanted) },
		func(name string) bool { return strings.EqualFold(withoutFolder(name), withoutFolder(wanted)) },
		func(name string) bool { return strings.EqualFold(stem(name), withoutFolder(wanted)) },
	} {
		for _, l := range layers {
			if fits(l.name) {
				found = append(found, l)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

func fullestLayer(layers []layer) layer {
	fullest, most := layers[0], -1
	if len(layers) == 1 {
		return fullest
	}
	for _, l := range layers {
		if polygons := l.polygons(); polygons > most {
			fullest, most = l, polygons
		}
	}
	return fullest
}

func layerNames(layers []layer) string {
	const shown = 30 // every layer of most files, but not a folder for each county
	var names []string
	for _, l := range layers {
		names = append(names, l.name)
	}
	return words.First(shown, names)
}

func withoutFolder(name string) string { return name[strings.LastIndexAny(name, `/\`)+1:] }

func withoutExtension(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// stem drops a name's folder and extension.
func stem(name string) string { return withoutExtension(withoutFolder(name)) }

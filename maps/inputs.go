package maps

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"districts/maps/internal/read"
)

// An Input is a file as it was when it was read.
type Input struct {
	Name string
	// SHA256 is in hexadecimal.
	SHA256 string
}

// Inputs returns the files that the map and its joined tables came from, if [Options.Fingerprint] was set.
func (m *Map) Inputs() []Input { return slices.Clone(m.witness.inputs) }

// A witness notes the files that are read, if it is on. Pipes can be read only once, so it must be there at the time.
type witness struct {
	isOn   bool
	inputs []Input
}

// watch notes a file, and makes it note any that are read beside it.
func (w *witness) watch(file *read.File) {
	if !w.isOn {
		return
	}
	w.note(file.Name, file.Data)
	beside := file.Beside
	if beside == nil {
		return
	}
	name := file.Name
	file.Beside = func(ending string) ([]byte, error) {
		data, err := beside(ending)
		if data != nil {
			w.note(read.SiblingName(name, ending), data)
		}
		return data, err
	}
}

func (w *witness) note(name string, data []byte) {
	input := Input{name, fmt.Sprintf("%x", sha256.Sum256(data))}
	if !slices.Contains(w.inputs, input) {
		w.inputs = append(slices.Clip(w.inputs), input) // earlier maps share the list
	}
}

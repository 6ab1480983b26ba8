package maps

import (
	"sync"

	"districts/geo"
	"districts/grid"
	"districts/internal/measure"
	"districts/internal/setting"
	"districts/maps/internal/lookup"
	"districts/maps/internal/naming"
	"districts/maps/internal/planfile"
	"districts/maps/internal/source"
	"districts/maps/internal/text"
	"districts/solvers/graph"
)

// A Map is a set of units and the borders between them. Units are numbered from
// 0 and keep their numbers for life. A Map never changes: an edit returns a new
// one, at a cost that follows the edit, and any goroutine may read either.
type Map struct {
	*loaded
	graph    *graph.Layered
	cells    *grid.Set
	question Question
	weights  weights
	seats    []int           // of each unit's district, if they differ
	groups   []measure.Group // of the question's shares
	earlier  []int32         // each unit's district in the plan to compare with, if any
}

// loaded is the part of a map that no edit touches.
type loaded struct {
	name     string
	src      *source.Source
	names    naming.Names
	numbers  func() map[string]int
	water    func() waterUnits
	index    *lookup.Index
	known    *known
	space    geo.Space
	base     *graph.Graph
	measured geo.Contacts // empty unless the borders were found from shapes
	queen    bool
	snap     *float64  // as in Options
	decimal  text.Mark // of numbers that are written as text, if it was given
	witness  witness
	joined   *lastJoin        // nil if no table was joined
	blocks   *planfile.Blocks // nil if no table of them was given
}

// known has what measures read. Shapes are by the cells, which painting adds to.
type known struct {
	regions source.Memo[string, regions]
	shapes  source.Memo[*grid.Set, *Measures]
	ground  source.Memo[*grid.Set, *measure.Ground]
}

func newMap(l *loaded) *Map {
	l.numbers = sync.OnceValue(func() map[string]int {
		numbers := make(map[string]int, len(l.names.IDs))
		for unit, id := range l.names.IDs {
			numbers[id] = unit
		}
		return numbers
	})
	l.survey()
	return &Map{
		loaded:   l,
		graph:    graph.Layer(l.base),
		cells:    l.src.Cells,
		question: savedQuestion(l.src),
	}
}

// survey prepares what takes a pass over every record to learn. Each part is worked out when it is first asked for.
func (l *loaded) survey() {
	l.index = lookup.NewIndex(l.src, l.names)
	l.known = &known{}
	l.water = sync.OnceValue(l.findWater)
}

// Name returns what the map was loaded by: a path, a sample's name or a grid's size.
func (m *Map) Name() string { return m.name }

// Notes returns what the user should know of how the map was read.
func (m *Map) Notes() []string { return m.NotesIn(setting.Flags) }

// NotesIn is [Map.Notes] in the words of one of the program's front ends.
func (m *Map) NotesIn(wording setting.Wording) []string { return m.src.Notes.In(wording) }

// Graph returns the units and borders, with all edits.
func (m *Map) Graph() *graph.Layered { return m.graph }

// isUnit reports whether a number is a unit's, switched on or not.
func (m *Map) isUnit(unit int) bool { return 0 <= unit && unit < m.graph.Len() }

// BorderCount returns the number of borders between units that are switched on.
func (m *Map) BorderCount() (count int) {
	for unit := range graph.Vertices(m.graph) {
		count += len(m.graph.Neighbours(unit))
	}
	return count / 2
}

// Islands lists the units with no neighbour.
func (m *Map) Islands() (units []int) {
	for unit := range graph.Vertices(m.graph) {
		if len(m.graph.Neighbours(unit)) == 0 {
			units = append(units, unit)
		}
	}
	return units
}

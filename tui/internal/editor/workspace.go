package editor

import (
	"path/filepath"

	tea "github.com/charmbracelet/bubbletea"

	"districts/grid"
	"districts/maps"
	"districts/maps/draw"
	"districts/solvers"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
	"districts/tui/internal/recovery"
)

// A document is all that undo brings back. Its parts never change, so a copy
// is a snapshot, and costs only what the next edit touches.
type document struct {
	*maps.Map
	size    int
	solver  string
	plan    solvers.Plan
	colours draw.Colours
	// revision is the same in two documents only if the user changed nothing between them.
	revision int
	findings
}

// findings are what background work has learnt of a document.
type findings struct {
	result   *solvers.Result
	refusal  string
	leftover []int
	water    []int // that spoils the count
	blamed   graph.Table[bool]
	classes  []string
	plans    string // how many there are
	ended    bool   // the search ran its course
}

func (d document) constraints() solvers.Constraints { return d.Constraints(d.size) }

func (d document) leftoverCount() int { return d.Graph().Live() - d.plan.Len()*d.size }

// A workspace is one open map.
type workspace struct {
	document
	undone, redone []document
	revisions      int

	origin   string // where the map came from
	refitted string // what became of saved work that another program changed
	savePath string // empty until the user has picked one
	saved    int    // the revision on disk
	slot     *recovery.Slot
	keeping  bool // an update of the slot is due

	scene     *draw.Scene
	view      mapview.View
	camera    mapview.Camera
	roamed    bool // the user has moved the camera
	lit       graph.Table[bool]
	lightings int

	cursor int       // a unit, or NoUnit on an empty cell
	cell   grid.Cell // the cursor's place on a lattice
	brush  int
	stroke *stroke
	pair   *pairing
	grip   *[2]int // where the map is being dragged from
}

// newWorkspace lays the map out, which can take a while, and touches nothing shared.
func newWorkspace(m *maps.Map, size int, palette *canvas.Palette) *workspace {
	w := &workspace{
		document: document{Map: m, size: size}, origin: recovery.Origin(m.Name()),
		scene: draw.NewScene(m), view: mapview.View{Palette: palette}, brush: 1,
	}
	if work, saved := m.SavedWork(); saved {
		if filepath.IsAbs(w.origin) && isSaveFormat(w.origin) {
			w.savePath = m.Name()
		}
		w.refitted = work.Refitted
		// Flags may have changed the map since it was saved.
		w.plan, w.solver = work.Plan.Valid(m.Graph(), size, m.Constraints(size)), work.Solver
		w.colours = draw.ColoursFrom(m.Graph(), w.plan, work.Colours)
	}
	w.slot = recovery.NewSlot(w.origin)
	first := 0
	for unit := range graph.Vertices(m.Graph()) {
		if w.scene.Shows(unit) {
			first = unit
			break
		}
	}
	w.place(first)
	return w
}

func (w *workspace) unsaved() bool { return w.revision != w.saved }

// checkpoint starts a step that undo takes back.
func (w *workspace) checkpoint() {
	w.undone, w.redone = append(w.undone, w.document), nil
}

// revise notes that the document has changed, so that nothing found before holds.
func (w *workspace) revise(m *maps.Map) {
	w.revisions++
	w.Map, w.revision, w.findings = m, w.revisions, findings{}
	w.follow()
}

// follow points the scene and the cursor at the document's map.
func (w *workspace) follow() {
	if w.scene = w.scene.For(w.Map); w.onLattice() {
		w.placeOnCell(w.cell)
	}
}

// show switches to a workspace.
func (e *Editor) show(w *workspace, offerKept bool) tea.Cmd {
	e.workspace, e.dialog = w, nil
	e.layOut()
	if offerKept {
		e.offerKept()
	}
	if w.refitted != "" && e.dialog == nil {
		goOn := dialog.Answer{Key: "enter", Help: "go on", Do: dialog.Nothing}
		e.ask(&dialog.Question{Text: filepath.Base(w.Name()) + ": " + w.refitted + ".", Answers: []dialog.Answer{goOn}})
	}
	if notes := w.Notes(); len(notes) > 0 {
		e.say(notes[len(notes)-1])
	}
	return e.solve(w.plan.Len() > 0)
}

func (e *Editor) undo() tea.Cmd { return e.travel(&e.undone, &e.redone, "nothing to undo") }
func (e *Editor) redo() tea.Cmd { return e.travel(&e.redone, &e.undone, "nothing to redo") }

func (e *Editor) travel(from, to *[]document, none string) tea.Cmd {
	last := len(*from) - 1
	if last < 0 {
		return e.say(none)
	}
	*to, e.document, *from = append(*to, e.document), (*from)[last], (*from)[:last]
	e.stroke, e.pair, e.lit = nil, nil, graph.Table[bool]{}
	e.follow()
	if e.ended && e.plans != "" {
		e.worker.cancel()
		return e.keepSoon()
	}
	return tea.Batch(e.solve(e.plan.Len() > 0), e.keepSoon())
}

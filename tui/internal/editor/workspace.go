package editor

import (
	"path/filepath"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"districts/grid"
	"districts/maps"
	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/canvas"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
	"districts/tui/internal/recovery"
)

// neverSaved is a revision that no document has.
const neverSaved = -1

// A workspace is one open map.
type workspace struct {
	document
	undone, redone []document
	revisions      int // how many there have been

	origin      string // where the map came from
	refitted    string // what became of saved work that another program changed
	lostVotes   string // why a saved election could not be read
	savePath    string // empty until the user has picked one
	saved       int    // the revision on disk
	savedPlaced int    // how many units the plan on disk places, or 0 if there is none
	slot        *recovery.Slot
	onDisk      fileStamp // the file at savePath, as it was opened or last saved
	saving      bool
	nextSave    dialog.Action // asked for while saving
	keeping     bool          // an update of the slot is due

	scene     *draw.Scene
	usual     *draw.Scene // the first of its views
	nthView   int
	view      mapview.View
	camera    mapview.Camera
	decoded   decoding          // of a gadget's plan
	roamed    bool              // the user has moved the camera
	lit       graph.Table[bool] // the units of districts that just moved
	lightings int               // how often lit was set, so that only the last timer clears it

	cursor int       // a unit, or NoUnit on an empty cell
	cell   grid.Cell // the cursor's place on a lattice
	// uncountable is the last question that was too wide to count, if any.
	uncountable *subject

	desk
}

// newWorkspace lays the map out, which can take a while, and touches nothing shared.
func newWorkspace(m *maps.Map, palette *canvas.Palette) *workspace {
	opened := stampOf(m.Name()) // first, so that a change during the layout is noticed
	w := &workspace{
		document: document{Map: m},
		origin:   recovery.Origin(m.Name()),
		scene:    draw.NewScene(m),
		view:     mapview.View{Palette: palette},
		desk:     desk{brush: 1},
	}
	w.usual = w.scene
	if work, saved := m.SavedWork(); saved {
		if filepath.IsAbs(w.origin) && isSaveFormat(w.origin) {
			w.savePath = m.Name()
			w.onDisk = opened
		}
		w.reopen(work)
	}
	w.namesakes = markNamesakes(m)
	w.slot = recovery.NewSlot(w.origin)
	w.place(w.firstShown())
	return w
}

// reopen takes up saved work.
func (w *workspace) reopen(work maps.Work) {
	w.refitted = work.Refitted
	w.solver = work.Solver
	w.plan = w.Keep(work.Plan) // flags may have changed the map since
	w.colours = draw.ColoursFrom(w.Graph(), w.plan, work.Colours)
	if work.Numbering != nil {
		w.numbers = *work.Numbering
		w.numberedSize = work.Size
	}
	w.numbers = w.numbers.Follow(w.plan)
	w.recallFields(work.PlanFields)
	for _, saved := range work.Elections {
		election, err := audit.NewElection(w.Map, saved.Seats, saved.Sides...)
		if err != nil {
			w.lostVotes = "The saved votes are left out: " + err.Error() + "."
			continue
		}
		w.elections = append(w.elections, election)
	}
}

func (w *workspace) firstShown() int {
	for unit := range graph.Vertices(w.Graph()) {
		if w.scene.Shows(unit) {
			return unit
		}
	}
	return 0
}

// isSample reports whether the map is built in, so that how it was read is no news.
func (w *workspace) isSample() bool {
	return slices.ContainsFunc(maps.Samples(), func(sample maps.Sample) bool { return sample.Name == w.origin })
}

// unsaved also counts a search that has bettered the plan on disk, though that is no revision.
func (w *workspace) unsaved() bool {
	return w.revision != w.saved || 0 < w.savedPlaced && w.savedPlaced < w.plan.Placed()
}

// checkpoint starts a step that undo takes back.
func (w *workspace) checkpoint() {
	w.undone = append(w.undone, w.document)
	w.redone = nil
}

// revise notes that the document has changed, so that nothing found before holds.
func (w *workspace) revise(m *maps.Map) {
	w.revisions++
	w.Map = m
	w.revision = w.revisions
	w.findings = findings{}
	w.follow()
}

// follow points the scene and the cursor at the document's map.
func (w *workspace) follow() {
	w.scene = w.scene.For(w.Map)
	if w.onLattice() {
		w.placeOnCell(w.cell)
	}
}

// show switches to a workspace.
func (e *Editor) show(w *workspace, offerKept bool) tea.Cmd {
	e.workspace = w
	e.dialog = nil
	if w.savePath != "" {
		w.savedPlaced = w.plan.Placed()
	}
	e.layOut()
	if offerKept {
		e.offerKept()
	}
	if w.refitted != "" && e.dialog == nil {
		e.tell(filepath.Base(w.Name())+": "+w.refitted+".", dialog.Nothing)
	}
	if w.lostVotes != "" && e.dialog == nil {
		e.tell(w.lostVotes, dialog.Nothing)
	}
	if notes := w.Notes(); len(notes) > 0 && !w.isSample() {
		e.say(notes[len(notes)-1])
	}
	return e.resume()
}

func (e *Editor) undo() tea.Cmd { return e.travel(&e.undone, &e.redone, "nothing to undo") }
func (e *Editor) redo() tea.Cmd { return e.travel(&e.redone, &e.undone, "nothing to redo") }

// travel takes the last document from one stack, and puts the present one on the other.
func (e *Editor) travel(from, to *[]document, ifNone string) tea.Cmd {
	last := len(*from) - 1
	if last < 0 {
		return e.say(ifNone)
	}
	*to = append(*to, e.document)
	e.document = (*from)[last]
	*from = (*from)[:last]

	e.putDown()
	e.lit = graph.Table[bool]{}
	e.follow()
	if e.ended && e.plans != "" { // nothing is left to find out
		e.worker.cancel()
		return e.keepSoon()
	}
	return tea.Batch(e.resume(), e.keepSoon())
}

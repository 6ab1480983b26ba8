package editor

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
)

// colouring is what the map is coloured by, if not by district.
type colouring struct {
	worker worker
	theme  theme // nil for districts
	basis  basis // that the shades were asked for
	shades *shades
	legend legend
	// sawBlank says that the last frame had a unit with no value.
	sawBlank bool
}

// A theme makes shades, off the UI loop. Its election is nil if there are no votes.
type theme func(d document, election *audit.Election) (*shades, error)

// shades colour each unit by a number of its own or of its district.
// Their scale stays as it is through edits, so that one plan compares with the next.
type shades struct {
	scale      draw.Scale
	ofUnit     func(unit int) (float64, bool)
	ofDistrict func(measure) (float64, bool)
	field      string // that is shaded, if any
	// text, if not nil, gives a unit's value for the panel.
	text func(unit int) string
	// note, if not empty, stands in the legend for classes too many to list.
	note string
}

// A basis is what shades depend on, beyond the plan.
type basis struct {
	election   *audit.Election
	population string
	form       form
	hasPlan    bool
	table, key string // of the last join
}

func (e *Editor) basis() basis {
	table, key := e.LastJoin()
	return basis{
		table:      table,
		key:        key,
		election:   e.figures.election,
		population: e.Question().Population,
		form:       formOf(e.Question()),
		hasPlan:    e.plan.Len() > 0,
	}
}

func (e *Editor) askColours() tea.Cmd {
	choice := func(text, about string, by theme) dialog.Item {
		return dialog.Item{Text: text, About: about, Do: func() tea.Cmd { return e.colourBy(by) }}
	}
	side := "needs votes"
	if e.figures.election != nil {
		side = "of " + e.figures.party.name()
	}
	people := "needs a population"
	if e.HasPopulation() {
		people = "by " + e.Question().Population
	}
	choices := []dialog.Item{
		choice("district", "neighbours differ", nil),
		choice("vote share by district", side, shareByDistrict),
		choice("vote share by unit", side, shareByUnit),
		choice("population deviation", people, populationByDistrict),
	}
	for _, field := range e.fieldsToShade() {
		choices = append(choices, choice(e.fieldTitle(field), "field", byField(field)))
	}
	return e.ask(&dialog.Picker{
		Title:  "Colour the map by",
		Hint:   "type to narrow the list",
		Items:  func(text string) []dialog.Item { return choicesLike(choices, text) },
		Accept: func(field string) tea.Cmd { return e.colourBy(byField(field)) },
	})
}

// colourBy takes nil for districts.
func (e *Editor) colourBy(by theme) tea.Cmd {
	c := &e.figures.colouring
	c.worker.cancel()
	c.theme = by
	e.takeShades(nil)
	if by == nil {
		return nil
	}
	c.basis = e.basis()
	d, election := e.document, e.figures.election
	return c.worker.start(func(_ context.Context, send func(event)) {
		made, err := by(d, election)
		send(func() tea.Cmd {
			if err != nil {
				c.theme = nil
				e.warn(err.Error())
			}
			e.takeShades(made)
			return nil
		})
	})
}

func (e *Editor) takeShades(made *shades) {
	c := &e.figures.colouring
	if c.shades != made {
		c.shades = made
		c.legend = legend{}
		e.layOut()
	}
}

func (e *Editor) followColours() tea.Cmd {
	c := &e.figures.colouring
	e.retitle()
	if c.theme == nil || c.basis == e.basis() {
		return nil
	}
	return e.colourBy(c.theme)
}

// retitle keeps a field's title true, since one edit makes a plan's field that of an old plan.
func (e *Editor) retitle() {
	made := e.figures.colouring.shades
	if made == nil || made.field == "" || made.scale.Title == e.fieldTitle(made.field) {
		return
	}
	retitled := *made
	retitled.scale.Title = e.fieldTitle(made.field)
	e.takeShades(&retitled)
}

// shade colours a frame by something other than districts, if the user has asked.
func (e *Editor) shade(frame *mapview.Frame) {
	c := &e.figures.colouring
	if c.shades == nil {
		return
	}
	c.sawBlank = false
	frame.Shading = &mapview.Shading{Scale: c.shades.scale, Value: e.shadeOf}
}

func (e *Editor) shadeOf(unit int) (value float64, ok bool) {
	c := &e.figures.colouring
	star := e.plan.District(unit)
	switch {
	case c.shades.ofUnit != nil:
		value, ok = c.shades.ofUnit(unit)
	case star != nil:
		value, ok = c.shades.ofDistrict(e.measured(star))
	}
	if !ok && star != nil { // a leftover has a look of its own
		c.sawBlank = true
	}
	return value, ok
}

// describeShade gives the value behind the colour of the cursor's unit.
func (e *Editor) describeShade(s *section) {
	if made := e.figures.colouring.shades; made != nil && made.text != nil {
		s.fact(draw.Safe(made.scale.Title), made.text(e.cursor))
	}
}

package figures

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
	"districts/tui/internal/mapview"
	"districts/tui/internal/worker"
)

// colouring is what the map is coloured by, if not by district.
type colouring struct {
	worker worker.Worker
	theme  theme // nil for districts
	basis  basis // that the shades were asked for
	shades *shades
	legend legend
	// sawBlank says that the last frame had a unit with no value.
	sawBlank bool
}

// A theme makes shades, off the UI loop. Its election is nil if there are no votes.
type theme func(d core.Document, election *audit.Election) (*shades, error)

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
	form       core.Form
	hasPlan    bool
	table, key string // of the last join
}

func (f *Model) basis() basis {
	table, key := f.LastJoin()
	return basis{
		table:      table,
		key:        key,
		election:   f.Election,
		population: f.Question().Population,
		form:       core.FormOf(f.Question()),
		hasPlan:    f.Plan.Len() > 0,
	}
}

// AskColours offers what the map can be shaded by.
func (f *Model) AskColours() tea.Cmd {
	choice := func(text, about string, by theme) dialog.Item {
		return dialog.Item{Text: text, About: about, Do: func() tea.Cmd { return f.colourBy(by) }}
	}
	side := "needs votes"
	if f.Election != nil {
		side = "of " + f.party.name()
	}
	people := "needs a population"
	if f.HasPopulation() {
		people = "by " + f.Question().Population
	}
	choices := []dialog.Item{
		choice("district", "neighbours differ", nil),
		choice("vote share by district", side, shareByDistrict),
		choice("vote share by unit", side, shareByUnit),
		choice("population deviation", people, populationByDistrict),
	}
	for _, field := range f.fieldsToShade() {
		choices = append(choices, choice(f.FieldTitle(field), "field", byField(field)))
	}
	return f.screen.Show(&dialog.Picker{
		Title:  "Colour the map by",
		Hint:   "type to narrow the list",
		Items:  func(text string) []dialog.Item { return dialog.Like(choices, text) },
		Accept: func(field string) tea.Cmd { return f.colourBy(byField(field)) },
	})
}

// colourBy takes nil for districts.
func (f *Model) colourBy(by theme) tea.Cmd {
	c := &f.colouring
	c.worker.Cancel()
	c.theme = by
	f.takeShades(nil)
	if by == nil {
		return nil
	}
	c.basis = f.basis()
	d, election := f.Document, f.Election
	return c.worker.Start(func(_ context.Context, send func(worker.Event)) {
		made, err := by(d, election)
		send(func() tea.Cmd {
			if err != nil {
				c.theme = nil
				f.screen.Warn(err.Error())
			}
			f.takeShades(made)
			return nil
		})
	})
}

func (f *Model) takeShades(made *shades) {
	c := &f.colouring
	if c.shades != made {
		c.shades = made
		c.legend = legend{}
	}
}

func (f *Model) followColours() tea.Cmd {
	c := &f.colouring
	f.retitle()
	if c.theme == nil || c.basis == f.basis() {
		return nil
	}
	return f.colourBy(c.theme)
}

// retitle keeps a field's title true, since one edit makes a plan's field that of an old plan.
func (f *Model) retitle() {
	made := f.colouring.shades
	if made == nil || made.field == "" || made.scale.Title == f.FieldTitle(made.field) {
		return
	}
	retitled := *made
	retitled.scale.Title = f.FieldTitle(made.field)
	f.takeShades(&retitled)
}

// Shading is nil unless the user has asked for other colours than those of districts.
func (f *Model) Shading() *mapview.Shading {
	c := &f.colouring
	if c.shades == nil {
		return nil
	}
	c.sawBlank = false
	return &mapview.Shading{Scale: c.shades.scale, Value: f.shadeOf}
}

func (f *Model) shadeOf(unit int) (value float64, ok bool) {
	c := &f.colouring
	star := f.Plan.District(unit)
	switch {
	case c.shades.ofUnit != nil:
		value, ok = c.shades.ofUnit(unit)
	case star != nil:
		value, ok = c.shades.ofDistrict(f.measured(star))
	}
	if !ok && star != nil { // a leftover has a look of its own
		c.sawBlank = true
	}
	return value, ok
}

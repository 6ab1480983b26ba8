package editor

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/maps"
	"districts/tui/internal/dialog"
)

func limitsPopulation(q maps.Question) bool {
	return q.MaxDeviation != nil || q.MinPopulation != nil || q.MaxPopulation != nil
}

func (e *Editor) populationSetting() settingRow {
	return settingRow{
		name:   "Population",
		about:  "The field that weighs units. With it, each district shows its population, and limits can be set.",
		value:  e.Question().Population,
		unset:  "none",
		change: e.askPopulation,
		clear:  e.clearPopulation,
	}
}

func (e *Editor) askPopulation() tea.Cmd {
	return e.withFields(numericFields, func(fields []fieldChoice) tea.Cmd {
		return e.ask(fieldPicker("Population", fields, e.usePopulation))
	})
}

func (e *Editor) usePopulation(field string) tea.Cmd {
	if field == e.Question().Population {
		return nil
	}
	read := func(d document) (dialog.Action, error) {
		m, err := d.WithPopulation(field)
		return func() tea.Cmd { return e.changeFields(m, e.elections) }, err
	}
	return e.readSetting("reading "+field, read, e.askPopulation)
}

func (e *Editor) clearPopulation() tea.Cmd {
	q := e.Question()
	if limitsPopulation(q) {
		e.say("the limits on population were cleared too")
	}
	q.Population = ""
	q.MaxDeviation = nil
	q.MinPopulation = nil
	q.MaxPopulation = nil
	m, err := e.Ask(q)
	if err != nil {
		return e.refuseSetting(err, dialog.Nothing)
	}
	return e.changeFields(m, e.elections)
}

// A populationLimit is one of the three.
type populationLimit struct {
	name, about string
	isPercent   bool
	in          func(*maps.Question) **float64
}

var (
	deviationLimit = populationLimit{
		name:      "Max deviation",
		about:     "Allow only districts within this percentage of the ideal population.",
		isPercent: true,
		in:        func(q *maps.Question) **float64 { return &q.MaxDeviation },
	}
	leastLimit = populationLimit{
		name:  "Least population",
		about: "Allow only districts of at least this population.",
		in:    func(q *maps.Question) **float64 { return &q.MinPopulation },
	}
	mostLimit = populationLimit{
		name:  "Most population",
		about: "Allow only districts of at most this population.",
		in:    func(q *maps.Question) **float64 { return &q.MaxPopulation },
	}
)

// shown returns a question's limit as it is typed, or nothing.
func (l populationLimit) shown(q maps.Question) string {
	value := *l.in(&q)
	switch {
	case value == nil:
		return ""
	case l.isPercent:
		return fmt.Sprintf("%.10g%%", 100**value)
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}

func (l populationLimit) example() string {
	if l.isPercent {
		return "a percentage, such as 5 or 0.5%"
	}
	return "a number of 0 or more, such as 5000"
}

var groupedNumber = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)

func (l populationLimit) read(text string) (float64, error) {
	number := strings.ReplaceAll(text, " ", "")
	switch {
	case l.isPercent:
		number = strings.TrimSuffix(number, "%")
	case groupedNumber.MatchString(number):
		number = strings.ReplaceAll(number, ",", "")
	}
	value, err := strconv.ParseFloat(number, 64)
	if err != nil || !(value >= 0 && value < math.Inf(1)) {
		return 0, fmt.Errorf("cannot read %q; type %s", text, l.example())
	}
	if l.isPercent {
		value /= 100
	}
	return value, nil
}

func (e *Editor) limitSetting(l populationLimit) settingRow {
	shown := l.shown(e.Question())
	use := func(text string) (tea.Cmd, error) {
		value, err := l.read(text)
		if err != nil {
			return nil, err
		}
		return e.useLimit(l, &value), nil
	}
	change := func() tea.Cmd {
		if !e.HasPopulation() {
			return e.say("choose the population first")
		}
		return e.askValue(prompt{title: l.name, hint: l.example(), present: shown, use: use}, "")
	}
	return settingRow{
		name:   l.name,
		about:  l.about,
		value:  shown,
		unset:  "no limit",
		change: change,
		clear:  func() tea.Cmd { return e.useLimit(l, nil) },
	}
}

func (e *Editor) useLimit(l populationLimit, value *float64) tea.Cmd {
	q := e.Question()
	*l.in(&q) = value
	m, err := e.Ask(q)
	if err != nil {
		return e.refuseSetting(err, dialog.Nothing)
	}
	return e.changeRules(m, func() {})
}

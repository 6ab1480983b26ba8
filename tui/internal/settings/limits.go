package settings

import (
	"regexp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"districts/internal/setting"
	"districts/tui/internal/core"
	"districts/tui/internal/dialog"
)

func (s *Model) populationSetting() Row {
	return Row{
		Name:   "Population",
		About:  "The field that weighs units. With it, each district shows its population, and limits can be set.",
		Value:  s.Question().Population,
		Unset:  "none",
		Change: s.askPopulation,
		Clear:  s.clearPopulation,
	}
}

func (s *Model) askPopulation() tea.Cmd {
	return s.withFields(numericFields, func(fields []fieldChoice) tea.Cmd {
		return s.Show(fieldPicker("Population", fields, s.usePopulation))
	})
}

func (s *Model) usePopulation(field string) tea.Cmd {
	if field == s.Question().Population {
		return nil
	}
	read := func(d core.Document) (dialog.Action, error) {
		m, err := d.WithPopulation(field)
		return func() tea.Cmd { return s.changeFields(m, s.Elections) }, err
	}
	return s.readSetting("reading "+field, read, s.askPopulation)
}

func (s *Model) clearPopulation() tea.Cmd {
	q := s.Question()
	if core.LimitsPopulation(q) {
		s.Say("the limits on population were cleared too")
	}
	q.Population = ""
	q.MaxDeviation = nil
	q.MinPopulation = nil
	q.MaxPopulation = nil
	m, err := s.Ask(q)
	if err != nil {
		return s.refuseSetting(err, dialog.Nothing)
	}
	return s.changeFields(m, s.Elections)
}

var groupedNumber = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)

func (s *Model) limitSetting(l core.PopulationLimit) Row {
	shown, example := l.Shown(s.Question()), "a number of 0 or more, such as 5000"
	if l.IsPercent {
		example = "a percentage, such as 5 or 0.5%"
	}
	use := func(text string) (tea.Cmd, error) {
		text = strings.ReplaceAll(text, " ", "")
		if groupedNumber.MatchString(text) {
			text = strings.ReplaceAll(text, ",", "")
		}
		value, err := setting.ParseAmount(text)
		if l.IsPercent {
			value, err = setting.ParseShare(strings.TrimSuffix(text, "%") + "%")
		}
		if err != nil {
			return nil, err
		}
		return s.useLimit(l, &value), nil
	}
	change := func() tea.Cmd {
		if !s.HasPopulation() {
			return s.Say("choose the population first")
		}
		return s.askValue(prompt{title: l.Name, hint: example, present: shown, use: use}, "")
	}
	return Row{
		Name:   l.Name,
		About:  l.About,
		Value:  shown,
		Unset:  "no limit",
		Change: change,
		Clear:  func() tea.Cmd { return s.useLimit(l, nil) },
	}
}

func (s *Model) useLimit(l core.PopulationLimit, value *float64) tea.Cmd {
	q := s.Question()
	*l.In(&q) = value
	m, err := s.Ask(q)
	if err != nil {
		return s.refuseSetting(err, dialog.Nothing)
	}
	return s.change(m)
}

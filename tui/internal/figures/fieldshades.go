package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"districts/maps/audit"
	"districts/maps/draw"
	"districts/solvers/graph"
	"districts/tui/internal/core"
	"districts/tui/internal/panel"
)

const noValue = "no value"

// fieldSample is how many units the list of fields is taken from.
// More would hold up the key, and any name can be typed.
const fieldSample = 1000

func (f *Model) fieldsToShade() (fields []string) {
	seen := map[string]bool{}
	units := 0
	for unit := range graph.Vertices(f.Graph()) {
		for property := range f.Properties(unit) {
			if !seen[property.Name] && !f.IsAddedField(property.Name) {
				seen[property.Name] = true
				fields = append(fields, property.Name)
			}
		}
		units++
		if units == fieldSample {
			break
		}
	}
	return fields
}

// byField shades numbers in classes, and gives each value of any other field a colour.
func byField(field string) theme {
	return func(d core.Document, _ *audit.Election) (*shades, error) {
		texts, err := d.Column(field)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(texts, func(text string) bool { return text != "" }) {
			return nil, fmt.Errorf("no unit has a value of %s", field)
		}
		textOf := func(unit int) string {
			if unit >= len(texts) { // painted since
				return ""
			}
			return texts[unit]
		}

		made := &shades{field: field, text: func(unit int) string {
			text := textOf(unit)
			return cmp.Or(text[:min(len(text), panel.LongestValue)], noValue)
		}}
		values, areNumbers := numbersIn(d, field, texts)
		if areNumbers {
			made.scale = numberScale(d, field, texts, values)
		} else {
			values = made.categorise(field, texts)
		}
		made.ofUnit = func(unit int) (float64, bool) {
			if textOf(unit) == "" {
				return 0, false
			}
			return values[unit], true
		}
		return made, nil
	}
}

// numbersIn reads a field's texts as numbers, unless one is none, or is a code such as 007.
func numbersIn(d core.Document, field string, texts []string) (numbers []float64, ok bool) {
	isCode := func(text string) bool { return len(text) > 1 && text[0] == '0' && '0' <= text[1] && text[1] <= '9' }
	if slices.ContainsFunc(texts, isCode) {
		return nil, false
	}
	// The map knows its decimal mark, but refuses blanks and numbers below zero.
	numbers, err := d.Numbers(field)
	if err == nil {
		return numbers, true
	}
	numbers = make([]float64, len(texts))
	for unit, text := range texts {
		number, err := strconv.ParseFloat(cmp.Or(text, "0"), 64)
		if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
			return nil, false
		}
		numbers[unit] = number
	}
	return numbers, true
}

func numberScale(d core.Document, field string, texts []string, numbers []float64) draw.Scale {
	var shown []float64
	for unit, number := range numbers {
		if texts[unit] != "" && d.Graph().Has(unit) {
			shown = append(shown, number)
		}
	}
	low, high := usualRange(shown)
	scale := draw.RisingScale(field, low, high, false)
	if len(scale.Breaks) == 0 {
		scale.Labels = []string{strconv.FormatFloat(low, 'f', -1, 64)}
	}
	return scale
}

// outliers is the share of values at each end that a scale leaves to its open classes.
// With none, one city would put all the countryside in a single class.
const outliers = 0.02

// usualRange sorts some values, and returns the range of all but the outliers.
func usualRange(values []float64) (low, high float64) {
	if len(values) == 0 {
		return 0, 0
	}
	slices.Sort(values)
	last := len(values) - 1
	skipped := int(outliers * float64(len(values)))
	if values[skipped] == values[last-skipped] {
		skipped = 0
	}
	return values[skipped], values[last-skipped]
}

// categorise makes a scale with a class for each text, and returns the class of each unit.
func (s *shades) categorise(field string, texts []string) (classes []float64) {
	classOf := map[string]int{}
	var names []string
	for _, text := range texts {
		if _, seen := classOf[text]; !seen && text != "" {
			classOf[text] = 0
			names = append(names, text)
		}
	}
	slices.SortFunc(names, draw.CompareLabels)
	for i, name := range names {
		classOf[name] = i % draw.ColourCount
	}

	s.scale = draw.Scale{Title: field}
	for class, name := range names[:min(len(names), draw.ColourCount)] {
		if class > 0 {
			s.scale.Breaks = append(s.scale.Breaks, float64(class)-0.5)
		}
		s.scale.Labels = append(s.scale.Labels, name)
		s.scale.Colours = append(s.scale.Colours, draw.Colour(class).RGB())
	}
	if len(names) > draw.ColourCount {
		s.note = fmt.Sprintf("%s share %d colours", draw.Count(len(names), "value"), draw.ColourCount)
	}

	classes = make([]float64, len(texts))
	for unit, text := range texts {
		classes[unit] = float64(classOf[text])
	}
	return classes
}
